import type { Dimension } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air } from "../../blocks/block-spec";
import { boxMask, maskBounds } from "../../region/mask";
import type { Neighbourhood } from "../read/neighbourhood";
import { unionOf, within } from "../snapshots/piece";
import { gapsUnder } from "./falling";
import type { Ground } from "./paint";
import type { Reading } from "./reading";

/** What a write has learnt of its cells that lets cheaper calls do the work. Call it before anything is changed. */
export function groundOf(dimension: Dimension, reading: Reading, neighbourhood: Neighbourhood): Ground {
  const { origin, plain, same, now, leaning } = reading;
  // A filter would also find the stand-ins of the blocks that are taken out.
  const old = leaning.length > 0 ? plain?.map((piece) => ({ ...piece, alone: false })) : plain;
  const known = { old, air: reading.air, bare: neighbourhood.isEmpty };
  const written = unionOf(now);
  const near = boxMask(origin, maskBounds(origin, written));
  const filled = unionOf(now.filter(({ source }) => source === air()));
  const spareAir = near & (filled | ((reading.air ?? 0n) & ~written));
  const spare = within(same, near);
  if (spare.length === 0 && !(spareAir & ~filled)) return { ...known, spareAir };
  // Even the same block written again makes sand fall that hangs over it.
  const sandHangs = neighbourhood.listsOf(blockIds().falling).some((sand) => gapsUnder(dimension, sand).length > 0);
  return sandHangs ? { ...known, spareAir: filled } : { ...known, spare, spareAir };
}
