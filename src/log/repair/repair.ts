import { world } from "@minecraft/server";
import type { Author } from "../../hands/change";
import { settleAllHands, untilLanded } from "../../hands/settle";
import type { Edit, EditResult, Plan } from "../../history/edit";
import type { KeptCells } from "../../history/requests";
import type { Job } from "../../runtime/job";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { inStages } from "../../runtime/stages";
import { TransactionManager } from "../../transactions/transaction-manager";
import type { Chooser } from "../filter";
import type { Scribe } from "../scribe";
import { type Extent, extentsOf } from "./gather";
import { RepairCounts, RepairPlanner } from "./plan";
import type { RepairedItems } from "./restitution";

/** Options of a repair. */
export interface RepairOptions extends OperationOptions {
  /** What the history calls it; `repair` by default. */
  name?: string;
}

/** What a repair did. */
export interface RepairResult {
  /** Its id in the history, or `undefined` if there was nothing that it could take back. */
  id: number | undefined;
  /** How many changes it took back, and how many cells differ for that. */
  changes: number;
  cells: number;
  /** The cells that it left, by whose work they show. The id `minecraft:unrecorded` stands for pistons, fire and the like. */
  kept: KeptCells[];
  items: RepairedItems;
  /** How many blocks had nothing to hold them, and how many fell. */
  leftOut: number;
  fell: number;
  /** How many blocks or stacks came back without data that scripts cannot read, such as a bed's colour. */
  withoutData: number;
  /** How many blocks, such as item frames, came back with items that scripts cannot read. Their drops were not looked for. */
  withUnreadItems: number;
  /** Whether changes that it should have reached have aged out. */
  gap: boolean;
  /** How many records of the log could not be read. */
  skipped: number;
}

/** Takes back some changes by hand, as one entry of an author's with a part in each dimension. */
export function repairChanges(
  scribe: Scribe,
  namespace: string,
  author: Author,
  chooser: Chooser,
  options: RepairOptions,
): Operation<RepairResult> {
  const { pages } = scribe;
  const { name = "repair" } = options;
  const manager = new TransactionManager(world.getDimension("overworld"), { namespace, author });
  const counts = new RepairCounts();
  const editOf = (id: string, extent: Extent): Edit => ({
    name,
    dimension: world.getDimension(id),
    bounds: extent.bounds,
    estimate: extent.count,
    *plan(planning): Job<Plan> {
      settleAllHands();
      yield* scribe.catchUp();
      scribe.readers++;
      planning.defer(() => scribe.readers--);
      return yield* new RepairPlanner(pages, planning, counts).plan(chooser, extent);
    },
  });
  function* search(): Job<Map<string, Extent>> {
    yield* untilLanded(() => true);
    settleAllHands();
    yield* scribe.catchUp();
    return yield* extentsOf(pages, chooser);
  }
  return inStages(2, options, async (stage) => {
    const edits = [...(await stage((given) => schedule(search, given)))].map(([id, extent]) => editOf(id, extent));
    const results: EditResult[] = [];
    if (edits.length > 0) {
      await stage((given) =>
        manager.run(name, async (transaction) => {
          for (const edit of edits) results.push(await transaction.apply(edit, given));
          // An empty transaction would take a place on the undo stack.
          if (results.every(({ id }) => id === undefined)) transaction.discard();
        }),
      );
    }
    const sum = (key: "cells" | "leftOut" | "fell"): number =>
      results.reduce((all, result) => all + (result[key] ?? 0), 0);
    const part = results.find(({ id }) => id !== undefined)?.id;
    const { changes, items, withoutData, withUnreadItems } = counts;
    return {
      id: part && (manager.journal.get(part)?.partOf ?? part),
      ...{
        changes,
        cells: sum("cells") + counts.restated,
        kept: [...counts.kept.values()],
        items,
        leftOut: sum("leftOut"),
        fell: sum("fell"),
      },
      ...{
        withoutData,
        withUnreadItems,
        gap: (pages.gap(chooser.filter.whose) ?? -1) >= chooser.since,
        skipped: pages.skipped.size,
      },
    };
  });
}
