import { system, type Vector3 } from "@minecraft/server";
import { CellUtils } from "../geometry/cell-utils";

// The game's after-events do not all say which block was there before, so the latest changes are kept for their handlers.

/** Keeps what was reported in this tick and the one before. */
export class RecentChanges<Change extends { readonly dimension: { readonly id: string }; readonly cell: Vector3 }> {
  private batches: { tick: number; changes: Change[] }[] = [];

  add(changes: Change[]): void {
    if (changes.length > 0) this.fresh().push({ tick: system.currentTick, changes });
  }

  /** Hands over the last change of a cell, once. */
  take(dimensionId: string, cell: Vector3): Change | undefined {
    for (const { changes } of this.batches.length > 0 ? this.fresh().toReversed() : []) {
      const index = changes.findLastIndex(
        (each) => CellUtils.same(each.cell, cell) && each.dimension.id === dimensionId,
      );
      if (index >= 0) return changes.splice(index, 1)[0];
    }
    return undefined;
  }

  private fresh(): { tick: number; changes: Change[] }[] {
    const oldest = system.currentTick - 1;
    return (this.batches = this.batches.filter(({ tick }) => tick >= oldest));
  }
}
