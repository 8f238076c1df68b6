import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Author } from "../../hands/change";
import { FULL_MASK, hasCell, type Mask, maskBounds } from "../../region/mask";
import type { Shape } from "../../region/shape";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { unionOf } from "../../world/snapshots/piece";
import type { Entry, Pose } from "../entry";
import { addToClip, boundsOfEntries, editsUnder, inForce, overrideOf } from "../in-force";
import { reachOf } from "../layer";
import type { Clip } from "../requests";
import { commit } from "../retention";
import { type JournalState, keepingEntries } from "../state";
import { originOfId } from "../store/section-id";
import { compareCells } from "../uncompared";
import type { Replay } from "./reconciler";
import { replay, verify } from "./replay";
import type { ReplayCounts } from "./replay-counts";

/** A revert or a restore that is to be made. */
export interface Override {
  readonly author: Author;
  readonly name: string;
  readonly targets: readonly Entry[];
  readonly restores?: true;
  readonly clip?: Clip & { shape: Shape };
}

/** Whether an entry can be reverted, or else restored: it is not so already, or a replay towards that stopped halfway. */
export function canOverride({ entries }: JournalState, entry: Entry, restores: boolean): boolean {
  if (entry.dropping || ["tracking", "running", "damaged"].includes(entry.status)) return false;
  const { status } = overrideOf(entries, entry) ?? entry;
  return status === "undoing" || status === "redoing" || inForce(entries, entry) !== restores;
}

function cellsOfShape(shape: Shape, origin: Vector3): Mask {
  const parts = [...shape.sections(maskBounds(origin, FULL_MASK))];
  return unionOf(parts.filter((part) => Vector3Utils.equals(part.origin, origin)));
}

/** Saves the cells of a clip that its targets show in. It visits their sections, since a clip may be vast. */
function* saveClip(state: JournalState, revert: Entry, targets: readonly Entry[], shape: Shape): Job {
  const { sections } = state;
  const cells = new Map<string, Mask>();
  for (const { id } of targets) {
    for (const section of [...sections.sectionsOf(id)]) {
      yield* compareCells(state, section, id, cellsOfShape(shape, originOfId(section)));
      const layer = sections.stack(section).layer(id);
      cells.set(section, (cells.get(section) ?? 0n) | (reachOf(layer) & ~layer.undone));
      yield 0.2;
    }
  }
  for (const [section, shown] of cells) {
    yield 0.5;
    const mask = shown & cellsOfShape(shape, originOfId(section));
    if (mask) sections.change(() => addToClip(sections.stack(section), revert, mask));
  }
}

/** Names the actions of an edit on entities that are within a shape. One that was moved across its edge is left. */
function* entitiesWithin({ id, actions = [] }: Entry, shape: Shape, counts: ReplayCounts): Job<string[]> {
  const isInside = ({ at }: Pose): boolean =>
    [...shape.sections({ min: toCell(at), max: toCell(at) })].some(({ origin, mask }) =>
      hasCell(origin, mask, toCell(at)),
    );
  const inside = new Map<string, boolean[]>();
  for (const action of actions) {
    if (!("entityTag" in action) || action.undone) continue;
    yield 0.2;
    const ends = [action.last, action.held ?? action.last].map(isInside);
    inside.set(action.entityTag, [...(inside.get(action.entityTag) ?? []), ...ends]);
  }
  for (const [tag, ends] of inside) if (ends.includes(true) && ends.includes(false)) counts.entitiesLeft.add(tag);
  return actions.flatMap((action, index) =>
    "entityTag" in action && inside.get(action.entityTag)?.every(Boolean) ? [`${id}/${index}`] : [],
  );
}

function* create(
  state: JournalState,
  { author, name, targets, restores, clip }: Override,
  how: Replay,
): Job<Entry | undefined> {
  const { entries } = state;
  const { dimension } = targets.at(-1)!;
  let bounds = yield* boundsOfEntries(targets.filter((target) => target.dimension === dimension));
  if (bounds && clip) bounds = BoundingBoxUtils.getIntersection(bounds, clip.shape.bounds!);
  const reverts = targets.map(({ id }) => id);
  const entry = entries.create({
    author,
    name,
    dimension,
    bounds,
    reverts,
    restores,
    clipped: !!clip,
    status: "tracking",
  });
  try {
    if (clip) yield* saveClip(state, entry, targets, clip.shape);
    const clippedActions: string[] | undefined = clip && [];
    for (const edit of clip ? targets.filter(({ actions }) => actions) : [])
      clippedActions!.push(...(yield* entitiesWithin(edit, clip!.shape, how.counts)));
    if (clippedActions?.length === 0 && state.sections.sectionsOf(entry.id).size === 0) return undefined;
    how.progress.cancellable = false;
    entries.update([entry, { status: "redoing", clippedActions }]);
    return entry;
  } finally {
    if (entry.status === "tracking") entries.assign(entry, { dropping: true });
  }
}

/**
 * Undoes or brings back entries out of order, as a new entry that can itself be undone. Returns that entry, or
 * `undefined` if a clip holds none of their cells.
 */
export function* overrideEntries(state: JournalState, override: Override, how: Replay): Job<Entry | undefined> {
  const { author, name, targets, clip } = override;
  const edits = yield* flatMapInSteps(targets, (target) => editsUnder(state.entries, target));
  const ids = String(targets.map(({ id }) => id));
  const isSame = (entry: Entry): boolean =>
    entry.status === "redoing" && entry.name === name && String(entry.reverts) === ids;
  const unfinished = clip ? undefined : state.entries.onStack(author, "redo").find(isSame);
  function* work(): Job<Entry | undefined> {
    for (const edit of edits) yield* verify(state, edit);
    const entry = unfinished ?? (yield* create(state, override, how));
    if (!entry) return undefined;
    yield* replay(state, entry, "redo", how, true);
    commit(state, entry, {});
    return entry;
  }
  return yield* keepingEntries(state, [...targets, ...edits], work());
}
