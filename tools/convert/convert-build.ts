import { InputError } from "../input-error";
import type { Build } from "./build";
import { readBuild } from "./formats/read-build";
import { EMPTY } from "./grid";
import { Notes } from "./notes";
import { countTiles, type Tile, tilesOf } from "./pack/tiles";
import type { Report } from "./report";

const WORLD_HEIGHT = 384;

/** Hears what is being done, and if that can be measured, what share of it is done. */
export type OnProgress = (stage: string, share?: number) => void;

/** A build that is ready to go into a pack. */
export interface Converted {
  report: Report;
  /** How many cells a placement writes, air included. */
  cells: number;
  tiles: Tile[];
}

/** Converts one file. `onRead` sees the build, which is not kept. Throws an {@link InputError} if the file is at fault. */
export function convertBuild(file: Uint8Array, onProgress?: OnProgress, onRead?: (build: Build) => void): Converted {
  onProgress?.("Reading");
  const notes = new Notes();
  const { format, build } = readBuild(file, notes);
  const cells = build.cells.length - build.counts()[EMPTY];
  if (cells === 0) throw new InputError("All its cells are empty, so it holds nothing.");
  if (build.size.y > WORLD_HEIGHT)
    notes.add("Kept layers that no world is high enough for", build.size.y - WORLD_HEIGHT);
  onRead?.(build);
  const tiles: Tile[] = [];
  for (const tile of tilesOf(build)) {
    tiles.push(tile);
    onProgress?.("Cutting into tiles", tiles.length / countTiles(build));
  }
  return { report: { format, size: build.size, blocks: build.countBlocks(), notes: notes.lines() }, cells, tiles };
}
