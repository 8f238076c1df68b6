import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, sizeOf } from "../../geometry/bounding-box";
import { StrataError } from "../../geometry/strata-error";
import { composeTurns, flipTurn, NO_TURN, rotationTurn, type Turn, turnBox } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import type { Jump } from "../../geometry/way";
import type { Entry } from "../../history/entry";
import type { Region } from "../../region/region";
import { roomOnDevice } from "../../runtime/device";
import { discardStructures, scratchId } from "../../runtime/scratch";
import type { SectionBlocks } from "../../world/snapshots/piece";

/** A clipboard was used after `dispose`. */
export class ClipboardDisposedError extends StrataError {
  override readonly name = "ClipboardDisposedError";

  constructor() {
    super("That clipboard has been disposed of. Copy again.");
  }
}

/** How many cells the structures of all clipboards may have on the largest device. Each takes 8 bytes. */
const MOST_CLIPBOARD_CELLS = 48_000_000;

let cellsInClipboards = 0;

/** The clipboards that have not been disposed of would take more memory than the device has for them. */
export class ClipboardsFullError extends StrataError {
  override readonly name = "ClipboardsFullError";

  constructor(limit: number) {
    super(`All clipboards together can hold ${limit} blocks on this device. Copy less, or clear a clipboard first.`);
  }
}

/** The entities that stood in one cell. */
export interface CopiedEntities {
  readonly cell: Vector3;
  readonly structure: string;
  /** The type and the yaw of one of them, by which a placement is checked. */
  readonly sample: readonly [typeId: string, yaw: number];
  readonly count: number;
  /** Set if dropped items and the like are in the structure on purpose. */
  readonly keepsLitter?: true;
}

/** What a clipboard knows of the cut that made it. */
export interface Cut {
  /** A move that is being planned has none. */
  readonly entry?: Entry;
  /** Its containers and signs, where they stood. */
  readonly holders: Region;
  readonly upturned?: boolean;
  /** Once it has been turned by any angle or scaled: where in the store those are now, and its entities. */
  readonly jumps?: { readonly holders: readonly Jump[]; readonly entities: readonly Jump[] };
}

/** The blocks and entities of a clipboard, in the coordinates at which they were copied. */
export class ClipStore {
  readonly chunks: SectionBlocks[] = [];
  readonly entities: CopiedEntities[] = [];
  /** For a checkpoint: the id of its dimension. */
  dimension?: string;
  /** The cut that made it, whose containers, signs and entities a paste takes along while the cut still has them. */
  cut?: Cut;
  readonly structures: string[] = [];
  bounds?: BoundingBox;
  cells = 0;
  private cellsInStructures = 0;
  private borrowers = 0;
  private disposed = false;

  constructor(readonly anchor: Vector3) {}

  /** An id for a structure of a box, or of one cell, that is freed with the rest. */
  newStructure(box?: BoundingBox): string {
    const [cells, limit] = [box ? sizeOf(box) : 1, roomOnDevice(MOST_CLIPBOARD_CELLS)];
    if (cellsInClipboards + cells > limit) throw new ClipboardsFullError(limit);
    cellsInClipboards += cells;
    this.cellsInStructures += cells;
    this.structures.push(scratchId());
    return this.structures.at(-1)!;
  }

  /** Keeps the structures until the returned function is called. */
  borrow(): () => void {
    if (this.disposed) throw new ClipboardDisposedError();
    this.borrowers++;
    return () => {
      this.borrowers--;
      if (this.disposed) this.dispose();
    };
  }

  dispose(): void {
    this.disposed = true;
    if (this.borrowers > 0) return;
    cellsInClipboards -= this.cellsInStructures;
    this.cellsInStructures = 0;
    discardStructures(...this.structures.splice(0));
  }
}

/** Copied blocks with their data and water, placed relative to an anchor. Turning it gives a new view of the same blocks. */
export class Clipboard {
  /** @internal */
  readonly store: ClipStore;
  /** How it has been turned about its anchor since it was copied. */
  readonly turn: Turn;

  /** @internal */
  constructor(store: ClipStore, turn: Turn = NO_TURN) {
    this.store = store;
    this.turn = turn;
  }

  /** Where the anchor was when it was copied. Pasting there puts the blocks back where they came from. */
  get origin(): Vector3 {
    return { ...this.store.anchor };
  }

  /** The box that it covers, measured from the anchor, or `undefined` if it is empty. */
  get bounds(): BoundingBox | undefined {
    const { bounds, anchor } = this.store;
    return bounds && turnBox(BoundingBoxUtils.translate(bounds, VectorMath.negate(anchor)), this.turn);
  }

  /** How many cells it holds. */
  get cells(): number {
    return this.store.cells;
  }

  /** How many entities it holds. */
  get entities(): number {
    return this.store.entities.reduce((sum, { count }) => sum + count, 0);
  }

  /** This clipboard, rotated clockwise as seen from above by a multiple of 90 degrees. */
  rotated(degrees: number): Clipboard {
    return new Clipboard(this.store, composeTurns(this.turn, rotationTurn(degrees)));
  }

  /** This clipboard, with one horizontal axis reversed. */
  flipped(axis: "x" | "z"): Clipboard {
    return new Clipboard(this.store, composeTurns(this.turn, flipTurn(axis)));
  }

  /** Frees the blocks, for every view of them. The game keeps them in memory until this is called. */
  dispose(): void {
    this.store.dispose();
  }
}
