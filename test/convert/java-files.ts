// Writes builds in each Java format, with another NBT library than the converter's.
import { gzipSync } from "node:zlib";
import { type NBT, writeUncompressed } from "prismarine-nbt";

export type Triple = [number, number, number];

/** Blocks are listed with x changing fastest, then z, then y. */
export interface Scene {
  size: Triple;
  blocks: string[];
  /** Block entities, by the index of their block. */
  data?: Record<number, object>;
  entities?: { id: string; Pos: number[]; [name: string]: unknown }[];
  dataVersion?: number;
}

class Typed {
  constructor(
    readonly type: string,
    readonly value: unknown,
  ) {}
}

export const typed = (type: string, value: unknown) => new Typed(type, value);

/** Whole numbers are ints, others doubles, and booleans bytes. */
function tagOf(value: unknown): Typed {
  if (value instanceof Typed) return value;
  if (typeof value === "string") return typed("string", value);
  if (typeof value === "boolean") return typed("byte", Number(value));
  if (typeof value === "number") return typed(Number.isInteger(value) ? "int" : "double", value);
  if (value instanceof Uint8Array) return typed("byteArray", [...new Int8Array(value)]);
  if (Array.isArray(value)) {
    const tags = value.map(tagOf);
    const type = tags.some((tag) => tag.type === "double") ? "double" : (tags[0]?.type ?? "end");
    return typed("list", { type, value: tags.map((tag) => tag.value) });
  }
  const entries = Object.entries(value as object).filter(([, each]) => each !== undefined);
  return typed("compound", Object.fromEntries(entries.map(([name, each]) => [name, tagOf(each)])));
}

export function nbt(root: object, order: "big" | "little" = "big") {
  return writeUncompressed({ ...tagOf(root), name: "" } as NBT, order);
}

/** Blocks side by side from west to east. */
export function row(blocks: string[], rest: Partial<Scene> = {}): Scene {
  return { size: [blocks.length, 1, 1], blocks, ...rest };
}

function placeOf([width, , length]: Triple, index: number): Triple {
  return [index % width, Math.floor(index / (width * length)), Math.floor(index / width) % length];
}

function parts({ size, blocks, data = {}, entities = [], dataVersion = 3465 }: Scene) {
  const named = blocks.map((block) => (/^[^[]*:/.test(block) ? block : `minecraft:${block}`));
  const numbers = new Map([...new Set(named)].map((block, number) => [block, number]));
  const palette = [...numbers.keys()];
  const compounds = palette.map((block) => {
    const [Name, ...states] = block.split(/[[\],]/).filter(Boolean);
    return { Name, Properties: Object.fromEntries(states.map((state) => state.split("="))) };
  });
  const placed = Object.entries(data).map(([index, fields]) => ({ at: placeOf(size, Number(index)), fields }));
  const [Width, Height, Length] = size.map((side) => typed("short", (side << 16) >> 16));
  return {
    palette,
    compounds,
    cells: named.map((block) => numbers.get(block)!),
    placed,
    entities,
    dataVersion,
    sides: { Width, Height, Length },
  };
}

export function spongeRoot(scene: Scene, Version = 2) {
  const { palette, cells, placed, entities, dataVersion, sides } = parts(scene);
  const Palette = Object.fromEntries(palette.map((block, number) => [block, number]));
  const varint = (number: number): number[] =>
    number < 128 ? [number] : [(number & 127) | 128, ...varint(number >> 7)];
  const bytes = Uint8Array.from(cells.flatMap(varint));
  const wrapped = (fields: object) => (Version === 3 ? { Data: fields } : fields);
  const listed = placed.map(({ at, fields }) => ({ Pos: typed("intArray", at), ...wrapped(fields) }));
  const Offset = [100, -60, 200];
  const Entities = entities.map(({ id, Pos, ...fields }) => {
    return { Id: id, Pos: Pos.map((part, axis) => part + (Version === 3 ? 0 : Offset[axis])), ...wrapped(fields) };
  });
  const common = {
    Version,
    ...sides,
    Offset: typed("intArray", Offset),
    Entities,
    DataVersion: Version === 1 ? undefined : dataVersion,
  };
  if (Version === 3) return { Schematic: { ...common, Blocks: { Palette, Data: bytes, BlockEntities: listed } } };
  return { ...common, Palette, BlockData: bytes, [Version === 1 ? "TileEntities" : "BlockEntities"]: listed };
}

export function sponge(scene: Scene, version = 2) {
  return gzipSync(nbt(spongeRoot(scene, version)));
}

/** A region with its lowest corner at a place. Along the axes in `backwards` it is selected from its high side. */
export function region(scene: Scene, corner: Triple = [0, 0, 0], backwards = [false, false, false]) {
  const { compounds, cells, placed, entities } = parts(scene);
  const bits = BigInt(Math.max(2, Math.ceil(Math.log2(compounds.length))));
  const packed = cells.reduceRight((sum, cell) => (sum << bits) | BigInt(cell), 0n);
  const longs = Array.from({ length: Math.ceil((cells.length * Number(bits)) / 64) }, (_, index) =>
    [32n, 0n].map((shift) => Number(BigInt.asIntN(32, packed >> (BigInt(index) * 64n + shift)))),
  );
  const xyz = ([x, y, z]: number[]) => ({ x, y, z });
  const start = scene.size.map((side, axis) => (backwards[axis] ? side - 1 : 0));
  return {
    Position: xyz(start.map((part, axis) => part + corner[axis])),
    Size: xyz(scene.size.map((side, axis) => (backwards[axis] ? -side : side))),
    BlockStatePalette: compounds,
    BlockStates: typed("longArray", longs),
    TileEntities: placed.map(({ at, fields }) => ({ ...xyz(at), ...fields })),
    Entities: entities.map((entity) => ({ ...entity, Pos: entity.Pos.map((part, axis) => part - start[axis]) })),
  };
}

export function litematic(...regions: object[]) {
  return gzipSync(nbt({ Version: 6, MinecraftDataVersion: 3465, Regions: { ...regions } }));
}

export function javaStructure(scene: Scene) {
  const { compounds, cells, entities, dataVersion } = parts(scene);
  const blocks = cells.map((state, index) => ({ pos: placeOf(scene.size, index), state, nbt: scene.data?.[index] }));
  const listed = entities.map((entity) => ({ pos: entity.Pos, nbt: { ...entity, Pos: [900.5, 9.5, 900.5] } }));
  return gzipSync(nbt({ DataVersion: dataVersion, size: scene.size, palette: compounds, blocks, entities: listed }));
}

/** The scene's blocks are numeric, as in `35:14`. */
export function mcedit(scene: Scene, more: object = {}) {
  const { placed, entities, sides } = parts(scene);
  const [Blocks, Data] = [0, 1].map((part) =>
    Uint8Array.from(scene.blocks, (block) => Number(block.split(":")[part] ?? 0)),
  );
  const TileEntities = placed.map(({ at: [x, y, z], fields }) => ({ x, y, z, ...fields }));
  return gzipSync(nbt({ ...sides, Materials: "Alpha", Blocks, Data, TileEntities, Entities: entities, ...more }));
}

/** A solid cube of stone and planks as an uncompressed Sponge schematic, made without a tag for each cell. */
export function stripes(side: number) {
  const root = nbt({
    ...spongeRoot({ size: [side, side, side], blocks: ["stone", "oak_planks"] }),
    BlockData: undefined,
  });
  const header = Buffer.from("\x07\0\x09BlockData\0\0\0\0");
  header.writeInt32BE(side ** 3, header.length - 4);
  return Buffer.concat([
    root.subarray(0, -1),
    header,
    Buffer.alloc(side ** 3, Uint8Array.of(0, 0, 0, 0, 1, 1, 1, 1)),
    Buffer.of(0),
  ]);
}
