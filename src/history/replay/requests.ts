import { BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Author } from "../../hands/change";
import { toShape } from "../../region/area";
import { flatMapInSteps, type Job } from "../../runtime/job";
import type { Entry } from "../entry";
import { HistoryError } from "../errors";
import type { Gate } from "../gate";
import { editsUnder, infoOf, inForce, overrideOf, stackOf } from "../in-force";
import type { ReplayResult, RollbackOptions, StepOptions } from "../requests";
import { keepRuling, refuseToOverrule, rulerOver } from "../rulings";
import type { JournalState } from "../state";
import type { Ticket } from "../work-queue";
import { linkedTo } from "./lending";
import { preview } from "./preview";
import { type Replay, stuckNear } from "./reconciler";
import { overrule, replay } from "./replay";
import { canOverride, overrideEntries } from "./reverts";

/** An undo, a redo, a revert, a restore or a rollback that has its turn. */
export interface ReplayRequest {
  readonly state: JournalState;
  readonly author: Author;
  readonly gate?: Gate;
  readonly ticket: Ticket;
  readonly how: Replay;
  /** It may not go against other authors' decisions. */
  readonly defers: boolean;
  /** The entries that it has got through. */
  readonly done: Entry[];
}

/** What a replay adds to its counts. */
export type Ending = Pick<ReplayResult, "end" | "gap" | "vetoed">;

/** Waits for the areas of some entries. They are chosen again afterwards, since the wait may have changed the history. */
function* holdAreas({ state, ticket }: ReplayRequest, choose: () => Entry[] | Job<Entry[]>): Job<Entry[]> {
  function* chooseNow(): Job<Entry[]> {
    const chosen = choose();
    return Array.isArray(chosen) ? chosen : yield* chosen;
  }
  for (let chosen = yield* chooseNow(); ;) {
    const edits = yield* flatMapInSteps(chosen, (entry) => editsUnder(state.entries, entry));
    yield* state.queue.hold(ticket, [...edits, ...stuckNear(state, edits), ...linkedTo(state, edits)]);
    const now = yield* chooseNow();
    if (now.length === chosen.length && now.every((entry, index) => entry === chosen[index])) return now;
    chosen = now;
  }
}

/** Throws unless the author may replay some entries. A cut and its paste change each other's cells. */
function* passGate({ state, gate, author }: ReplayRequest, entries: readonly Entry[]): Job {
  if (!gate) return;
  const edits = yield* flatMapInSteps(entries, (entry) => editsUnder(state.entries, entry));
  yield* gate.replay(author, [...edits, ...linkedTo(state, edits)]);
}

/** Undoes or redoes the next entries of an author's stack. */
export function* goThroughStack(
  request: ReplayRequest,
  direction: "undo" | "redo",
  count: number,
  approve?: StepOptions["approve"],
): Job<Ending> {
  const { state, author, how, done } = request;
  const next = (): Entry[] => {
    const { value } = stackOf(state.entries, author, direction).next();
    return value ? [value] : [];
  };
  while (done.length < count) {
    how.progress.cancellable = true;
    const [entry] = yield* holdAreas(request, next);
    if (!entry) return { end: (direction === "undo" && state.entries.trimmed(author)) || "empty" };
    // Undoing an edit of which a part has been rolled back only takes back the rest, and redoing it only that rest.
    const staysWithin = !entry.reverts || entry.joins;
    const isRuled = editsUnder(state.entries, entry).some(({ ruledBy }) => ruledBy);
    if (request.defers && (!staysWithin || (isRuled && direction === "redo")))
      refuseToOverrule(state.entries, entry, author.id);
    yield* passGate(request, [entry]);
    if (approve && approve(yield* preview(state, entry, direction, how), infoOf(state.entries, entry)) === false)
      return { vetoed: true };
    yield* replay(state, entry, direction, how);
    done.push(entry);
  }
  return {};
}

/** Reverts or restores one entry. */
export function* overrideOne(request: ReplayRequest, id: number, verb: "revert" | "restore"): Job<Ending> {
  const { state, author, how } = request;
  const restores = verb === "restore" || undefined;
  const find = (): Entry[] =>
    [state.entries.get(id) ?? []].flat().filter((entry) => !entry.dropping && entry.status !== "tracking");
  const [target] = yield* holdAreas(request, find);
  if (!target) throw new HistoryError(`There is no edit #${id} in the history.`);
  if (request.defers) refuseToOverrule(state.entries, target, author.id);
  yield* passGate(request, [target]);
  if (canOverride(state, target, !!restores)) {
    yield* overrideEntries(state, { author, name: `${verb} #${id}`, targets: [target], restores }, how);
  } else if (how.force && canOverride(state, target, !restores)) {
    keepRuling(state.entries, target, author);
    yield* overrule(state, target, how);
  } else {
    const past = restores ? "restored" : "reverted";
    throw new HistoryError(`Edit #${id} is ${infoOf(state.entries, target).state}, so it cannot be ${past}.`);
  }
  request.done.push(target);
  return {};
}

/** Reverts the edits that an author has made or restored. */
export function* rollBackAuthor(
  request: ReplayRequest,
  whose: string,
  { since = 0, within }: RollbackOptions,
): Job<Ending> {
  const { state, author, how, done } = request;
  const { entries } = state;
  const clip = within && { ...within, shape: toShape(within.shape) };
  const box = clip?.shape.bounds;
  const meets = ({ dimension, bounds }: Entry): boolean =>
    !clip || (dimension === clip.dimension.id && !!box && !!bounds && BoundingBoxUtils.intersects(box, bounds));
  const isMeant = (entry: Entry): boolean =>
    entry.time >= since && (!entry.reverts || (!!entry.restores && inForce(entries, entry)));
  let [searches, newest] = [0, 0];
  function* find(): Job<Entry[]> {
    // What the author does after the first wait is left, or one who kept editing could put the rollback off for ever.
    if (searches++ < 2) newest = entries.lastId;
    const edits = yield* flatMapInSteps(entries.listed(whose), (entry) =>
      entry.id <= newest && isMeant(entry)
        ? editsUnder(entries, entry).filter((edit) => edit.author.id === whose && meets(edit))
        : [],
    );
    return [...new Set(edits)].sort((a, b) => a.id - b.id);
  }
  // A transaction of several parts is reverted as one, so that it leaves its author's stack and can be restored.
  const targetOf = (edit: Entry): Entry => {
    const by = clip ? undefined : overrideOf(entries, edit);
    return by?.joins ? by : edit;
  };
  const found = yield* holdAreas(request, find);
  const chosen = yield* flatMapInSteps(found, (edit) =>
    canOverride(state, edit, false) && !(request.defers && rulerOver(entries, edit, author.id)) ? [targetOf(edit)] : [],
  );
  const targets = [...new Set(chosen)];
  yield* passGate(request, targets);
  const gap = entries.gap(whose);
  if (targets.length > 0) {
    const name = `rollback ${targets[0].author.name}`;
    if (yield* overrideEntries(state, { author, name, targets, clip }, how))
      for (const target of targets.reverse()) done.push(target);
  }
  return gap && gap.time >= since ? { gap: true } : {};
}
