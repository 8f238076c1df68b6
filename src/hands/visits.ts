import { Vector3Utils } from "@minecraft/math";
import { type Block, type Dimension, type Player, system, type Vector3, world } from "@minecraft/server";
import { type BlockSpec, specOf } from "../blocks/block-spec";
import { type BoundingBox, inBox } from "../geometry/bounding-box";
import { hasCell, type Mask } from "../region/mask";
import { warn } from "../runtime/job";
import { contentsOf, sharingContents } from "../world/read/contents";
import { type Author, authorOf, placeKey, reportChanges } from "./change";
import { addTo, type Holdings, holdingsOf, missingStacks, printOf, type Stack, stacksIn, tally } from "./holdings";
import { HAND_REACH } from "./last-clicks";
import { isSameType } from "./likeness";
import type { Placed } from "./supports";
import { isInMachine } from "./unseen-changes";

/** How often open containers and signs are checked for whether their user has gone. */
const CHECK_TICKS = 20;
/** A click that fills a pot or the like has taken effect after this long. */
const CLICK_TICKS = 2;

/** A container or a sign that players may have open, and what it held when it was last compared. */
interface Visit extends Placed {
  readonly key: string;
  readonly dimension: Dimension;
  /** Whoever came last is taken to make the changes. */
  users: { readonly player: Player; readonly author: Author }[];
  held: Holdings;
  /** For a container that machines fill or empty too: what its last user carried. */
  carried?: Stack[];
  /** Whether the game has said that it was opened, and so will say when it is closed. */
  isOpen?: boolean;
}

const visits = new Map<string, Visit>();
let checking: number | undefined;

function carriedBy(player: Player): Stack[] | undefined {
  const container = player.isValid ? player.getComponent("minecraft:inventory")?.container : undefined;
  return container && stacksIn(container);
}

/** No more of some stacks than there is among others. */
function atMost(stacks: readonly Stack[], others: readonly Stack[]): Stack[] {
  const left = tally(others);
  return stacks.flatMap((stack) => {
    const amount = Math.min(stack.amount, left.get(printOf(stack.item)) ?? 0);
    addTo(left, printOf(stack.item), -amount);
    return amount > 0 ? [{ ...stack, amount }] : [];
  });
}

/** Reports what has changed since the last look, and returns the block if it is still there. */
function look(visit: Visit): Block | undefined {
  const { dimension, cell, spec, held: old, carried } = visit;
  const { player, author } = visit.users.at(-1)!;
  const block = dimension.getBlock(cell);
  const held = block && isSameType(spec, specOf(block.permutation)) ? holdingsOf(block) : undefined;
  // A chest that has gained or lost its other half shows other slots.
  if (!held || held.isDouble !== old.isDouble) return undefined;
  let [stacks, added] = [missingStacks(old.stacks, held.stacks), missingStacks(held.stacks, old.stacks)];
  visit.held = held;
  if (carried) {
    const now = (visit.carried = carriedBy(player) ?? carried);
    [stacks, added] = [atMost(stacks, missingStacks(now, carried)), atMost(added, missingStacks(carried, now))];
  }
  const text = JSON.stringify(old.text) === JSON.stringify(held.text) ? undefined : old.text;
  if (text || stacks.length + added.length > 0)
    reportChanges([{ kind: "contents", author, dimension, cell, spec, lost: { stacks, text }, added }]);
  return block;
}

function leave(visit: Visit, playerId: string): Block | undefined {
  const block = look(visit);
  visit.users = visit.users.filter(({ author }) => author.id !== playerId);
  if (!block || visit.users.length === 0) visits.delete(visit.key);
  else if (visit.carried) visit.carried = carriedBy(visit.users.at(-1)!.player);
  return block;
}

function visitOf(playerId: string): Visit | undefined {
  for (const visit of visits.values()) if (visit.users.some(({ author }) => author.id === playerId)) return visit;
  return undefined;
}

/** No event tells of a sign being closed, and on the oldest game none of a container. A stop would lose what was done. */
function lookUnlessOpen(visit: Visit): void {
  try {
    if (visits.get(visit.key) === visit && !visit.isOpen && !look(visit)) visits.delete(visit.key);
  } catch (error) {
    warn("Could not see a change by hand", error);
  }
}

function checkUsers(): void {
  const hasEvents = "blockContainerClosed" in world.afterEvents;
  for (const visit of [...visits.values()]) {
    const wasOnlyClicked = hasEvents && !visit.isOpen && !visit.spec.holdsText;
    for (const { player, author } of visit.users) {
      const isNear =
        player.isValid &&
        player.dimension.id === visit.dimension.id &&
        Vector3Utils.distance(player.location, visit.cell) <= HAND_REACH;
      if ((wasOnlyClicked || !isNear) && visits.has(visit.key)) leave(visit, author.id);
    }
    lookUnlessOpen(visit);
  }
  if (visits.size > 0) return;
  system.clearRun(checking!);
  checking = undefined;
}

/** Notes that a player no longer has anything open. */
export function endVisitBy(playerId: string): void {
  const visit = visits.size > 0 ? visitOf(playerId) : undefined;
  if (visit) leave(visit, playerId);
}

/** Ends the visit to a block, whoever has it open. */
export function endVisitAt(key: string): void {
  const visit = visits.get(key);
  if (visit) look(visit);
  visits.delete(key);
}

/** Notes that a player may be about to change a container or a sign. */
export function beginVisit(player: Player, block: Block, spec: BlockSpec): void {
  const { dimension, location: cell } = block;
  const keys = sharingContents(block, spec).map((each) => placeKey(dimension.id, each));
  const earlier = keys.map((key) => visits.get(key)).find((visit) => visit && look(visit));
  const held = earlier?.held ?? holdingsOf(block);
  if (!held) return;
  const author = authorOf(player);
  const visit = earlier ?? { key: keys[0], dimension, cell, spec, held, users: [] };
  visit.users = [...visit.users.filter((user) => user.author.id !== author.id), { player, author }];
  visit.carried = isInMachine(block, spec) ? carriedBy(player) : undefined;
  visits.set(visit.key, visit);
  system.runTimeout(() => lookUnlessOpen(visit), CLICK_TICKS);
  checking ??= system.runInterval(checkUsers, CHECK_TICKS);
  const contents = contentsOf(block);
  if (contents?.complete) reportChanges([{ kind: "opened", author, dimension, cell, spec, digest: contents.digest }]);
}

/** The game says that a player has opened a container. */
export function noteOpened(player: Player, block: Block): void {
  if (!visitOf(player.id)) beginVisit(player, block, specOf(block.permutation));
  const visit = visitOf(player.id);
  if (visit) visit.isOpen = true;
}

/** The game says that a player has closed a container. They may have clicked another block since. */
export function noteClosed(playerId: string): void {
  const visit = visitOf(playerId);
  if (!visit?.isOpen) return;
  const { author } = visit.users.find((user) => user.author.id === playerId)!;
  const block = leave(visit, playerId);
  const contents = block && visit.users.length === 0 ? contentsOf(block) : undefined;
  const { dimension, cell, spec } = visit;
  if (contents?.complete) reportChanges([{ kind: "closed", author, dimension, cell, spec, digest: contents.digest }]);
}

/** Reports what has been done so far in the containers and signs that are open, or only in those of a box. */
export function lookAtVisits(dimensionId?: string, box?: BoundingBox): void {
  for (const visit of visits.values())
    if ((!box || (visit.dimension.id === dimensionId && inBox(box, visit.cell))) && !look(visit))
      visits.delete(visit.key);
}

/** Takes what the open containers and signs among some cells hold now as nobody's work, since a script has written it. */
export function rereadVisits(dimensionId: string, origin: Vector3, mask: Mask): void {
  for (const visit of visits.values()) {
    if (visit.dimension.id !== dimensionId || !hasCell(origin, mask, visit.cell)) continue;
    const block = visit.dimension.getBlock(visit.cell);
    const held = block && isSameType(visit.spec, specOf(block.permutation)) ? holdingsOf(block) : undefined;
    if (held) visit.held = held;
    else visits.delete(visit.key);
  }
}

/** Whether anything may be open. */
export function hasVisits(): boolean {
  return visits.size > 0;
}
