import type { Vector3 } from "@minecraft/server";
import { type Mask, moveMask } from "./mask";
import { type Region, RegionBuilder } from "./region";
import { type Section, sectionKey } from "./section";

const knownSteps = /* @__PURE__ */ new Map<number, Vector3[]>();

/** The steps from a cell to its neighbours that move along at most so many axes: 1 for faces, 2 with edges, 3 with corners. */
function stepsOf(axes: number, sinks: boolean): Vector3[] {
  const key = sinks ? axes : -axes;
  if (knownSteps.has(key)) return knownSteps.get(key)!;
  const all = Array.from({ length: 27 }, (_, at) => ({
    x: (at % 3) - 1,
    y: Math.floor(at / 9) - 1,
    z: (Math.floor(at / 3) % 3) - 1,
  }));
  const steps = all.filter(({ x, y, z }) => (x || y || z) && x * x + y * y + z * z <= axes && (sinks || y >= 0));
  knownSteps.set(key, steps);
  return steps;
}

/** Where some cells get by one of the steps, as seen from the section that lies `beyond` sections further on. */
function stepped(cells: Mask, steps: readonly Vector3[], beyond: Vector3): Mask {
  let reached = 0n;
  for (const { x, y, z } of steps) reached |= moveMask(cells, x - 16 * beyond.x, y - 16 * beyond.y, z - 16 * beyond.z);
  return reached;
}

function spread(seeds: Mask, open: Mask, steps: readonly Vector3[]): Mask {
  for (let reached = seeds & open; ;) {
    const next = (reached | stepped(reached, steps, { x: 0, y: 0, z: 0 })) & open;
    if (next === reached) return reached;
    reached = next;
  }
}

/**
 * The open cells that can be reached from some seeds by steps along up to `axes` axes at once. `openIn` is asked once for each section
 * that the flood gets to, and `onGrow` is told of each gain. Unless it `sinks`, it takes no step down.
 */
export function* flood<Pause>(
  seeds: Iterable<Section>,
  openIn: (origin: Vector3) => Generator<Pause, Mask, void>,
  onGrow?: (mask: Mask) => void,
  sinks = true,
  axes = 1,
): Generator<Pause | void, Region, void> {
  const steps = stepsOf(axes, sinks);
  const reached = new RegionBuilder();
  const open = new Map<string, Mask>();
  const front = [...seeds];
  for (let next; (next = front.pop());) {
    const { origin } = next;
    const key = sectionKey(origin);
    if (!open.has(key)) open.set(key, yield* openIn(origin));
    const room = open.get(key)! & ~reached.maskAt(origin);
    if (!(next.mask & room)) continue;
    const gained = reached.add(origin, spread(next.mask, room, steps));
    onGrow?.(gained);
    for (const { x, y, z } of steps) {
      const mask = stepped(gained, steps, { x, y, z });
      if (mask) front.push({ origin: { x: origin.x + 16 * x, y: origin.y + 16 * y, z: origin.z + 16 * z }, mask });
    }
    yield;
  }
  return reached.build();
}
