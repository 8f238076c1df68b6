import type { Vector3 } from "@minecraft/server";
import { faceOffset, FACES } from "../geometry/face";
import { type Mask, moveMask } from "./mask";
import { type Region, RegionBuilder } from "./region";
import { type Section, sectionKey } from "./section";

function spread(seeds: Mask, open: Mask, sinks: boolean): Mask {
  for (let reached = seeds & open; ;) {
    const sideways =
      moveMask(reached, 1, 0, 0) |
      moveMask(reached, -1, 0, 0) |
      moveMask(reached, 0, 0, 1) |
      moveMask(reached, 0, 0, -1);
    const next = (reached | sideways | (reached << 256n) | (sinks ? reached >> 256n : 0n)) & open;
    if (next === reached) return reached;
    reached = next;
  }
}

/**
 * The open cells that can be reached from some seeds by steps across faces. `openIn` is asked once for each section
 * that the flood gets to, and `onGrow` is told of each gain. Unless it `sinks`, it takes no step down.
 */
export function* flood<Pause>(
  seeds: Iterable<Section>,
  openIn: (origin: Vector3) => Generator<Pause, Mask, void>,
  onGrow?: (mask: Mask) => void,
  sinks = true,
): Generator<Pause | void, Region, void> {
  const reached = new RegionBuilder();
  const open = new Map<string, Mask>();
  const front = [...seeds];
  for (let next; (next = front.pop());) {
    const { origin } = next;
    const key = sectionKey(origin);
    if (!open.has(key)) open.set(key, yield* openIn(origin));
    const room = open.get(key)! & ~reached.maskAt(origin);
    if (!(next.mask & room)) continue;
    const gained = reached.add(origin, spread(next.mask, room, sinks));
    onGrow?.(gained);
    for (const face of FACES) {
      const { x, y, z } = faceOffset(face);
      const mask = moveMask(gained, -15 * x, -15 * y, -15 * z);
      if (mask && (sinks || y >= 0))
        front.push({ origin: { x: origin.x + 16 * x, y: origin.y + 16 * y, z: origin.z + 16 * z }, mask });
    }
    yield;
  }
  return reached.build();
}
