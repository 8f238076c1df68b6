import type { Dimension } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air } from "../../blocks/block-spec";
import { boxMask, type Mask, maskBounds, withNeighbours } from "../../region/mask";
import { maskOfCells, nearestIn } from "../read/cells";
import type { Neighbourhood } from "../read/neighbourhood";
import { cellsFrom, isAir, unionOf, within } from "../snapshots/piece";
import { gapsUnder } from "./sand/falling";
import type { Ground } from "./paint/paint";
import type { Reading } from "./reading";

/** The cells in and around the dependent blocks that stay in the world while a write is made. */
function besideStaying({ origin, now, leaning }: Reading, neighbourhood: Neighbourhood): Mask {
  const going = new Set(leaning);
  const staying = neighbourhood.beside(origin, unionOf(now)).filter((dependent) => !going.has(dependent));
  return withNeighbours(
    maskOfCells(
      origin,
      staying.map(({ cell }) => nearestIn(origin, cell)),
    ),
  );
}

/** What a write has learnt of its cells that lets cheaper calls do the work. Call it before anything is changed. */
export function groundOf(dimension: Dimension, reading: Reading, neighbourhood: Neighbourhood): Ground {
  const { origin, plain, air: oldAir, same, now, leaning } = reading;
  // A filter would also find the stand-ins of the blocks that are taken out.
  const old = leaning.length > 0 ? plain?.map((piece) => ({ ...piece, alone: false })) : plain;
  const delicate = (): Mask => (neighbourhood.isEmpty ? 0n : besideStaying(reading, neighbourhood));
  const filled = cellsFrom(now, isAir);
  const careful = { old, air: oldAir, delicate, spareAir: filled };
  if (same.length === 0 && !oldAir) return careful;
  const written = unionOf(now);
  const near = boxMask(origin, maskBounds(origin, written));
  const otherAir = (oldAir ?? 0n) & near & ~written;
  const spare = within(same, near);
  if (spare.length === 0 && !otherAir) return careful;
  // Even the same block written again makes sand fall that hangs over it.
  const sandHangs = neighbourhood.listsOf(blockIds().falling).some((sand) => gapsUnder(dimension, sand).length > 0);
  if (sandHangs) return careful;
  if (filled && otherAir === (near ^ written)) spare.push({ mask: otherAir & ~delicate(), source: air() });
  return { ...careful, spare, spareAir: filled | otherAir };
}
