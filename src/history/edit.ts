import type { Dimension, Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import type { Way } from "../geometry/way";
import type { Mask } from "../region/mask";
import type { Region } from "../region/region";
import type { Section } from "../region/section";
import { clipToWorld, extentOf } from "../runtime/extent";
import type { Job, Progress } from "../runtime/job";
import { Stepper } from "../runtime/stepper";
import type { SectionBlocks } from "../world/snapshots/piece";
import type { ColumnPart } from "../world/write/steps/columns";
import type { Deeds } from "./actions/deeds";
import type { Entry } from "./entry";
import type { JournalState } from "./state";
import type { Site } from "./work-queue";

/** The most cells that one edit may cover. */
export const MAX_EDIT_CELLS = 16_777_216;

/** A 16³ section of a plan. */
export interface PlannedSection extends ColumnPart {
  /** The cells whose blocks stay and only lose their water. The section must then lie on the grid. */
  readonly drains?: Mask;
  /** What to write in some of its cells. It must not depend on the world, which other sections have begun to change. */
  stroke(mask: Mask): SectionBlocks;
}

/** The containers and signs that a move takes along, or that a paste gets from the layer of a `cut`, and their way. */
export interface Carried {
  readonly cells: Region;
  readonly way: Way;
  readonly cut?: Entry;
}

/** All that an edit will write. No two sections share a cell. */
export interface Plan {
  readonly sections: Iterable<PlannedSection>;
  covers(cell: Vector3): boolean;
  /** The sections leave out the cells to which these go. */
  readonly carried?: Carried;
  /** How many blocks a move has to leave where they are. */
  readonly stayed?: number;
  /** One more call after the sections, for work that cannot be cut up, and the cells that it may change. */
  readonly finale?: { readonly cells: readonly Section[]; run(): void };
  /** Other work, as on entities, before any block is written and after the last. */
  readonly deeds?: { before?(deeds: Deeds): Job; after?(deeds: Deeds): Job };
  /** Leaving out any of its cells would lose or double blocks, as with a move. */
  readonly indivisible?: true;
  /** Whether it may make or remove an entity at a place, or move one from or to there. Without this it may anywhere. */
  allowsEntity?(at: Vector3, typeId?: string): boolean;
  /** Sees all that the edit has recorded, before that is committed. A throw rolls it back. */
  verify?(entry: Entry): Job;
  /** Hears of the edit's entry once that is complete. */
  onMade?(entry: Entry): void;
}

/** What an edit or a query has for reading the world. */
export interface Planning {
  readonly state: JournalState;
  readonly stepper: Stepper;
  /** The part of its bounds that lies in the world. */
  readonly bounds: BoundingBox | undefined;
  readonly progress: Progress;
  /** The most cells that it may cover. */
  readonly limit: number;
  /** Runs a clean-up when the work ends, in whatever way. `made` tells whether it succeeded. */
  defer(cleanUp: (made: boolean) => void): void;
}

/** Where some work takes place, and how much of it there is. */
export interface Scope {
  readonly dimension: Dimension;
  /** A box around every cell that it reads or writes, or `undefined` if there is none. */
  readonly bounds: BoundingBox | undefined;
  /** About how many cells it covers. */
  readonly estimate: number;
  /** @internal Other places that must stay as they are while it runs. */
  alsoReads?(state: JournalState): Site[];
}

/** A change to the world that has not been made yet. Give it to `Journal.edit` or `TransactionManager.apply`. */
export interface Edit extends Scope {
  /** What the history calls it. */
  readonly name: string;
  /** @internal Reads whatever it needs from the world, and writes nothing. */
  plan(planning: Planning): Job<Plan>;
}

/** A reading of the world that has not been taken yet. Give it to `Journal.query` or `TransactionManager.query`. */
export interface Query<T> extends Scope {
  /** Never set: it carries the type of the answer. */
  readonly answer?: T;
  /** @internal */
  run(planning: Planning): Job<T>;
}

/** What an edit did. */
export interface EditResult {
  /** Its id in the history, or `undefined` if it changed nothing and so was not recorded. */
  id: number | undefined;
  /** How many cells differ from what they were. */
  cells: number;
  /** Whether part of it lay outside the world. */
  clipped: boolean;
  /** How many blocks fell, such as sand that was put over a hole. Like those below, it is left out if it is 0. */
  fell?: number;
  /** How many blocks were not placed, because nothing would hold them. */
  leftOut?: number;
  /** How many of those are paths or farmland, which the block above would turn to dirt. */
  covered?: number;
  /** How many blocks a move left where they were, because a mask or the world's edge was in their way. */
  stayed?: number;
  /** How many entities it made, removed or moved. */
  entities?: number;
}

/** Runs work in a scope, and gives back its chunks and runs its clean-ups however it ends. */
export function* withPlanning<T>(
  state: JournalState,
  scope: Scope,
  limit: number,
  progress: Progress,
  work: (planning: Planning) => Job<T>,
): Job<T> {
  const bounds = clipToWorld(scope.dimension, scope.bounds);
  const stepper = new Stepper(scope.dimension, bounds ?? extentOf(scope.dimension));
  const cleanUps: ((made: boolean) => void)[] = [];
  let made = false;
  try {
    const result = yield* work({ state, stepper, bounds, progress, limit, defer: (cleanUp) => cleanUps.push(cleanUp) });
    made = true;
    return result;
  } finally {
    stepper.close();
    for (const cleanUp of cleanUps) cleanUp(made);
  }
}

/** How many containers and signs of a move one step takes along. */
export const CARRIED_AT_ONCE = 512;
