// MCEdit's files, with the numeric ids of Java 1.12 and earlier: .schematic
import { InputError } from "../../input-error";
import { Fields } from "../../nbt/fields";
import { byAxis } from "../../vector";
import { DATA_VERSIONS, type JavaBlock, JavaBuild } from "../java/java-build";
import { numericBlock } from "../java/numeric-blocks";
import { oldNumberOf } from "../java/old-names";
import { shortId } from "../notes";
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
  build.addEntities(
    root.children("Entities").map((fields) => ({
      id: fields.text("id"),
      fields,
      places: [positionIn(fields, origin, -1), positionIn(fields)],
    })),
  );
  return build;
}

function readCells(build: JavaBuild, root: Fields): void {
  const [ids, values] = [root.bytes("Blocks")!, root.bytes("Data")];
  if (!values) throw damaged("it has no data values");
  for (const { length } of [ids, values]) checkCount(length, build.cells.length);
  const [highBits, names] = [highBitsOf(root, ids.length), namesOf(root)];
  const known = new Uint16Array(0x100000);
  for (let index = 0; index < ids.length; index++) {
    const [id, data] = [ids[index] | (highBits(index) << 8), values[index] & 15];
    build.cells[index] = known[id * 16 + data] ||= build.add(blockOf(id, data, names.get(id)));
  }
}

/**
 * The bits of each id above the eighth, which only mods used. Two cells share a byte: MCEdit and Schematica put the first
 * in its high half, and WorldEdit in its low half. Early Schematica gave each cell a byte.
 */
function highBitsOf(root: Fields, cells: number): (index: number) => number {
  const bytes = root.bytes("AddBlocks", "Add");
  if (!bytes) return () => 0;
  const isWorldEdit = !root.tag("SchematicaMapping") && root.names().some((name) => /^WE(Origin|Offset)/.test(name));
  if (!root.bytes("AddBlocks") || (cells > 2 && bytes.length === cells)) return (index) => bytes[index];
  return (index) => (bytes[index >> 1] >> (index % 2 === (isWorldEdit ? 1 : 0) ? 4 : 0)) & 15;
}

/** With mods, each world numbers blocks in its own way, so a file may list its names. Each tool has its own table. */
function namesOf(root: Fields): Map<number | undefined, string> {
  const [byName, byNumber] = [
    root.child("SchematicaMapping", "BlockMapping") ?? new Fields(),
    root.child("BlockIDs") ?? new Fields(),
  ];
  const names = new Map(byName.names().map((name) => [byName.number(name), name]));
  for (const number of byNumber.names()) names.set(Number(number), byNumber.text(number) ?? "");
  return names;
}

function blockOf(id: number, data: number, listed: string | undefined): JavaBlock {
  const name = listed && shortId(listed);
  return numericBlock(name ? (oldNumberOf(name) ?? -1) : id, data) ?? { name: name || `number ${id}`, properties: {} };
}
