import { type Dimension, system, type TickingAreaOptions, type Vector3, world } from "@minecraft/server";
import { logFailure } from "../session/log";
import { TEXT } from "../text/selftest";
import type { Bench } from "./bench";
import { retrying } from "./retry";

/** The ticking area that keeps the bench loaded if the player leaves. */
export const HOLD_AREA = "strata_selftest_hold";

/** A second area over the same chunks. */
export const OVERLAP_AREA = "strata_selftest_overlap";

/** The ticking area that loads the land around a place where no player is. */
export const LOAD_AREA = "strata_selftest_load";

/** How far the search for a bench and the probes reach. */
const REACH = 48;
const CHUNK = 16;
const MOST_LOADING_TICKS = 600;

/** Loads the chunks around a place, unless they are loaded. Resolves to the reason if it cannot. */
export async function loadAround(dimension: Dimension, { x, z }: Vector3): Promise<string | undefined> {
  const y = dimension.heightRange.min;
  const offsets = Array.from({ length: (2 * REACH) / CHUNK + 1 }, (_, index) => index * CHUNK - REACH);
  const chunks = offsets.flatMap((dx) => offsets.map((dz) => ({ x: x + dx, y, z: z + dz })));
  const isLoaded = (): boolean => chunks.every((chunk) => dimension.isChunkLoaded(chunk));
  if (isLoaded()) return undefined;
  const options: TickingAreaOptions = { dimension, from: chunks[0], to: chunks.at(-1)! };
  if (!world.tickingAreaManager.hasCapacity(options)) return TEXT.noAreas;
  let failure: string | undefined;
  world.tickingAreaManager
    .createTickingArea(LOAD_AREA, options)
    .catch((error: unknown) => (failure = TEXT.loadingFailed(error)));
  for (let waited = 0; !failure && !isLoaded(); waited++) {
    if (waited === MOST_LOADING_TICKS) return TEXT.notLoaded;
    await system.waitTicks(1);
  }
  return failure;
}

/** Starts a ticking area over the bench. Returns false if the pack's quota has no room for it. */
export function addArea(id: string, { dimension, surroundings }: Bench): boolean {
  const options: TickingAreaOptions = { dimension, from: surroundings.min, to: surroundings.max };
  if (!world.tickingAreaManager.hasCapacity(options)) return false;
  // The chunks are loaded already, so nothing waits for the area.
  world.tickingAreaManager
    .createTickingArea(id, options)
    .catch((error: unknown) => logFailure("The self-test could not load an area", error));
  return true;
}

/** Removes those of some ticking areas that exist. */
export function removeAreas(...ids: string[]): void {
  retrying(() => {
    for (const id of ids)
      if (world.tickingAreaManager.hasTickingArea(id)) world.tickingAreaManager.removeTickingArea(id);
  });
}
