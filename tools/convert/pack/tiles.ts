// Cuts a build into structures small enough for the game to place one within a tick.
import { type Compound, int, IntList } from "../../nbt/tags";
import { writeNbt } from "../../nbt/write";
import { byAxis, type Vector } from "../../vector";
import { type Build, isBlock, type PaletteEntry } from "../build";
import { EMPTY } from "../grid";
import { forEachPair } from "./pairs";

/** The size of a tile, which is also the most that a copy in the game keeps in one structure. */
export const TILE_SIZE: Vector = { x: 16, y: 8, z: 16 };

/** One box of a build. If it holds only air, or only empty cells, it has no structure. */
export interface Tile {
  /** Its lowest corner in the build. */
  corner: Vector;
  contents: Uint8Array | "air" | "empty";
}

/** How many tiles a build has. */
export function countTiles({ size }: Build): number {
  return Math.ceil(size.x / TILE_SIZE.x) * Math.ceil(size.y / TILE_SIZE.y) * Math.ceil(size.z / TILE_SIZE.z);
}

/**
 * The tiles of a build, with x changing fastest, then z, then y. Half a bed would break if it were placed alone, so
 * where a cut would part a pair, the lower tile grows by a cell to hold both, and the higher has an empty cell.
 */
export function* tilesOf(build: Build): Generator<Tile> {
  const cornerOf = (index: number): number => {
    const place = build.placeOf(index);
    return build.indexOf(byAxis((axis) => place[axis] - (place[axis] % TILE_SIZE[axis])))!;
  };
  const moved = new Set<number>();
  const gained = new Map<number, number[]>();
  forEachPair(build, (first, second) => {
    const owner = cornerOf(first);
    if (owner === cornerOf(second) || moved.has(second) || !isBlock(build.blockAt(second))) return;
    moved.add(second);
    gained.set(owner, [...(gained.get(owner) ?? []), second]);
  });
  for (let y = 0; y < build.size.y; y += TILE_SIZE.y) {
    for (let z = 0; z < build.size.z; z += TILE_SIZE.z) {
      for (let x = 0; x < build.size.x; x += TILE_SIZE.x) {
        const corner = { x, y, z };
        yield { corner, contents: contentsOf(build, corner, moved, gained.get(build.indexOf(corner)!) ?? []) };
      }
    }
  }
}

function contentsOf(build: Build, corner: Vector, moved: Set<number>, gained: number[]): Tile["contents"] {
  const own = byAxis((axis) => Math.min(TILE_SIZE[axis], build.size[axis] - corner[axis]));
  const extras = gained.map((index) => build.placeOf(index));
  const size = byAxis((axis) => Math.max(own[axis], ...extras.map((place) => place[axis] - corner[axis] + 1)));
  // The index in the build of each cell of the structure, in which z changes fastest, then y, then x.
  const indexes = new Int32Array(size.x * size.y * size.z).fill(-1);
  const found = new Set<number>(gained.map((index) => build.cells[index]));
  for (let y = 0; y < own.y; y++) {
    for (let z = 0; z < own.z; z++) {
      const row = build.indexOf({ x: corner.x, y: corner.y + y, z: corner.z + z })!;
      for (let x = 0, last = -1; x < own.x; x++) {
        const isOwn = !((x === 0 || y === 0 || z === 0) && moved.has(row + x));
        const cell = isOwn ? build.cells[row + x] : EMPTY;
        if (cell !== last) found.add((last = cell));
        if (cell !== EMPTY) indexes[(x * size.y + y) * size.z + z] = row + x;
      }
    }
  }
  if (found.size === 1 && found.has(EMPTY)) return "empty";
  if (!found.has(EMPTY) && ![...found].some((cell) => isBlock(build.palette[cell]))) return "air";
  extras.forEach(({ x, y, z }, number) => {
    indexes[((x - corner.x) * size.y + y - corner.y) * size.z + z - corner.z] = gained[number];
  });
  return writeNbt(structureOf(build, corner, size, indexes));
}

function structureOf(build: Build, corner: Vector, size: Vector, indexes: Int32Array): Compound {
  const palette = new Map<PaletteEntry, number>();
  const numberOf = (entry: PaletteEntry | undefined): number =>
    entry ? (palette.get(entry) ?? palette.set(entry, palette.size).size - 1) : -1;
  const [blocks, liquids] = [indexes.slice(), indexes.slice()];
  const data: Compound = {};
  indexes.forEach((index, at) => {
    if (index < 0) return;
    const { block, liquid } = build.blockAt(index)!;
    blocks[at] = numberOf(block);
    liquids[at] = numberOf(liquid);
    if (build.data.has(index)) data[at] = build.data.get(index);
  });
  const { origin } = build;
  return {
    format_version: int(1),
    size: [size.x, size.y, size.z].map(int),
    structure: {
      block_indices: [new IntList(blocks), new IntList(liquids)],
      entities: [],
      palette: { default: { block_palette: [...palette.keys()], block_position_data: data } },
    },
    structure_world_origin: [origin.x + corner.x, origin.y + corner.y, origin.z + corner.z].map(int),
  };
}
