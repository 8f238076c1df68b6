import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import { isSameType, isVacant } from "../hands/likeness";
import { cellsOf, type Mask } from "../region/mask";
import { specAt } from "../world/read/block-at";
import { maskOfCells } from "../world/read/cells";
import {
  merged,
  mergedInto,
  type Piece,
  readerOf,
  sameBlocks,
  sameSource,
  unionOf,
  within,
} from "../world/snapshots/piece";
import { vacantCells } from "../world/write/attachments/stand-ins";
import {
  asCompared,
  type Content,
  contentIn,
  type Layer,
  NO_CONTENT,
  type Patch,
  replaced,
  uncomparedIn,
  type Waiting,
  withSources,
} from "./layer";
import { isReplacement, type Mark, marksUnder, mergedMarks } from "./marks";
import { originOfId } from "./store/section-id";

/** Stands for the world where the id of a layer is expected. No entry has this id. */
export const WORLD = 0;

/** What is saved of each section. */
export interface SavedSections {
  /** The ids of its layers, rising. */
  ids(section: string): readonly number[];
  layer(section: string, id: number): Layer;
  surface(section: string): Content;
  waiting(section: string): readonly Waiting[];
  /** The heights, from 0 to 15, of its layers of cells that have notes of work by hand. */
  layersWithNotes(section: string): readonly number[];
  notes(section: string, y: number): string;
  /** Makes marks of all that hands have done to some of its cells. */
  fold(stack: LayerStack, mask: Mask): void;
}

/**
 * The layers over one section, in order of id, with the world on top. It only moves references: its caller captures
 * the patches that are left without a source, and writes the blocks that the world is owed.
 *
 * Undo and redo are one operation. A layer swaps what it holds with the next applied layer above it, or with the world
 * if there is none. So any order of undos ends at the original, any order of redos at the edited world, and every block
 * exists exactly once.
 */
export class LayerStack {
  /** What differs from the saved section. */
  readonly changedLayers = new Map<number, Layer>();
  changedSurface?: Content;
  changedWaiting?: readonly Waiting[];
  changedNotes?: Map<number, string>;
  private knownOrigin?: Vector3;

  constructor(
    readonly section: string,
    private readonly saved: SavedSections,
  ) {}

  get origin(): Vector3 {
    return (this.knownOrigin ??= originOfId(this.section));
  }

  /** Forgets its changes, which are now part of the saved section. */
  noteSaved(): void {
    this.changedLayers.clear();
    this.changedSurface = this.changedWaiting = this.changedNotes = undefined;
  }

  /** The ids of the saved layers, rising. */
  get ids(): readonly number[] {
    return this.saved.ids(this.section);
  }

  /** The marks on the world's blocks, and the blocks that the world is owed because their write has not been made. */
  get surface(): Content {
    return this.changedSurface ?? this.saved.surface(this.section);
  }

  get waiting(): readonly Waiting[] {
    return this.changedWaiting ?? this.saved.waiting(this.section);
  }

  /** The heights, from 0 to 15, at which it may have notes. */
  get layersWithNotes(): readonly number[] {
    const saved = this.saved.layersWithNotes(this.section);
    return this.changedNotes ? [...new Set([...saved, ...this.changedNotes.keys()])] : saved;
  }

  /** The text of the notes at a height. */
  notesAt(y: number): string {
    return this.changedNotes?.get(y) ?? this.saved.notes(this.section, y);
  }

  setNotes(y: number, text: string): void {
    (this.changedNotes ??= new Map()).set(y, text);
  }

  /** Brings the surface's marks on some cells up to date. Call it before reading them. */
  foldNotes(mask: Mask): void {
    if (mask) this.saved.fold(this, mask);
  }

  layer(id: number): Layer {
    return this.changedLayers.get(id) ?? this.saved.layer(this.section, id);
  }

  /** The id of the highest layer below an id. */
  below(id: number): number | undefined {
    const { ids } = this;
    return ids[countBelow(ids, id) - 1];
  }

  /** The id of the lowest layer above an id. */
  above(id: number): number | undefined {
    const { ids } = this;
    return ids[countBelow(ids, id + 1)];
  }

  update(id: number, change: Partial<Layer>): void {
    this.changedLayers.set(id, { ...this.layer(id), ...change });
  }

  /** What a layer holds, or with {@link WORLD}, the surface. */
  contentOf(cover: number): Content {
    return cover === WORLD ? this.surface : this.layer(cover);
  }

  /** Replaces what a layer or the surface has for some cells. */
  put(cover: number, mask: Mask, content: Content): void {
    if (cover === WORLD) {
      const { blocks, marks } = this.surface;
      const isBlank = content.blocks.length + content.marks.length === 0;
      if (isBlank && !((unionOf(blocks) | unionOf(marks)) & mask)) return;
      this.changedSurface = replaced(this.surface, mask, content);
    } else {
      const layer = this.layer(cover);
      this.update(cover, { ...replaced(layer, mask, content), ...asCompared(layer, mask) });
    }
  }

  /** Replaces the blocks that a layer holds in some cells, and leaves their marks. */
  setBlocks(id: number, blocks: readonly Piece[]): void {
    const mask = unionOf(blocks);
    this.put(id, mask, { blocks, marks: within(this.layer(id).marks, mask) });
  }

  setMarks(cover: number, marks: readonly Mark[]): void {
    if (marks === this.contentOf(cover).marks) return;
    if (cover === WORLD) this.changedSurface = { ...this.surface, marks: mergedMarks(marks) };
    else this.update(cover, { marks: mergedMarks(marks) });
  }

  /** The blocks that the world is owed. */
  owed(): Piece[] {
    return withSources(this.surface.blocks, []);
  }

  /** Notes that cells have been written. */
  settle(mask: Mask): void {
    const { blocks, marks } = this.surface;
    if (unionOf(blocks) & mask) this.changedSurface = { blocks: within(blocks, ~mask), marks };
  }

  /** The cells that are still free for some waiting blocks. A liquid may have run in, but not have been poured by hand. */
  vacantFor(dimension: Dimension, { mask, standIn }: { mask: Mask; standIn?: BlockSpec }): Mask {
    const vacant = vacantCells(dimension, this.origin, mask, standIn);
    this.foldNotes(vacant);
    const byHand = unionOf(this.surface.marks.filter(isReplacement));
    if (!(vacant & byHand)) return vacant;
    const isPoured = (cell: Vector3): boolean => {
      const spec = specAt(dimension, cell);
      return !isVacant(spec) && !(standIn && isSameType(spec, standIn));
    };
    return vacant & ~maskOfCells(this.origin, cellsOf(this.origin, vacant & byHand).filter(isPoured));
  }

  /** Takes what some cells of the world stand for: a block that they are owed, else one that waits, else their own. */
  takeFromWorld(dimension: Dimension, mask: Mask): Content {
    this.foldNotes(mask);
    if (this.surface === NO_CONTENT && this.waiting.length === 0) return { blocks: mask ? [{ mask }] : [], marks: [] };
    const { blocks: owed, marks } = contentIn(this.surface, mask);
    const blocks: Patch[] = [...owed];
    this.forgetStanding(dimension, mask);
    let rest = mask & ~unionOf(owed);
    for (const waiting of within(this.waiting, rest).reverse()) {
      const vacant = this.vacantFor(dimension, { ...waiting, mask: waiting.mask & rest });
      if (!vacant) continue;
      blocks.push({ mask: vacant, source: waiting.source, wet: waiting.wet });
      this.removeWaiting([{ ...waiting, mask: vacant }]);
      rest &= ~vacant;
    }
    this.put(WORLD, mask, NO_CONTENT);
    return { blocks: rest ? [...blocks, { mask: rest }] : blocks, marks };
  }

  /** Undoes the applied and redoes the undone among some cells of a layer, by a swap with what lies over them. */
  swap(dimension: Dimension, id: number, cover: number, mask: Mask): void {
    const upper = cover === WORLD ? this.takeFromWorld(dimension, mask) : contentIn(this.layer(cover), mask);
    const own = this.layer(id);
    this.put(cover, mask, contentIn(own, mask));
    this.changedLayers.set(id, { ...own, ...replaced(own, mask, upper), undone: own.undone ^ mask });
    const uncompared = uncomparedIn(own) & mask;
    if (!uncompared) return;
    const given = withSources(within(own.blocks, uncompared), []);
    this.update(id, { uncompared: mergedInto(within(own.uncompared!, ~uncompared), given, sameBlocks) });
    this.update(id, asCompared(this.layer(id), cover === WORLD ? unionOf(upper.marks) : mask));
  }

  /** Puts the world's blocks under a new layer, which is about to write there. Cells that it has keep what they hold. */
  cover(dimension: Dimension, id: number, before: readonly Piece[]): void {
    const { blocks: had, drained } = this.layer(id);
    const fresh = had.length > 0 ? unionOf(before) & ~unionOf(had) : unionOf(before);
    if (!fresh) return;
    const taken = this.takeFromWorld(dimension, fresh);
    const blocks = withSources(taken.blocks, before);
    const marks = marksUnder(id, taken.marks);
    if (!(drained & fresh)) return this.put(id, fresh, { blocks, marks });
    const wet = within(blocks, drained).map((piece) => ({ ...piece, wet: true }));
    this.put(id, fresh, { blocks: [...within(blocks, ~drained), ...wet], marks });
    this.update(id, { drained: drained & ~fresh });
  }

  /** Puts blocks that have been set aside under a new layer, in place of whatever stands in for them. */
  coverAside(id: number, blocks: readonly Piece[]): void {
    const mask = unionOf(blocks);
    this.foldNotes(mask);
    const marks = marksUnder(id, within(this.surface.marks, mask));
    this.removeWaiting(blocks);
    this.put(WORLD, mask, NO_CONTENT);
    this.put(id, mask, { blocks: withSources(blocks, []), marks });
  }

  /** Takes cells out of a new layer, since they hold what they did. */
  uncover(id: number, mask: Mask): void {
    const marks = within(this.layer(id).marks, mask);
    this.put(id, mask, NO_CONTENT);
    if (marks.length > 0) this.setMarks(WORLD, [...this.surface.marks, ...marks]);
  }

  /** Gives the patches that stand for blocks of the world their captured source. */
  resolve(captured: readonly Piece[]): void {
    this.changedLayers.forEach(({ blocks }, id) => {
      if (blocks.some(({ source }) => !source))
        this.update(id, { blocks: merged(withSources(blocks, captured), sameBlocks) });
    });
  }

  /** Makes blocks wait, in place of the same blocks and of any whose wait in those cells was only provisional. */
  addWaiting(blocks: readonly Waiting[]): void {
    if (blocks.length === 0) return;
    this.removeWaiting(blocks);
    const others = withoutCells(this.waiting, unionOf(blocks), ({ provisional }) => !!provisional);
    const alike = (a: Waiting, b: Waiting): boolean =>
      sameBlocks(a, b) && a.from === b.from && a.standIn === b.standIn && a.provisional === b.provisional;
    this.changedWaiting = mergedInto(others, blocks, alike);
  }

  /** Ends the provisional wait of those blocks that turn out to be in the world. */
  forgetStanding(dimension: Dimension, mask: Mask): void {
    for (const blocks of within(this.waiting, mask)) {
      if (!blocks.provisional) continue;
      const read = readerOf(blocks.source);
      const stands = (cell: Vector3): boolean => read(cell)?.id === specAt(dimension, cell).id;
      this.removeWaiting([
        { ...blocks, mask: maskOfCells(this.origin, cellsOf(this.origin, blocks.mask).filter(stands)) },
      ]);
    }
  }

  /** Ends the wait of some blocks. */
  removeWaiting(blocks: readonly Piece[]): void {
    for (const { mask, source } of blocks) {
      const { waiting } = this;
      const rest = withoutCells(waiting, mask, (old) => sameSource(old.source, source));
      if (rest !== waiting) this.changedWaiting = rest;
    }
  }
}

/** Takes cells out of those waiting blocks that are meant. If that changes nothing, it returns the same list. */
function withoutCells(waiting: readonly Waiting[], mask: Mask, isMeant: (old: Waiting) => boolean): readonly Waiting[] {
  let rest = waiting;
  for (let index = waiting.length - 1; index >= 0; index--) {
    const old = waiting[index];
    if (old.mask & mask && isMeant(old)) rest = rest.toSpliced(index, 1, ...within([old], ~mask));
  }
  return rest;
}

/** How many of some rising ids are below one. */
export function countBelow(ids: readonly number[], id: number): number {
  let [low, high] = [0, ids.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ids[middle] < id) low = middle + 1;
    else high = middle;
  }
  return low;
}
