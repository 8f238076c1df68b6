import type { Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { sendCell, type Way, wayBetween } from "../../geometry/way";
import type { Carried, Plan, Planning } from "../../history/edit";
import type { Entry } from "../../history/entry";
import { holdersIn } from "../../history/replay/lending";
import type { JournalState } from "../../history/state";
import { cellsOf } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { inBatches, maskOfCells } from "../../world/read/cells";
import { unionOf } from "../../world/snapshots/piece";
import { sentRegion } from "../../world/snapshots/send";
import { select } from "../area";
import { BlockMask } from "../block-mask";
import type { Clipboard } from "./clipboard";

// Containers and signs exist once, so a move or the paste of a cut takes them along and does not write their copies.

/** The containers and signs of a region. */
export function holdersAmong(planning: Planning, region: Region): Job<Region> {
  return select(planning, region, new BlockMask({ types: blockIds().holders }));
}

/** A plan that leaves the cells at the end of a way to the containers and signs that are carried there. */
export function* carrying(plan: Plan, carried: Carried): Job<Plan> {
  if (carried.cells.isEmpty()) return plan;
  const goals = yield* sentRegion(carried.way, carried.cells);
  const sections = yield* flatMapInSteps([...plan.sections], (section) => {
    const mask = section.mask & ~goals.maskFrom(section.origin);
    return mask ? [{ ...section, mask }] : [];
  });
  return { ...plan, sections, carried };
}

/** The cut that made a clipboard, if it is in a journal. */
export function cutBehind({ entries }: JournalState, { store: { cut } }: Clipboard): Entry | undefined {
  return cut?.entry && entries?.get(cut.entry.id) === cut.entry && !cut.entry.dropping ? cut.entry : undefined;
}

/** The way that a cut's containers and signs, or its entities, take when its clipboard's anchor lands on a cell. */
export function wayOfCut({ store, turn }: Clipboard, at: Vector3, kind: "holders" | "entities"): Way {
  const landing = wayBetween(store.anchor, at, turn);
  return {
    ...wayBetween(store.anchor, at, turn, store.cut?.upturned),
    jumps: store.cut?.jumps?.[kind].map(([from, to]) => [from, sendCell(landing, to)]),
  };
}

/** Those of a cut's containers and signs that it still holds, and for which a plan has a place at the end of a way. */
export function* heldByCut({ state }: Planning, cut: Entry, holders: Region, plan: Plan, way: Way): Job<Region> {
  const held = new RegionBuilder();
  for (const { origin, mask } of holders.sections()) {
    for (const cells of inBatches(mask)) {
      yield 2;
      const stack = state.stackAt(cut.dimension, origin);
      const { undone, lent } = stack.layer(cut.id);
      const found = cellsOf(origin, unionOf(holdersIn(stack, cut.id, cells & ~undone & ~lent)));
      held.add(
        origin,
        maskOfCells(
          origin,
          found.filter((cell) => plan.covers(sendCell(way, cell))),
        ),
      );
    }
  }
  return held.build();
}
