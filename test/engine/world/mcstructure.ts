import { gunzipSync } from "node:zlib";
import { parseUncompressed, simplify } from "prismarine-nbt";
import { indexIn, type Vec } from "./box";
import { type EntityState } from "./entities";
import { canonical, type Item } from "./items";
import { cellOf, type Permutation, type StateValue } from "./palette";
import { BlockRegistry } from "./registry";
import { type BlockData, tidy } from "./store";
import { type Blueprint, emptyBlueprint } from "./structures";
import { upgrade } from "./upgrade";

interface PaletteEntry {
  name: string;
  states?: Record<string, StateValue>;
}

interface BlockEntity {
  [field: string]: unknown;
  Items?: { Slot?: number; Name: string; Count: number }[];
  Text?: string;
  FrontText?: { Text?: string };
  BackText?: { Text?: string };
}

interface StructureFile {
  size: number[];
  structure_world_origin?: number[];
  structure: {
    block_indices: number[][];
    entities?: { identifier: string; Pos: number[]; Rotation?: number[]; CustomName?: string; Tags?: string[] }[];
    palette: {
      default?: {
        block_palette: PaletteEntry[];
        block_position_data?: Record<string, { block_entity_data?: BlockEntity } | undefined>;
      };
    };
  };
}

const GZIP_MAGIC = Buffer.from([0x1f, 0x8b]);
/** By the `SkullType` of the block entity, which told them apart while they were all `skull`. */
const SKULLS =
  "skeleton_skull wither_skeleton_skull zombie_head player_head creeper_head dragon_head piglin_head".split(" ");

/** Reads a structure file, gzipped or not, and gives its blocks the ids and states of this world. */
export function readMcstructure(bytes: Buffer, registry = new BlockRegistry()): Blueprint {
  const nbt = bytes.subarray(0, 2).equals(GZIP_MAGIC) ? gunzipSync(bytes) : bytes;
  const file = simplify(parseUncompressed(nbt, "little")) as StructureFile;
  const size = toVec(file.size);
  const blueprint = emptyBlueprint(size);
  // Format 2 has arrays in place of lists, and leaves out the second layer if that is empty.
  const [blocks, liquids = []] = file.structure.block_indices;
  const { block_palette: entries = [], block_position_data: extras } = file.structure.palette.default ?? {};
  const palette = entries.map(({ name, states = {} }) => upgrade(registry, name, states));
  const blockOf = (entry: number, entity: BlockEntity | undefined): Permutation => {
    const skull = entity && entries[entry].name === "minecraft:skull" ? SKULLS[Number(entity.SkullType)] : undefined;
    return skull ? upgrade(registry, skull, palette[entry].states) : palette[entry];
  };
  // In the file z changes fastest, then y, then x.
  for (let x = 0, i = 0; x < size.x; x++) {
    for (let y = 0; y < size.y; y++) {
      for (let z = 0; z < size.z; z++, i++) {
        if (blocks[i] < 0) continue;
        const index = indexIn(size, x, y, z);
        const entity = extras?.[i]?.block_entity_data;
        const isWet = liquids[i] >= 0 && palette[liquids[i]].id.endsWith("water");
        blueprint.cells[index] = cellOf(blockOf(blocks[i], entity), isWet);
        const data = entity && readBlockEntity(entity);
        if (data) blueprint.data.set(index, data);
      }
    }
  }
  const origin = file.structure_world_origin ?? [0, 0, 0];
  for (const { identifier, Pos, Rotation = [0, 0], CustomName = "", Tags = [] } of file.structure.entities ?? []) {
    const location = toVec(Pos.map((value, axis) => value - origin[axis]));
    const entity = { typeId: identifier, location, rotation: { x: Rotation[1], y: Rotation[0] }, nameTag: CustomName };
    blueprint.entities.push({
      ...entity,
      id: "",
      dimension: "overworld",
      tags: Tags,
      properties: {},
    } satisfies EntityState);
  }
  return blueprint;
}

function toVec([x, y, z]: number[]): Vec {
  return { x, y, z };
}

/** Positions are dropped or made relative, so that the data is the same wherever the block stands. */
function readBlockEntity(entity: BlockEntity): BlockData | undefined {
  const { x, y: _y, z, pairx, pairz, Items = [], Text, FrontText, BackText, IsWaxed, ...rest } = entity;
  const items = Items.map(({ Slot, Name, Count, ...extra }, i): [number, Item] => [
    Slot ?? i,
    { typeId: Name, amount: Count, extra: canonical(extra) },
  ]);
  const pair = pairx === undefined ? undefined : [Number(pairx) - Number(x), Number(pairz) - Number(z)];
  const styles = [FrontText, BackText].map((side) => side && { ...side, Text: undefined });
  return tidy({
    items: Object.fromEntries(items.filter(([, item]) => item.amount > 0)),
    frontText: FrontText?.Text ?? Text,
    backText: BackText?.Text,
    waxed: Boolean(IsWaxed),
    extra: canonical({ ...rest, pair, styles }),
  });
}
