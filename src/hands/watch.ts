import {
  type Block,
  BlockTypes,
  type Dimension,
  type Entity,
  type EntityHitBlockAfterEvent,
  type ExplosionBeforeEvent,
  GameMode,
  type ItemUseBeforeEvent,
  Player,
  type PlayerBreakBlockAfterEvent,
  type PlayerBreakBlockBeforeEvent,
  type PlayerInteractWithBlockAfterEvent,
  type PlayerInteractWithBlockBeforeEvent,
  type PlayerLeaveAfterEvent,
  type PlayerPlaceBlockAfterEvent,
  system,
  type Vector3,
  world,
} from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { faceFromDirection } from "../geometry/face";
import { type Job, NEXT_TICK, warn } from "../runtime/job";
import { hasWorldAccess } from "../runtime/privilege";
import { schedule } from "../runtime/scheduler";
import { handleLongEvent } from "../runtime/work-period";
import { specNear } from "../world/read/block-at";
import { across, cellKey } from "../world/read/cells";
import { contentsOf, isHolder } from "../world/read/contents";
import { traceBlocks } from "../world/read/trace-blocks";
import { blameFor, noteLit, noteReached, noteSpawned } from "./blame";
import { areCapturesWanted, captureStruck, forgetStruck } from "./captures";
import { type Author, authorOf, type HandListener, handListeners, type Means, reportChanges } from "./change";
import { watchCrater } from "./crater";
import { Gesture, gestures } from "./gesture";
import { watchClicks } from "./last-clicks";
import { settleAllHands } from "./settle";
import { beginVisit, endVisitBy, noteClosed, noteOpened } from "./visits";

/** How far along a player's sight a bucket can reach. */
const BUCKET_REACH = 8;
/** These have data, but using them changes none of it. */
const KEEPS_DATA =
  /^minecraft:(bed|bell|enchanting_table|ender_chest|(sticky_)?piston.*|conduit|lodestone|.*sculk.*|.*_(head|skull))$/;

/** The signals that the game has since 1.26.30, which the oldest typings lack. */
interface ContainerEvents {
  blockContainerOpened?: {
    subscribe(listener: (event: { block: Block; openSource?: { entity?: Entity } }) => void): void;
  };
  blockContainerClosed?: { subscribe(listener: (event: { closeSource?: { entity?: Entity } }) => void): void };
}

/** Each player's last gesture, and the cells in which their clicks of this tick may have placed a block. */
const lastGestures = new Map<string, { gesture: Gesture; tick: number; targets: string[]; isClick?: boolean }>();
let isFollowing = false;
let startedIn: number | undefined;

function* followGestures(): Job {
  try {
    while (gestures.size > 0) {
      for (const gesture of [...gestures]) {
        yield 0.2;
        yield* followSafely(gesture);
      }
      if (gestures.size > 0) yield NEXT_TICK;
    }
  } finally {
    isFollowing = false;
  }
}

/** A gesture that cannot be compared now gets another try in the next tick. */
function* followSafely(gesture: Gesture): Job {
  try {
    yield* gesture.followTick();
  } catch (error) {
    warn("Could not follow a change by hand", error);
    if (gesture.isOverdue) gesture.end();
  }
}

function begin(author: Author, dimension: Dimension, means: Means): Gesture {
  const gesture = new Gesture(author, dimension, means);
  gesture.onChange = noteLit;
  if (!isFollowing)
    schedule(followGestures).catch((error: unknown) => warn("Could not follow a change by hand", error));
  isFollowing = true;
  return gesture;
}

function beginBy(player: Player, means: Means, targets: readonly Vector3[] = []): Gesture {
  const [gesture, tick] = [begin(authorOf(player), player.dimension, means), system.currentTick];
  const last = lastGestures.get(gesture.author.id);
  const earlier = last && tick - last.tick <= 1 ? last.targets.slice(-16) : [];
  lastGestures.set(gesture.author.id, { gesture, tick, targets: [...earlier, ...targets.map(cellKey)] });
  return gesture;
}

function beforeClick(event: PlayerInteractWithBlockBeforeEvent): void {
  if (event.cancel) return;
  const { player, block, blockFace, itemStack } = event;
  const { dimension, location: cell } = block;
  const front = across(cell, faceFromDirection(blockFace));
  endVisitBy(player.id);
  const gesture = beginBy(player, "hand", [cell, front]);
  lastGestures.get(player.id)!.isClick = true;
  const spec = gesture.watch(block, "touched", cell);
  noteReached(gesture.author, gesture.dimensionId, { cell, spec });
  // A click can put an item into a pot or a jukebox at once, so the contents are read before it takes effect.
  if (isHolder(spec)) beginVisit(player, block, spec);
  if (!itemStack) return;
  if (spec.replaceable || !BlockTypes.get(itemStack.typeId)) gesture.watchLeaningOn([cell]);
  const ahead = specNear(dimension, front) && gesture.watch(dimension.getBlock(front)!, "touched", front);
  // What the new block replaces there may hold up others, as water does a lily pad.
  if (ahead && ahead.kind !== "air") gesture.watchLeaningOn([front]);
  gesture.watchBeside(spec.replaceable ? cell : front);
}

function afterClick({ player, block }: PlayerInteractWithBlockAfterEvent): void {
  const gesture = lastGestures.get(player.id)?.gesture;
  gesture?.look();
  const { dimension, location: cell } = block;
  const spec = specOf(block.permutation);
  if (!spec.mayHoldData || KEEPS_DATA.test(spec.id) || gesture?.hasPlaced) return;
  if (!(isHolder(spec) && contentsOf(block)?.complete))
    reportChanges([{ kind: "opened", author: authorOf(player), dimension, cell, spec }]);
}

function afterPlace({ player, block }: PlayerPlaceBlockAfterEvent): void {
  const last = lastGestures.get(player.id);
  const wasRead = !!last && system.currentTick - last.tick <= 1 && last.targets.includes(cellKey(block.location));
  // What was placed before anyone listened lies under all that has been recorded.
  if (!wasRead && system.currentTick === startedIn) return;
  const gesture = wasRead ? last.gesture : beginBy(player, "hand");
  if (!wasRead) gesture.notePlaced(block);
  gesture.look();
  const spec = specOf(block.permutation);
  if (spec.holdsText) beginVisit(player, block, spec);
}

function beforeBreak({ player, block, cancel }: PlayerBreakBlockBeforeEvent): void {
  if (cancel) return;
  endVisitBy(player.id);
  const gesture = beginBy(player, player.getGameMode() === GameMode.Creative ? "hand" : "mined");
  gesture.onChange = undefined;
  gesture.watch(block);
  gesture.watchLeaningOn([block.location]);
}

function afterBreak({ player }: PlayerBreakBlockAfterEvent): void {
  const gesture = lastGestures.get(player.id)?.gesture;
  if (areCapturesWanted()) gesture?.captureLeaning();
  gesture?.look();
}

/** A bucket that is aimed at water may click no block, and neither may a lily pad. */
function beforeItemUse({ source, itemStack: { typeId } }: ItemUseBeforeEvent): void {
  if (!typeId.endsWith("bucket") && typeId !== "minecraft:waterlily") return;
  const ray = traceBlocks(source.dimension, source.getHeadLocation(), source.getViewDirection(), {
    maxDistance: BUCKET_REACH,
  });
  const cells = Array.from(ray, ({ cell }) => cell);
  // A click on a block raises both events, and a second gesture would take cells from the first before they change.
  const last = lastGestures.get(source.id);
  const isSameClick = !!last?.isClick && last.tick === system.currentTick && gestures.has(last.gesture);
  const gesture = isSameClick ? last.gesture : beginBy(source, "hand", cells);
  gesture.reachesAlongView = true;
  if (isSameClick) last.targets.push(...cells.map(cellKey));
  for (const cell of cells) gesture.watch(gesture.dimension.getBlock(cell)!, "touched", cell);
  gesture.watchLeaningOn(cells);
}

function beforeExplosion(event: ExplosionBeforeEvent): void {
  handleLongEvent(() => {
    const blocks = event.getImpactedBlocks();
    if (blocks.length > 0) watchCrater(begin(blameFor(event.source), event.dimension, "explosion"), blocks);
  });
}

function afterExplosion(): void {
  if (areCapturesWanted()) for (const gesture of gestures) gesture.captureLeaning();
}

function afterHit({ damagingEntity: player, hitBlock }: EntityHitBlockAfterEvent): void {
  const mines = player instanceof Player && player.isValid && player.getGameMode() !== GameMode.Creative;
  if (mines && areCapturesWanted()) captureStruck(player.id, hitBlock);
}

function afterLeave({ playerId }: PlayerLeaveAfterEvent): void {
  endVisitBy(playerId);
  forgetStruck(playerId);
  lastGestures.delete(playerId);
}

/** A failure here must not stop the event for the pack's other listeners. */
function guarded<T>(listener: (event: T) => void): (event: T) => void {
  return (event) => {
    try {
      listener(event);
    } catch (error) {
      warn("Could not see a change by hand", error);
    }
  };
}

function subscribe(): void {
  const { afterEvents, beforeEvents } = world;
  beforeEvents.playerInteractWithBlock.subscribe(guarded(beforeClick));
  beforeEvents.playerBreakBlock.subscribe(guarded(beforeBreak));
  beforeEvents.itemUse.subscribe(guarded(beforeItemUse));
  beforeEvents.explosion.subscribe(guarded(beforeExplosion));
  afterEvents.playerInteractWithBlock.subscribe(guarded(afterClick));
  afterEvents.playerPlaceBlock.subscribe(guarded(afterPlace));
  afterEvents.playerBreakBlock.subscribe(guarded(afterBreak));
  afterEvents.explosion.subscribe(guarded(afterExplosion));
  afterEvents.entityHitBlock.subscribe(guarded(afterHit));
  afterEvents.entitySpawn.subscribe(guarded(({ entity }) => noteSpawned(entity)));
  afterEvents.playerLeave.subscribe(guarded(afterLeave));
  const { blockContainerOpened, blockContainerClosed } = afterEvents as ContainerEvents;
  blockContainerOpened?.subscribe(
    guarded(({ block, openSource }) => openSource?.entity instanceof Player && noteOpened(openSource.entity, block)),
  );
  blockContainerClosed?.subscribe(
    guarded(({ closeSource }) => closeSource?.entity && noteClosed(closeSource.entity.id)),
  );
  system.beforeEvents.shutdown.subscribe(guarded(settleAllHands));
  if (hasWorldAccess()) startedIn = system.currentTick;
  watchClicks();
}

/** Gives a listener all changes by hand from now on. */
export function watchHands(listener: HandListener): void {
  if (handListeners.push(listener) === 1) subscribe();
}
