import { InputError } from "../input-error";
import type { Build } from "./build";
import { readBuild } from "./formats/read-build";
import { EMPTY, sizeText, type Vector } from "./grid";
import { Notes } from "./notes";
import { countTiles, type Tile, tilesOf } from "./pack/tiles";

const LONGEST_NAME = 32;
const WORLD_HEIGHT = 384;

/** Hears what is being done, and if that can be measured, what share of it is done. */
export type OnProgress = (stage: string, share?: number) => void;

/** What people are told of a build. */
export interface Report {
  format: string;
  size: Vector;
  /** How many cells hold something other than air. */
  blocks: number;
  /** What was left out or changed. */
  notes: string[];
}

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

/** A build's name in the game: its file's stem in lower case, with `_` for all but letters and digits, and not one of `taken`. */
export function buildName(fileName: string, taken: readonly string[]): string {
  const stem = fileName
    .replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "")
    .toLowerCase()
    .normalize("NFC");
  const letters = [...stem.replace(/[^\p{L}\p{M}\p{N}]/gu, "_")];
  for (let number = 1; ; number++) {
    const ending = number === 1 ? "" : `_${number}`;
    const name = (letters.slice(0, LONGEST_NAME - ending.length).join("") || "build") + ending;
    if (!taken.includes(name)) return name;
  }
}

/** A report's first line, without the name. */
export function summaryOf({ size, blocks, format }: Report): string {
  return `${sizeText(size)}, ${blocks.toLocaleString("en")} ${blocks === 1 ? "block" : "blocks"}, ${format}`;
}
