// What Java's structure blocks save: .nbt
import { Fields } from "../../nbt/fields";
import { isCompound } from "../../nbt/tags";
import { vectorOf } from "../../vector";
import { blockIn, JavaBuild } from "../java/java-build";
import { addNamed, versionOfNames } from "../java/old-names";
import type { Notes } from "../notes";
import { damaged, notInPalette } from "./damage";

/** Reads a structure's root. The cells that it does not list are empty. */
export function readJavaStructure(root: Fields, notes: Notes): JavaBuild {
  const size = vectorOf(root.numbers("size"));
  if (!size) throw damaged("it has no size");
  const [first = root.list("palette"), ...others] = root.list("palettes");
  if (others.length > 0) notes.add("Left out another choice of blocks for the same structure", others.length);
  const named = (Array.isArray(first) ? first.filter(isCompound) : []).map((entry) => blockIn(new Fields(entry)));
  const build = new JavaBuild(size, root.number("DataVersion") ?? versionOfNames(named));
  const palette = named.map((block) => addNamed(build, block));
  for (const block of root.children("blocks")) {
    const [place, number, data] = [vectorOf(block.numbers("pos")), block.number("state") ?? -1, block.child("nbt")];
    const index = build.indexOf(place);
    if (index === undefined) throw damaged("it has a block outside its size");
    if (palette[number] === undefined) throw notInPalette(number);
    build.cells[index] = palette[number];
    if (data) build.addBlockEntity(place, data);
  }
  build.addEntities(
    root.children("entities").map((entity) => {
      const fields = entity.child("nbt") ?? new Fields();
      return {
        id: fields.text("id"),
        fields,
        places: [vectorOf(entity.numbers("pos")) ?? vectorOf(entity.numbers("blockPos"))],
      };
    }),
  );
  return build;
}
