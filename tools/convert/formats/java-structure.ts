// What Java's structure blocks save: .nbt
import { InputError } from "../../input-error";
import { Fields } from "../../nbt/fields";
import { isCompound } from "../../nbt/tags";
import { vectorOf } from "../../vector";
import { blockIn, DATA_VERSIONS, JavaBuild } from "../java/java-build";
import type { Notes } from "../notes";
import { damaged, notInPalette } from "./damage";

/** Reads a structure's root. The cells that it does not list are empty. */
export function readJavaStructure(root: Fields, notes: Notes): JavaBuild {
  const size = vectorOf(root.numbers("size"));
  if (!size) throw damaged("it has no size");
  const build = new JavaBuild(size, root.number("DataVersion") ?? DATA_VERSIONS["1.13"]);
  if (build.dataVersion < DATA_VERSIONS["1.13"]) {
    throw new InputError("It is a structure from Java 1.12 or earlier. Load and save it in a later version.");
  }
  const [first = root.list("palette"), ...others] = root.list("palettes");
  if (others.length > 0) notes.add("Left out another choice of blocks for the same structure", others.length);
  const entries = Array.isArray(first) ? first.filter(isCompound) : [];
  const palette = entries.map((entry) => build.add(blockIn(new Fields(entry))));
  for (const block of root.children("blocks")) {
    const [place, number, data] = [vectorOf(block.numbers("pos")), block.number("state") ?? -1, block.child("nbt")];
    const index = build.indexOf(place);
    if (index === undefined) throw damaged("it has a block outside its size");
    if (palette[number] === undefined) throw notInPalette(number);
    build.cells[index] = palette[number];
    if (data) build.addBlockEntity(place, data);
  }
  for (const entity of root.children("entities")) {
    const data = entity.child("nbt") ?? new Fields();
    build.addEntity(data.text("id"), [vectorOf(entity.numbers("pos")), vectorOf(entity.numbers("blockPos"))], data);
  }
  return build;
}
