// MCEdit's files, with the numeric ids of Java 1.12 and earlier: .schematic
import { InputError } from "../../input-error";
import type { Fields } from "../../nbt/fields";
import { byAxis } from "../../vector";
import { DATA_VERSIONS, JavaBuild } from "../java/java-build";
import { completeStates, numericBlock } from "../java/numeric-blocks";
import { checkCount, damaged } from "./damage";
import { positionIn, sizeIn, xyzIn } from "./vectors";

/** Reads a schematic's root. */
export function readMcedit(root: Fields): JavaBuild {
  const materials = root.text("Materials") ?? "Alpha";
  if (materials !== "Alpha")
    throw new InputError(`It has the block numbers of "${materials}", not those of Java Edition.`);
  const build = new JavaBuild(sizeIn(root), DATA_VERSIONS["1.12"]);
  readCells(build, root);
  for (const entry of root.children("TileEntities")) build.addBlockEntity(xyzIn(entry), entry);
  // WorldEdit wrote where an entity stood in the world.
  const origin = byAxis((axis) => root.number(`WEOrigin${axis.toUpperCase()}`) ?? 0);
  for (const entry of root.children("Entities")) {
    build.addEntity(entry.text("id"), [positionIn(entry, origin, -1), positionIn(entry)], entry);
  }
  completeStates(build);
  return build;
}

/** `AddBlocks` has four more bits of each id, which only mods used. */
function readCells(build: JavaBuild, root: Fields): void {
  const [ids, values, more] = [root.bytes("Blocks")!, root.bytes("Data"), root.bytes("AddBlocks")];
  if (!values) throw damaged("it has no data values");
  for (const { length } of [ids, values]) checkCount(length, build.cells.length);
  const known = new Uint16Array(0x10000);
  for (let index = 0; index < ids.length; index++) {
    const id = ids[index] | (more ? ((more[index >> 1] >> ((index & 1) * 4)) & 15) << 8 : 0);
    const data = values[index] & 15;
    build.cells[index] = known[id * 16 + data] ||= build.add(
      numericBlock(id, data) ?? { name: `number ${id}`, properties: {} },
    );
  }
}
