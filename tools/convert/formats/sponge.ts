// Sponge schematics, versions 1 to 3, as WorldEdit writes them: .schem
import { InputError } from "../../input-error";
import type { Fields } from "../../nbt/fields";
import { vectorOf } from "../../vector";
import { JavaBuild, parseBlock } from "../java/java-build";
import { addNamed, versionOfNames } from "../java/old-names";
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
  const blocks = root.child("Blocks") ?? root;
  const [palette, data] = [blocks.child("Palette"), blocks.bytes("BlockData", "Data")];
  if (!palette || !data) throw damaged(`it has no ${palette ? "blocks" : "palette"}`);
  const texts = palette.names();
  const build = new JavaBuild(sizeIn(root), root.number("DataVersion") ?? versionOfNames(texts.map(parseBlock)));
  readCells(build, data, new Map(texts.map((text) => [palette.number(text), addNamed(build, parseBlock(text))])));
  const contents = (entry: Fields): Fields => (version === 3 && entry.child("Data")) || entry;
  for (const entry of blocks.children("BlockEntities", "TileEntities"))
    build.addBlockEntity(positionIn(entry), contents(entry));
  build.addEntities(
    root.children("Entities").map((entry) => {
      // Before version 3, WorldEdit wrote where an entity stood in the world.
      const places = [positionIn(entry), positionIn(entry, vectorOf(root.numbers("Offset")), -1)];
      return { id: entry.text("Id", "id"), fields: contents(entry), places: version === 3 ? places : places.reverse() };
    }),
  );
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
