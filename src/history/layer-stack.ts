import type { Mask } from "../region/mask";
import { merged, type Piece, sameSource, type Source, unionOf, within } from "../world/snapshots/piece";
import type { Author } from "./entry";

/** Marks a block as someone's own work, which edits up to `after` by other authors may not overwrite. */
export interface Hand {
  readonly author: Author;
  readonly after: number;
  /** The block is not theirs, but holds up one that is. */
  readonly prop?: boolean;
}

/** Cells and the blocks that are kept for them. With no source, those are the blocks now in the world. */
export interface Held {
  readonly mask: Mask;
  readonly source?: Source;
  readonly hand?: Hand;
}

/** Cells of one layer. An applied patch holds the blocks under the layer, and an undone one the layer's own. */
export interface Patch extends Held {
  readonly applied: boolean;
  /** The layer whose forced undo or redo took this patch out of the way. */
  readonly liftedBy?: number;
}

/** Where a stack gets its layers. */
export interface LayerReader {
  read(id: number): readonly Patch[];
  /** The cells that a layer may cover if it is damaged, and otherwise `undefined`. */
  damage(id: number): Mask | undefined;
}

/** Told of cells that a toggle leaves showing the work of a later layer or of a player's hand. */
export type OnKept = (mask: Mask, by: number | Author) => void;

function alike(a: Held & Partial<Patch>, b: Held & Partial<Patch>): boolean {
  const sameHand = a.hand?.author.id === b.hand?.author.id && a.hand?.after === b.hand?.after;
  const sameState = a.applied === b.applied && a.liftedBy === b.liftedBy && a.hand?.prop === b.hand?.prop;
  return sameHand && sameState && sameSource(a.source, b.source);
}

/**
 * The layers over one 16³ section, in order of id, with the world's surface on top. It only moves references: the caller
 * captures the patches that are left without a source, and writes the parts of the surface that have one.
 *
 * Undo and redo are one operation. A layer swaps what it holds with the next applied layer above it, or with the world
 * if there is none. So any order of undos ends at the original, any order of redos at the edited world, and every block
 * exists exactly once.
 */
export class LayerStack {
  /** The layers that differ from what is saved. */
  readonly changed = new Map<number, readonly Patch[]>();
  surfaceChanged = false;

  /** The surface lists only cells that are someone's own work, or that are owed a block which is not yet written. */
  constructor(
    readonly section: string,
    private ids: readonly number[],
    private readonly reader: LayerReader,
    public surface: readonly Held[],
  ) {}

  /** The patches of a layer. */
  patches(id: number): readonly Patch[] {
    return this.changed.get(id) ?? this.reader.read(id);
  }

  /** Replaces the patches of a layer. */
  set(id: number, patches: readonly Patch[]): void {
    this.changed.set(id, patches.length > 1 ? merged(patches, alike) : patches);
  }

  /** Adds patches to a layer. */
  add(id: number, patches: readonly Patch[]): void {
    this.set(id, [...this.patches(id), ...patches]);
  }

  /** Whether a layer's record is whole. */
  isReadable(id: number): boolean {
    return this.reader.damage(id) === undefined;
  }

  /** The cells of a layer; for a damaged one, all that it may have had. */
  cellsOf(id: number): Mask {
    return this.reader.damage(id) ?? unionOf(this.patches(id));
  }

  /** Notes which layer has lifted some cells of another, or that none has. */
  setLifted(id: number, mask: Mask, liftedBy: number | undefined): void {
    if (!mask) return;
    const patches = this.patches(id);
    this.set(id, [...within(patches, ~mask), ...within(patches, mask).map((patch) => ({ ...patch, liftedBy }))]);
  }

  /** The ids of the layers above one, lowest first. */
  above(id: number): number[] {
    return this.ids.filter((other) => other > id);
  }

  /** The part of a mask that any layer but one covers. */
  coveredBesides(id: number, mask: Mask): Mask {
    let free = mask;
    for (let index = this.ids.length - 1; index >= 0 && free; index--) {
      const other = this.ids[index];
      if (other !== id) free &= ~this.cellsOf(other);
    }
    return mask & ~free;
  }

  /** The blocks that the world is owed. */
  owed(): Piece[] {
    const pieces = this.surface.flatMap(({ mask, source }) => (source ? [{ mask, source }] : []));
    return merged(pieces, (a, b) => sameSource(a.source, b.source));
  }

  /** Notes that cells have been written. */
  settle(mask: Mask): void {
    const paid = within(this.surface, mask).filter((held) => held.source);
    if (paid.length > 0)
      this.setSurface(
        unionOf(paid),
        paid.map(({ mask, hand }) => ({ mask, hand })),
      );
  }

  /** Puts cells under the newest layer, which is about to write them. Those that it has already keep what they hold. */
  cover(id: number, mask: Mask): void {
    const fresh = this.surfaceIn(mask & ~unionOf(this.patches(id)));
    const patches = fresh.map(({ hand, ...held }) => ({
      ...held,
      applied: true,
      hand: hand && hand.after < id ? hand : undefined,
    }));
    if (patches.length > 0) this.add(id, patches);
    this.setSurface(mask, []);
  }

  /** Gives the patches that stand for blocks of the world a captured source. */
  resolve(capture: (mask: Mask) => readonly Piece[]): void {
    const live = unionOf([...this.changed.values()].flat().filter((patch) => !patch.source));
    if (!live) return;
    const pieces = capture(live);
    for (const [id, patches] of this.changed) {
      const filled = (patch: Patch): Patch[] =>
        patch.source ? [patch] : within(pieces, patch.mask).map(({ mask, source }) => ({ ...patch, mask, source }));
      this.set(id, patches.flatMap(filled));
    }
  }

  /** Undoes the applied and redoes the undone among some cells of a layer, and returns those that it could. */
  toggle(id: number, mask: Mask, mayTake: (hand: Hand) => boolean, onKept?: OnKept): Mask {
    let toggled = 0n;
    const swap = <T extends Held>(upper: readonly T[]): T[] =>
      upper.flatMap((taken) => {
        const { hand } = taken;
        if (hand && hand.after >= id && !mayTake(hand)) {
          onKept?.(taken.mask, hand.author);
          return [taken];
        }
        const own = within(this.patches(id), taken.mask);
        const swapped = own.map(({ mask, applied }) => ({ mask, applied: !applied, source: taken.source, hand }));
        this.set(id, [...within(this.patches(id), ~taken.mask), ...swapped]);
        toggled |= taken.mask;
        return own.map((given) => ({ ...taken, mask: given.mask, source: given.source, hand: given.hand }));
      });
    const exposed = this.rise(id, mask, (upper, cells) => {
      const before = toggled;
      if (!this.isReadable(upper)) return onKept?.(cells, upper);
      const patches = this.patches(upper);
      this.set(upper, [...within(patches, ~cells), ...swap(within(patches, cells))]);
      onKept?.(toggled & ~before, upper);
    });
    if (exposed) this.setSurface(exposed, swap(this.surfaceIn(exposed)));
    return toggled;
  }

  /** The part of a mask that no applied layer above one covers. */
  exposed(id: number, mask: Mask): Mask {
    return this.rise(id, mask, () => undefined);
  }

  /** Marks cells of the world as a player's own work. */
  mark(mask: Mask, author: Author): void {
    if (this.ids.length > 0) this.setSurface(mask, [{ mask, hand: { author, after: this.ids.at(-1)! } }]);
  }

  /** Marks cells as holding up a player's work, or with no author takes that mark away. Other marks stay. */
  prop(mask: Mask, author: Author | undefined): void {
    if (this.ids.length === 0) return;
    const hand = author && { author, after: this.ids.at(-1)!, prop: true };
    this.setSurface(
      mask,
      this.surfaceIn(mask).map((held) => (held.hand && !held.hand.prop ? held : { ...held, hand })),
    );
  }

  /** Removes a layer. With an author, its applied cells become that author's own work, which older layers respect. */
  drop(id: number, author: Author | undefined): void {
    // Dropping a clipped revert may just have emptied other layers.
    this.ids = this.ids.filter((other) => other !== id && this.changed.get(other)?.length !== 0);
    const [lowest = Infinity] = this.ids;
    if (author && lowest < id) {
      const own = <T extends Held>(held: T): T => ({
        ...held,
        hand: held.hand && held.hand.after >= id ? held.hand : { author, after: id },
      });
      const applied = this.reader.damage(id) ?? unionOf(this.patches(id).filter((patch) => patch.applied));
      const exposed = this.rise(id, applied, (upper, cells) => {
        if (!this.isReadable(upper)) return;
        const patches = this.patches(upper);
        this.set(upper, [...within(patches, ~cells), ...within(patches, cells).map(own)]);
      });
      this.setSurface(exposed, this.surfaceIn(exposed).map(own));
    }
    this.changed.set(id, []);
    const stale = this.surface.filter(({ hand, source }) => lowest === Infinity || (!source && hand!.after < lowest));
    this.setSurface(unionOf(stale), []);
  }

  /** Hands each cell to the first applied layer above one that covers it, and returns the cells that reach the world. */
  private rise(id: number, mask: Mask, visit: (upper: number, cells: Mask) => void): Mask {
    for (const upper of this.above(id)) {
      if (!mask) break;
      const cells = mask & (this.reader.damage(upper) ?? unionOf(this.patches(upper).filter((patch) => patch.applied)));
      if (cells) visit(upper, cells);
      mask &= ~cells;
    }
    return mask;
  }

  private surfaceIn(mask: Mask): Held[] {
    const listed = within(this.surface, mask);
    const rest = mask & ~unionOf(listed);
    return rest ? [...listed, { mask: rest }] : listed;
  }

  private setSurface(mask: Mask, held: readonly Held[]): void {
    const listed = held.filter(({ source, hand }) => source ?? hand);
    if (listed.length === 0 && !(unionOf(this.surface) & mask)) return;
    this.surface = merged([...within(this.surface, ~mask), ...listed], alike);
    this.surfaceChanged = true;
  }
}
