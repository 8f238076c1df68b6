import { type Dimension, type Player, system, type Vector3 } from "@minecraft/server";
import { logFailure } from "../session/log";
import { ANSWERS, type Point, TEXT } from "../text/selftest";
import { addArea, HOLD_AREA, LOAD_AREA, loadAround, OVERLAP_AREA, removeAreas } from "./areas";
import { Bench, SIDE } from "./bench";
import { probeFormLabels } from "./form-probe";
import { GAME_PROBES } from "./game-probes";
import { PROBES, type Probe } from "./probes";
import { roundTrip, trackedTrip } from "./round-trip";
import { savedTrip } from "./saved-trip";
import { timeTicks } from "./tick-probe";
import { timeCalls } from "./timings";
import { WRITE_PROBES } from "./write-probes";

/** Beyond 2^24 the game cannot tell neighbouring cells apart. */
const FURTHEST = 16_000_000;

let running = false;

async function runProbes(bench: Bench, probes: readonly [Point, Probe][]): Promise<string[]> {
  const lines: string[] = [];
  for (const [point, probe] of probes) {
    await system.waitTicks(1);
    try {
      lines.push(TEXT.point(point, await bench.use(() => probe(bench))));
    } catch (error) {
      lines.push(TEXT.pointFailed(point, error));
    }
  }
  return lines;
}

/** Runs each part in turn. A part that fails becomes a line of the report, and the others still run. */
async function runParts(bench: Bench, hasPlayer: boolean): Promise<string[]> {
  return [
    await bench.use(() => roundTrip(bench)).then(TEXT.roundTrip, TEXT.roundTripFailed),
    await bench.use(() => savedTrip(bench)).then(TEXT.savedTrip, TEXT.savedTripFailed),
    await bench.use(() => trackedTrip(bench)).then(TEXT.trackedTrip, TEXT.trackedTripFailed),
    ...(await runProbes(bench, PROBES)),
    TEXT.unseen,
    TEXT.point("labels", hasPlayer ? ANSWERS.labels.follows : ANSWERS.labels.needsPlayer),
    ...(await runProbes(bench, GAME_PROBES)),
    TEXT.point("ticks", await timeTicks()),
    ...(await runProbes(bench, WRITE_PROBES)),
    ...(await timeCalls(bench)),
  ];
}

async function runNear(dimension: Dimension, near: Vector3, player?: Player): Promise<string[]> {
  const obstacle = await loadAround(dimension, near);
  // Where only some of the chunks are loaded, there may still be room.
  const bench = Bench.find(dimension, near);
  if (!bench) return [obstacle ?? TEXT.noRoom(SIDE + 2)];
  addArea(HOLD_AREA, bench);
  const lines = await runParts(bench, player !== undefined);
  if (player) probeFormLabels(player).catch((error: unknown) => logFailure("The self-test's form failed", error));
  return [TEXT.heading(bench.box.min), ...lines];
}

/**
 * Tests the library and probes the game in an empty space near a place, which it loads and leaves as it found it.
 * Resolves to the lines of the report. A player is then shown a form, and gets one more line in chat on answering it.
 */
export async function runSelfTest(dimension: Dimension, near: Vector3, player?: Player): Promise<string[]> {
  if (running) return [TEXT.busy];
  if (Math.max(Math.abs(near.x), Math.abs(near.z)) > FURTHEST) return [TEXT.tooFar(FURTHEST)];
  running = true;
  try {
    // This also takes the work out of a command callback, where the world is read-only.
    await system.waitTicks(1);
    // The world may have closed during an earlier run.
    removeAreas(LOAD_AREA, HOLD_AREA, OVERLAP_AREA);
    try {
      return await runNear(dimension, near, player);
    } finally {
      removeAreas(LOAD_AREA, HOLD_AREA);
    }
  } finally {
    running = false;
  }
}
