import { world } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { type Way, wayBack } from "../../geometry/way";
import type { Mask } from "../../region/mask";
import type { Section } from "../../region/section";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { inBatches, maskOfCells } from "../../world/read/cells";
import { isHolder } from "../../world/read/contents";
import { cellsHolding, type Piece, unionOf, within } from "../../world/snapshots/piece";
import { sentCells, sentCopies } from "../../world/snapshots/send";
import { CARRIED_AT_ONCE } from "../edit";
import type { Entry } from "../entry";
import { type Layer, withSources } from "../layer";
import { countBelow, type LayerStack } from "../layer-stack";
import type { JournalState } from "../state";
import { touch } from "../work-queue";
import { shownOf } from "./overhead";
import type { ReplayCounts } from "./replay-counts";

/*
 * The containers and signs of a cut exist once, like a move's. Its paste *borrows* them from the cut's layer, which then
 * holds air and cannot be undone there. When the paste is undone it gives them back as they are by then, and before it is
 * redone it borrows them again.
 */

const MOST_LAYERS = 24;

/** The cut of a paste, while it is in the history. */
export function cutOf({ entries }: JournalState, { cut }: Entry): Entry | undefined {
  const entry = cut === undefined ? undefined : entries.get(cut);
  return entry && !entry.dropping && entry.status !== "damaged" ? entry : undefined;
}

/** The cuts of some edits, and the pastes that wait for their containers. */
export function linkedTo(state: JournalState, edits: readonly Entry[]): Entry[] {
  const pastes = [...state.entries.stuck].filter((paste) => {
    const cut = paste.cut === undefined ? undefined : state.entries.get(paste.cut);
    return edits.some((edit) => edit.id === paste.cut || (!!cut && touch(edit, cut)));
  });
  return [...pastes, ...[...edits, ...pastes].flatMap((edit) => cutOf(state, edit) ?? [])];
}

/** The containers and signs that a layer holds among some cells. */
export function holdersIn(stack: LayerStack, id: number, mask: Mask): Piece[] {
  return withSources(within(stack.layer(id).blocks, mask), []).flatMap((piece) =>
    within([piece], maskOfCells(stack.origin, cellsHolding(stack.origin, piece, isHolder))),
  );
}

function setBits(
  stack: LayerStack,
  id: number,
  field: "lent" | "borrowed" | "carriedTo",
  mask: Mask,
  on: boolean,
): void {
  const old = stack.layer(id)[field];
  if (mask) stack.update(id, { [field]: on ? old | mask : old & ~mask });
}

/** Moves the containers and signs among some cells of one layer to another, and returns the cells that they left. */
function handOver(state: JournalState, from: Entry, { origin, mask }: Section, to: Entry, way: Way): Mask {
  const stack = state.stackAt(from.dimension, origin);
  const pieces = holdersIn(stack, from.id, mask);
  if (pieces.length === 0) return 0n;
  for (const sent of sentCopies(way, { origin, pieces }, state.sections.snapshots.namer(to.dimension)))
    state.stackAt(to.dimension, sent.origin).setBlocks(to.id, sent.pieces);
  stack.setBlocks(from.id, [{ mask: unionOf(pieces), source: air() }]);
  return unionOf(pieces);
}

/** Works on the cells of a paste that `pick` gives, a few at a time, and tells whether there were any. */
function* inCells(
  state: JournalState,
  paste: Entry,
  pick: (layer: Layer, shown: Mask) => Mask,
  work: (stack: LayerStack, mask: Mask) => void,
): Job<boolean> {
  let found = false;
  for (const section of [...state.sections.sectionsOf(paste.id)]) {
    yield 0.1;
    const stack = state.sections.stack(section);
    const layer = stack.layer(paste.id);
    for (const mask of inBatches(
      layer.carriedTo && pick(layer, shownOf(state.entries, stack, paste)),
      CARRIED_AT_ONCE,
    )) {
      yield 4;
      state.sections.change(() => work(state.sections.stack(section), mask));
      found = true;
    }
  }
  return found;
}

/** Gives back to its cut what a paste has borrowed and no longer shows. Tells whether there was any. */
export function giveBack(state: JournalState, paste: Entry): Job<boolean> {
  const [cut, back] = [cutOf(state, paste), wayBack(paste.way!)];
  const due = ({ borrowed, undone }: Layer, shown: Mask): Mask => borrowed & undone & ~shown;
  return inCells(state, paste, due, (stack, mask) => {
    const cells = { origin: stack.origin, mask };
    // A container that has been broken has no way to go, and its two cells are from now on like any others.
    setBits(stack, paste.id, "carriedTo", mask & ~(cut ? handOver(state, paste, cells, cut, back) : 0n), false);
    setBits(stack, paste.id, "borrowed", mask, false);
    for (const home of cut ? sentCells(back, cells) : [])
      setBits(state.stackAt(cut!.dimension, home.origin), cut!.id, "lent", home.mask, false);
  });
}

function wanted({ carriedTo, borrowed, undone }: Layer, shown: Mask): Mask {
  return carriedTo & ~borrowed & undone & shown;
}

/** The cells in which a cut holds no container now, or not its own, but will again once an older move or paste is undone or redone. */
function stillToCome(stack: LayerStack, cut: number, mask: Mask): Mask {
  const empty = mask & ~unionOf(holdersIn(stack, cut, mask));
  const older = empty ? stack.ids.slice(0, countBelow(stack.ids, cut)).slice(-MOST_LAYERS) : [];
  const elsewhere = ({ undone, carriedFrom, carriedTo }: Layer): Mask => (undone & carriedTo) | (~undone & carriedFrom);
  const replaced = within(stack.layer(cut).reliesOn, mask).map(({ mask, on }) => ({
    mask: mask & stack.layer(on).undone & stack.layer(on).carriedTo,
  }));
  return older.reduce((all, id) => all | (empty & elsewhere(stack.layer(id))), unionOf(replaced));
}

/** Gives some cells of a paste what its cut holds for them, and tells whether the cut had any of those cells free. */
function lend(state: JournalState, cut: Entry, paste: Entry, stack: LayerStack, mask: Mask): boolean {
  const way = paste.way!;
  let wasFree = false;
  for (const { origin, mask: asked } of sentCells(wayBack(way), { origin: stack.origin, mask })) {
    const home = state.stackAt(cut.dimension, origin);
    const { undone, lent } = home.layer(cut.id);
    const free = asked & ~undone & ~lent & ~stillToCome(home, cut.id, asked);
    const given = handOver(state, cut, { origin, mask: free }, paste, way);
    setBits(home, cut.id, "lent", given, true);
    setBits(stack, paste.id, "borrowed", unionOf(sentCells(way, { origin, mask: given })), true);
    setBits(stack, paste.id, "carriedTo", unionOf(sentCells(way, { origin, mask: free ^ given })), false);
    if (free) wasFree = true;
  }
  return wasFree;
}

/** Borrows for a paste that is to be redone what its cut holds. Tells whether it can now redo more. */
export function* borrow(state: JournalState, paste: Entry): Job<boolean> {
  const cut = cutOf(state, paste);
  let hasMore = !cut;
  const hasWanted = yield* inCells(state, paste, wanted, (stack, mask) => {
    if (!cut) setBits(stack, paste.id, "carriedTo", mask, false);
    else if (lend(state, cut, paste, stack, mask)) hasMore = true;
  });
  return hasWanted && hasMore;
}

/** The pastes of a cut that stay in the history, newest first. */
export function* pastesOf({ entries }: JournalState, cut: Entry): Job<Entry[]> {
  const all = cut.lends && cut.status !== "damaged" ? entries.listed() : [];
  return (yield* flatMapInSteps(all, (entry) => (entry.cut === cut.id ? [entry] : []))).reverse();
}

/** Gives a paste that is undone what its cut holds for it, before that leaves the history. */
export function* bequeath(state: JournalState, cut: Entry, paste: Entry): Job {
  const lacking = ({ carriedTo, borrowed, undone }: Layer): Mask => carriedTo & ~borrowed & undone;
  yield* inCells(state, paste, lacking, (stack, mask) => lend(state, cut, paste, stack, mask));
}

/** Notes whether a paste has containers on the wrong side. With `counts`, it tells of those that it could not get. */
export function* noteStuck(state: JournalState, paste: Entry, counts: ReplayCounts | undefined): Job {
  const unsettled = (layer: Layer, shown: Mask): Mask => wanted(layer, shown) | (layer.borrowed & ~shown);
  const stuck = yield* inCells(state, paste, unsettled, (stack, mask) =>
    counts
      ?.in(world.getDimension(paste.dimension))
      .keep(paste.author, stack.origin, mask & ~stack.layer(paste.id).borrowed),
  );
  if (stuck !== !!paste.stuck) state.entries.updateLater(paste, { stuck: stuck || undefined });
}

/** Tells of the cells that a cut could not undo, since their containers are lent. */
export function* countLent(state: JournalState, cut: Entry, counts: ReplayCounts): Job {
  for (const section of cut.lends ? [...state.sections.sectionsOf(cut.id)] : []) {
    const stack = state.sections.stack(section);
    const { lent } = stack.layer(cut.id);
    if (lent)
      counts
        .in(world.getDimension(cut.dimension))
        .keep(cut.author, stack.origin, lent & ~shownOf(state.entries, stack, cut));
    yield 0.02;
  }
}
