import { type Vec } from "./box";
import { type EntityState } from "./entities";
import { type PackProperties } from "./items";
import { type DimensionName } from "./level";
import { type Cell, EMPTY, isWet, permutationOf, type States, WET } from "./palette";
import { type Pending } from "./physics";
import { type BlockRegistry } from "./registry";
import { type Save } from "./save";
import { type BlockData, SECTION_CELLS } from "./store";
import { upgrade } from "./upgrade";

/** Runs of equal cells as "count*index", where the index is into the save's palette. */
type Runs = string;

/** A whole world as plain JSON, which does not depend on the process that wrote it. */
export interface SavedWorld {
  format: 1;
  time: number;
  currentTick: number;
  boots: number;
  entitiesMade: number;
  /** `null` is a structure's empty cell. */
  palette: ([id: string, states: States, waterlogged: boolean] | null)[];
  chunks: Omit<Save["chunks"], "levels"> & {
    levels: (Pending & {
      name: DimensionName;
      sections: { origin: Vec; cells: Runs; data: [number, BlockData][] }[];
    })[];
  };
  structures: Record<string, { size: Vec; cells: Runs; data: [number, BlockData][]; entities: EntityState[] }>;
  properties: PackProperties;
}

type Counters = Pick<SavedWorld, "time" | "currentTick" | "boots" | "entitiesMade">;

export function saveToJson(save: Save, counters: Counters): SavedWorld {
  const indexes = new Map<Cell, number>();
  const pack = (cells: Uint16Array | Cell): Runs => {
    const all = typeof cells === "number" ? new Uint16Array(SECTION_CELLS).fill(cells) : cells;
    const runs: string[] = [];
    for (let start = 0, end = 0; start < all.length; start = end) {
      while (all[end] === all[start]) end++;
      if (!indexes.has(all[start])) indexes.set(all[start], indexes.size);
      runs.push(`${end - start}*${indexes.get(all[start])}`);
    }
    return runs.join(" ");
  };
  const levels = save.chunks.levels.map((level) => ({
    ...level,
    sections: level.sections.map(({ origin, cells, data = [] }) => ({ origin, cells: pack(cells), data: [...data] })),
  }));
  const structures = Object.fromEntries(
    save.structures.map(([id, contents]) => [
      id,
      { ...contents, cells: pack(contents.cells), data: [...contents.data] },
    ]),
  );
  const palette = [...indexes.keys()].map((cell): SavedWorld["palette"][number] =>
    cell === EMPTY ? null : [permutationOf(cell).id, permutationOf(cell).states, isWet(cell)],
  );
  const chunks = { ...save.chunks, levels };
  return structuredClone({ format: 1, ...counters, palette, chunks, structures, properties: save.properties });
}

/** Blocks get the ids and states of the game that opens the save. */
export function saveFromJson(json: SavedWorld, registry: BlockRegistry): Save {
  if (json.format !== 1) throw new Error(`Unknown format of saved world: ${String(json.format)}`);
  const palette = json.palette.map((entry) =>
    entry ? upgrade(registry, entry[0], entry[1]).index * 2 + (entry[2] ? WET : 0) : EMPTY,
  );
  const unpack = (text: Runs): Uint16Array => {
    const runs = text.split(" ").map((run) => run.split("*").map(Number));
    const cells = new Uint16Array(runs.reduce((sum, [count]) => sum + count, 0));
    let start = 0;
    for (const [count, index] of runs) cells.fill(palette[index], start, (start += count));
    return cells;
  };
  const levels = json.chunks.levels.map((level) => ({
    ...level,
    sections: level.sections.map(({ origin, cells, data }) => ({
      origin,
      cells: unpack(cells),
      data: new Map(data),
      mayBeFragile: true,
      shared: true,
    })),
  }));
  return {
    chunks: { ...json.chunks, levels },
    structures: Object.entries(json.structures).map(([id, s]) => [
      id,
      { ...s, cells: unpack(s.cells), data: new Map(s.data) },
    ]),
    properties: json.properties,
  };
}
