// Sponge schematics, versions 1 to 3, as WorldEdit writes them: .schem
import { InputError } from "../../input-error";
import type { Fields } from "../../nbt/fields";
import { vectorOf } from "../../vector";
import { DATA_VERSIONS, JavaBuild, parseBlock } from "../java/java-build";
import { checkCount, damaged, notInPalette } from "./damage";
import { positionIn, sizeIn } from "./vectors";

const NEWEST_VERSION = 3;

/** Reads a schematic's root, or in version 3 the `Schematic` in it. */
export function readSponge(root: Fields): JavaBuild {
  const version = root.number("Version") ?? 1;
  if (version > NEWEST_VERSION) {
    throw new InputError(
      `It is a Sponge schematic of version ${version}, and only 1 to ${NEWEST_VERSION} can be read.`,
    );
  }
  const build = new JavaBuild(sizeIn(root), root.number("DataVersion") ?? DATA_VERSIONS["1.13"]);
  const blocks = root.child("Blocks") ?? root;
  const [palette, data] = [blocks.child("Palette"), blocks.bytes("BlockData", "Data")];
  if (!palette || !data) throw damaged(`it has no ${palette ? "blocks" : "palette"}`);
  readCells(build, data, new Map(palette.names().map((text) => [palette.number(text), build.add(parseBlock(text))])));
  const contents = (entry: Fields): Fields => (version === 3 && entry.child("Data")) || entry;
  for (const entry of blocks.children("BlockEntities", "TileEntities"))
    build.addBlockEntity(positionIn(entry), contents(entry));
  for (const entry of root.children("Entities")) {
    // Before version 3, WorldEdit wrote where an entity stood in the world.
    const places = [positionIn(entry), positionIn(entry, vectorOf(root.numbers("Offset")), -1)];
    build.addEntity(entry.text("Id", "id"), version === 3 ? places : places.reverse(), contents(entry));
  }
  return build;
}

/** Each cell is a number of seven bits to a byte, lowest first, with the top bit set on all but the last. */
function readCells({ cells }: JavaBuild, data: Uint8Array, palette: Map<number | undefined, number>): void {
  let count = 0;
  for (let at = 0, number = 0, shift = 0; at < data.length && count <= cells.length; at++) {
    number |= (data[at] & 0x7f) << shift;
    shift += 7;
    if (data[at] & 0x80) continue;
    const cell = palette.get(number);
    if (cell === undefined) throw notInPalette(number);
    cells[count++] = cell;
    number = shift = 0;
  }
  checkCount(count, cells.length);
}
