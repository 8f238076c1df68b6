import type { Reading } from "../../world/write/reading";
import type { Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { type Way, wayBack } from "../../geometry/way";
import type { Author } from "../../hands/change";
import { cellsOf, FULL_MASK, type Mask } from "../../region/mask";
import { Region, RegionBuilder } from "../../region/region";
import { type Section, sectionKey } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import type { Job } from "../../runtime/job";
import { specAt } from "../../world/read/block-at";
import { inBatches, maskOfCells } from "../../world/read/cells";
import { cellsHolding, type Piece, unionOf, within } from "../../world/snapshots/piece";
import { sentCells, sentCopies } from "../../world/snapshots/send";
import { inSteps } from "../../world/write/steps/steps";
import { CARRIED_AT_ONCE } from "../edit";
import type { Entry } from "../entry";
import { notesOfLeaving } from "../hands/notes-of";
import { contentIn, type Reliance, withSources } from "../layer";
import { type LayerStack, WORLD } from "../layer-stack";
import { decideMarks, type Mark, replacedSince, stops } from "../marks";
import { originOfId } from "../store/section-id";
import { compareLayers, exactlyShownUnder } from "../uncompared";
import { type Overhead, overheadOf, shownOf } from "./overhead";
import { type Pass, writeOwed } from "./pass";

/*
 * A move's containers and signs exist once. In their place the layer holds air, and before it is swapped, each is
 * taken as it is now from one end of its way and put into the layer at the other. If either end must stay, both do.
 */

/** The cells of one section that are ends of such ways, and what lies over them. */
interface Ends extends Section {
  readonly section: string;
  readonly overhead: Overhead;
  /** Where something is to be picked up, and where something is to be put down. */
  readonly starts: Mask;
  readonly goals: Mask;
}

function travels({ change, holds }: Mark): boolean {
  return change === "contents" && holds === undefined;
}

class Carrier {
  private readonly ends = new Map<string, Ends>();
  private readonly blocked = new RegionBuilder();
  /** Starts whose container someone has broken or replaced. */
  private readonly gone = new RegionBuilder();
  /** Starts in the world whose container may not end up under a later edit. */
  private readonly mustShow = new RegionBuilder();
  private readonly way: Way;
  private readonly back: Way;

  constructor(
    private readonly pass: Pass,
    private readonly move: Entry,
    private readonly redo: boolean,
  ) {
    [this.way, this.back] = redo ? [move.way!, wayBack(move.way!)] : [wayBack(move.way!), move.way!];
  }

  /** Carries what can be carried, and returns the ends that may now be swapped. */
  *run(): Job<Section[]> {
    const sections = [...this.pass.state.sections.sectionsOf(this.move.id)].map((section) => ({
      section,
      origin: originOfId(section),
    }));
    const ordered = yield* inLoadOrder(sections);
    for (const { section } of ordered) yield* this.survey(section);
    for (const ends of this.ends.values()) yield* this.blockWays(ends);
    yield* this.spreadBlocks();
    for (const ends of this.ends.values()) yield* this.carryFrom(ends);
    return [...this.ends.values()].map(({ origin, mask }) => ({ origin, mask: mask & ~this.blocked.maskAt(origin) }));
  }

  private *survey(section: string): Job {
    const { state, writer, recorder } = this.pass;
    const { move, redo } = this;
    yield 0.2;
    const stack = state.sections.stack(section);
    const { carriedFrom, carriedTo, undone, reliesOn } = stack.layer(move.id);
    const shown = shownOf(state.entries, stack, move);
    const mask = (carriedFrom | carriedTo) & (redo ? undone & shown : ~undone & ~shown);
    if (!mask) return;
    const { origin } = stack;
    const [starts, goals] = redo ? [carriedFrom & mask, carriedTo & mask] : [carriedTo & mask, carriedFrom & mask];
    yield* compareLayers(state, section, mask, move.id + 1);
    const ends = { section, origin, mask, starts, goals, overhead: yield* overheadOf(state, section, move.id, mask) };
    this.ends.set(sectionKey(origin), ends);
    if (redo) yield* this.blockUnready(ends, within(reliesOn, starts));
    yield* writer.stepper.step(origin, mask, 0.3);
    recorder.batch(() => this.lookAt(ends));
  }

  /** A move is redone only from the blocks that it was made on. */
  private *blockUnready({ section, origin }: Ends, reliances: readonly Reliance[]): Job {
    const { state } = this.pass;
    for (const { mask, on } of reliances) {
      const shown = yield* exactlyShownUnder(state, section, this.move.id, mask);
      const isRight = (other: Reliance): boolean => other.on === on || (other.on < on && !state.entries.get(on));
      for (const other of shown.filter((each) => !isRight(each))) {
        // The edit that it was made on has been undone, or a newer one has been redone.
        const { author } = state.entries.get(Math.max(on, other.on)) ?? this.move;
        this.block(author, origin, other.mask, state.entries.get(on));
      }
    }
  }

  private lookAt({ section, origin, mask, starts, overhead }: Ends): void {
    const { state, writer, force } = this.pass;
    const stack = state.sections.stack(section);
    stack.foldNotes(mask);
    stack.setMarks(WORLD, decideMarks(writer.dimension, { origin, mask }, stack.surface.marks, false));
    for (const demand of within(overhead.demandsOn(this.move.id), mask)) {
      if ((demand.on === this.move.id) !== this.redo) this.block(demand.by.author, origin, demand.mask, demand.by);
    }
    for (const cover of overhead.coversOf(mask)) {
      const over = state.entries.get(cover.id);
      if (over && (over.status === "damaged" || stack.layer(over.id).damage))
        this.block(over.author, origin, cover.mask);
      const marks = within(stack.contentOf(cover.id).marks, cover.mask);
      const gone = unionOf(marks.filter((mark) => replacedSince(mark, this.move))) & starts;
      this.gone.add(origin, gone);
      for (const mark of force ? [] : marks.filter((each) => stops(each, this.move, this.pass.keepsOwnWork))) {
        this.block(mark.author, origin, mark.mask & ~gone & (travels(mark) ? ~starts : FULL_MASK));
      }
      const worked = unionOf(marks.filter((mark) => travels(mark) && stops(mark, this.move, this.pass.keepsOwnWork)));
      if (!over && !force) this.mustShow.add(origin, cover.mask & starts & (this.redo ? worked : FULL_MASK));
    }
  }

  /** Blocks the ways that would end under a later edit, or of which only one end is to be swapped. */
  private *blockWays({ origin, starts, goals, overhead }: Ends): Job {
    const { state } = this.pass;
    yield 0.5;
    for (const cover of overhead.coversOf(goals)) {
      const over = state.entries.get(cover.id);
      for (const start of over ? sentCells(this.back, { origin, mask: cover.mask }) : []) {
        const buried = start.mask & this.mustShow.maskAt(start.origin) & ~this.gone.maskAt(start.origin);
        this.block(over!.author, start.origin, buried, over);
      }
    }
    for (const [mask, way] of [
      [starts, this.way],
      [goals, this.back],
    ] as const) {
      for (const other of sentCells(way, { origin, mask })) {
        const { undone } = state.stackAt(this.move.dimension, other.origin).layer(this.move.id);
        const behind =
          other.mask & (this.redo ? undone : ~undone) & ~(this.ends.get(sectionKey(other.origin))?.mask ?? 0n);
        for (const own of sentCells(wayBack(way), { origin: other.origin, mask: behind })) this.blockAlone(own);
      }
    }
  }

  /** One end that stays keeps the other, and that may be an end of the next way in a row. */
  private *spreadBlocks(): Job {
    const front = [...this.ends.values()].map(({ origin }): Section => ({ origin, mask: this.blocked.maskAt(origin) }));
    for (let next; (next = front.pop());) {
      const { origin, mask } = next;
      const ends = mask ? this.ends.get(sectionKey(origin)) : undefined;
      if (!ends) continue;
      const onward = sentCells(this.way, { origin, mask: mask & ends.starts & ~this.gone.maskAt(origin) });
      const back = sentCells(this.back, { origin, mask: mask & ends.goals });
      const live = back.map((start) => ({ ...start, mask: start.mask & ~this.gone.maskAt(start.origin) }));
      for (const other of [...onward, ...live])
        front.push({ ...other, mask: this.blocked.add(other.origin, other.mask) });
      yield 0.5;
    }
  }

  private *carryFrom({ section, origin, starts, overhead }: Ends): Job {
    const { writer, recorder } = this.pass;
    const gone = starts & this.gone.maskAt(origin);
    if (gone) recorder.batch(() => this.endWays({ origin, mask: gone }));
    for (const cover of overhead.coversOf(starts & ~gone & ~this.blocked.maskAt(origin))) {
      for (const batch of inBatches(cover.mask, CARRIED_AT_ONCE)) {
        yield* inSteps(writer, { origin, mask: batch }, (mask, reading) => {
          recorder.batch(() => this.carry(section, cover.id, this.withEmptyGoal({ origin, mask }), reading));
          return writer.changes.catchUp(writer.stepper);
        });
      }
    }
  }

  /** Leaves out what a step that was interrupted has carried already. */
  private withEmptyGoal(starts: Section): Mask {
    const { id, dimension } = this.move;
    let mask = 0n;
    for (const goal of sentCells(this.way, starts)) {
      const { blocks, undone } = this.pass.state.stackAt(dimension, goal.origin).layer(id);
      const open = withSources(within(blocks, goal.mask), []).flatMap((piece) =>
        cellsHolding(goal.origin, piece, (spec) => spec.open),
      );
      const empty = maskOfCells(goal.origin, open);
      mask |= unionOf(sentCells(this.back, { origin: goal.origin, mask: empty & (this.redo ? undone : ~undone) }));
    }
    return mask;
  }

  private carry(section: string, cover: number, mask: Mask, reading: Reading | undefined): void {
    if (!mask) return;
    const { state, writer } = this.pass;
    const stack = state.sections.stack(section);
    const { origin } = stack;
    if (cover === WORLD) {
      this.releaseSupports(stack, mask);
      writer.supersede(origin, mask);
    }
    const { blocks, marks } =
      cover === WORLD ? stack.takeFromWorld(writer.dimension, mask) : contentIn(stack.layer(cover), mask);
    stack.put(cover, mask, { blocks: [{ mask, source: air() }], marks: marks.filter((mark) => !travels(mark)) });
    const deliver = (before: readonly Piece[]): void =>
      this.deliver(origin, withSources(blocks, before), marks.filter(travels));
    if (cover === WORLD) writeOwed(this.pass, origin, mask, ({ before }) => deliver(before), reading);
    else deliver([]);
  }

  /** What held up someone's work need not stay when the work goes elsewhere. */
  private releaseSupports({ origin, surface }: LayerStack, mask: Mask): void {
    const { dimension } = this.pass.writer;
    for (const cell of cellsOf(origin, mask & unionOf(surface.marks.filter(travels)))) {
      for (const note of notesOfLeaving(dimension, { cell, spec: specAt(dimension, cell) }))
        this.pass.state.notes.add(note);
    }
  }

  private deliver(from: Vector3, blocks: readonly Piece[], marks: readonly Mark[]): void {
    const { state, recorder } = this.pass;
    const { id, dimension } = this.move;
    for (const { origin, pieces } of sentCopies(this.way, { origin: from, pieces: blocks }, recorder.namer()))
      state.stackAt(dimension, origin).setBlocks(id, pieces);
    for (const mark of marks) {
      for (const { origin, mask } of sentCells(this.way, { origin: from, mask: mark.mask })) {
        const stack = state.stackAt(dimension, origin);
        stack.setMarks(id, [...stack.layer(id).marks, { ...mark, mask }]);
      }
    }
  }

  /** A container that is gone has no way to go. Its two cells are from now on like any others. */
  private endWays(starts: Section): void {
    const { id, dimension } = this.move;
    const [start, goal] = this.redo ? (["carriedFrom", "carriedTo"] as const) : (["carriedTo", "carriedFrom"] as const);
    const end = ({ origin, mask }: Section, field: typeof start): void => {
      const stack = this.pass.state.stackAt(dimension, origin);
      stack.update(id, { [field]: stack.layer(id)[field] & ~mask });
    };
    end(starts, start);
    for (const section of sentCells(this.way, starts)) end(section, goal);
  }

  /** Blocks an end whose other end is outside a rollback's selection. That is told only if the selection is all that holds it. */
  private blockAlone({ origin, mask }: Section): void {
    const isClipped = this.pass.state.entries.overridesOf(this.move.id).some(({ clipped }) => clipped);
    if (isClipped) this.block(this.move.author, origin, mask);
    else this.blocked.add(origin, mask);
  }

  private block(author: Author, origin: Vector3, mask: Mask, by?: Entry): void {
    const { counts, targets, reports } = this.pass;
    this.blocked.add(origin, mask);
    if (reports && !(by && targets.has(by.id))) counts.keep(author, origin, mask);
  }
}

/** Takes along the containers and signs of a move that is about to be undone or redone. Tells whether any can go. */
export function* carry(pass: Pass, move: Entry): Job<boolean> {
  // A clipped rollback may want one part of a move undone while another is to be redone.
  const undone = yield* new Carrier(pass, move, false).run();
  const redone = yield* new Carrier(pass, move, true).run();
  const cleared = Region.ofSections([...undone, ...redone]);
  pass.cleared.set(move.id, cleared);
  return !cleared.isEmpty();
}
