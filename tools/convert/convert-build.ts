import { digest, type Files, textFile } from "../file-map";
import { InputError } from "../input-error";
import { readBuild, type ReadBuild } from "./formats/read-build";
import { EMPTY } from "./grid";
import { Notes } from "./notes";
import { type EntityTile, entityTilesOf } from "./pack/entity-tiles";
import { countTiles, type Tile, tilesOf } from "./pack/tiles";
import type { Report } from "./report";

const WORLD_HEIGHT = 384;
const DIGEST_LENGTH = 12;

/** Hears what is being done, and if that can be measured, what share of it is done. */
export type OnProgress = (stage: string, share?: number) => void;

/** A build that is ready to go into a pack. */
export interface Converted {
  report: Report;
  /** How many cells a placement writes, air included. */
  cells: number;
  tiles: Tile[];
  entityTiles: EntityTile[];
  /** The same for two builds only if they hold the same. */
  digest: string;
}

/** Converts a file that holds one build. Throws an {@link InputError} if the file is at fault. */
export function convertBuild(file: Uint8Array): Converted {
  const notes = new Notes();
  return cutUp(readBuild(file, notes), notes);
}

/** Cuts a build into tiles, and reports on it. Throws an {@link InputError} if it holds nothing. */
export function cutUp({ format, build }: ReadBuild, notes: Notes, onProgress?: OnProgress): Converted {
  const { size, entities } = build;
  const cells = build.cells.length - build.counts()[EMPTY];
  if (cells + entities.length === 0) throw new InputError("All its cells are empty, so it holds nothing.");
  if (size.y > WORLD_HEIGHT) notes.add("Kept layers that no world is high enough for", size.y - WORLD_HEIGHT);
  const tiles: Tile[] = [];
  for (const tile of tilesOf(build)) {
    tiles.push(tile);
    onProgress?.("Cutting into tiles", tiles.length / countTiles(build));
  }
  const entityTiles = entityTilesOf(build);
  const report = { format, size, blocks: build.countBlocks(), entities: entities.length, notes: notes.lines() };
  const parts = [JSON.stringify(size), ...[...tiles, ...entityTiles].map(({ contents }) => contents)];
  const files: Files = new Map(
    parts.map((part, index) => [`${index}`, typeof part === "string" ? textFile(part) : part]),
  );
  return { report, cells, tiles, entityTiles, digest: digest(files).slice(0, DIGEST_LENGTH) };
}
