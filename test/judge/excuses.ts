/** What the pack's rules allow, although it looks like a breach. docs/judge.md has the cells that each covers. */
export const EXCUSES = {
  "by-hand": "cells that a hand changed",
  "holds-up": "cells that hold up an excused block",
  unheld: "blocks that cannot stand without an excused cell",
  "own-work": "cells of an author's own plain work that the author's edit took",
  fell: "cells in a column where sand was said to fall",
  waiting: "cells whose block was waiting",
  unfinished: "cells of an unfinished undo or redo",
  "moved-container": "places of a moved container or sign that stayed or was changed",
  erased: "cells and marks of an erased entry",
  "new-limit": "others' entries that left at a builder's /clearhistory, straight after a new limit",
  crash: "cells, marks and replies of an edit that a crash half lost",
  "taken-by-hand": "marks that a hand took or destroyed",
  "already-so": "kept cells that were as wanted anyway",
  rewritten: "kept cells in which a copy may have put the block that was there",
  "drag-count": "cells that a drag changed and counted twice",
  "at-once": "counts of work that overlapped or was cut short",
  contested: "cells in which others' work met a griefer's, and those tied to them",
  brought: "items that a griefer brought along, and left on the ground or took again",
  "failed-call": "replies and log lines about a call that was made to fail",
};

export type Excuse = keyof typeof EXCUSES;

/** How many cells, marks or replies each excuse has covered. */
export type Uses = Record<string, number>;

/** Every check lets things pass through this, so that all that it lets pass is counted. */
export class Excuses {
  readonly uses: Uses = {};

  use(excuse: Excuse, times = 1): void {
    if (times > 0) this.uses[excuse] = (this.uses[excuse] ?? 0) + times;
  }

  /** Those of some things that an excuse does not cover. */
  without<T>(excuse: Excuse, things: T[], covers: (thing: T) => boolean): T[] {
    const left = things.filter((thing) => !covers(thing));
    this.use(excuse, things.length - left.length);
    return left;
  }
}
