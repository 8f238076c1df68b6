import {
  type Dimension,
  type ExplosionBeforeEvent,
  type ItemUseBeforeEvent,
  type Player,
  type PlayerInteractWithBlockBeforeEvent,
  type Vector3,
  world,
} from "@minecraft/server";
import { air, type BlockSpec, specOf } from "../blocks/block-spec";
import { BoundingBoxUtils } from "../geometry/bounding-box";
import { toCell } from "../geometry/cell";
import { faceFromDirection, FACES, HORIZONTAL_FACES, oppositeFace } from "../geometry/face";
import { specNear } from "../world/read/block-at";
import { across, boundsOfCells, cellKey } from "../world/read/cells";
import { sharingContents } from "../world/read/contents";
import { traceBlocks } from "../world/read/trace-blocks";
import { exposedFaces, outlasts } from "./neighbours";
import type { Territory, Zone, ZoneMap } from "./zone-map";

/** Who may change what by hand. */
export interface Protection<Z extends Zone = Zone> {
  /** Where a player may, or `undefined` for everywhere. It is asked within a before-event. */
  territoryOf(player: Player): Territory<Z> | undefined;
  /** Where an explosion may. */
  explosions(): Territory<Z>;
  /** Hears, within the before-event, that a player was stopped. */
  onStopped?(player: Player): void;
}

/** A click works these, and uses no item on them unless the player sneaks. None holds anything to take. */
const FOR_EVERYONE =
  /^minecraft:(?!iron_)(\w*door|\w*fence_gate|\w*_button|lever|bell|bed|ender_chest|loom|grindstone|stonecutter_block|(crafting|enchanting|cartography|smithing)_table)$/;
/** These items place a block that is two cells tall. */
const TALL = /(_door|sunflower|lilac|rose_bush|peony|tall_grass|large_fern|pitcher_plant|dripleaf)$/;
/** The entities that hold items for whoever clicks them. */
const HOLDERS = /^minecraft:(armor_stand|chest_minecart|hopper_minecart|chest_boat)$/;
const BUCKET_REACH = 8;
/** How long a chain of blocks that hold each other up is followed. */
const LONGEST_CHAIN = 32;

/** The cells of a dimension that are closed to someone. */
class Closed<Z extends Zone> {
  constructor(
    private readonly zones: ZoneMap<Z>,
    private readonly open: Territory<Z>,
    private readonly dimension: Dimension,
  ) {}

  has(cell: Vector3): boolean {
    return !this.zones.isIn(this.open, this.dimension.id, cell);
  }

  /** Whether emptying a cell may change a closed one: the cell itself, or a block that it holds up. */
  needs(first: Vector3): boolean {
    const going = new Map([[cellKey(first), first]]);
    for (const cell of going.values()) {
      if (this.has(cell)) return true;
      if (going.size > LONGEST_CHAIN) continue;
      for (const leaning of this.exposedTo(cell, air())) going.set(cellKey(leaning), leaning);
    }
    return false;
  }

  /** Whether a new block may change a closed cell: its own, or that of a cactus beside it or of farmland under it. */
  isCrowdedBy(cell: Vector3): boolean {
    return this.has(cell) || this.exposedTo(cell).some((other) => this.has(other));
  }

  /** The neighbours of a cell that may not outlast its next block. */
  private exposedTo(cell: Vector3, next?: BlockSpec): Vector3[] {
    return FACES.flatMap((face) => {
      const [other, back] = [across(cell, face), oppositeFace(face)];
      const spec = specNear(this.dimension, other);
      const isExposed = spec && exposedFaces(this.dimension, other, spec).includes(back);
      return isExposed && !(next && outlasts(spec, back, next)) ? [other] : [];
    });
  }
}

function isClickClosed(closed: Closed<Zone>, event: PlayerInteractWithBlockBeforeEvent): boolean {
  const { player, block, blockFace, itemStack } = event;
  const [{ location: cell, dimension }, spec, item] = [block, specOf(block.permutation), itemStack?.typeId];
  if (FOR_EVERYONE.test(spec.id) && !(item && player.isSneaking)) return false;
  if (sharingContents(block, spec).some((half) => closed.has(half))) return true;
  if (!item) return false;
  // Lighting TNT or scooping water takes the block away.
  if ((spec.replaceable || spec.id === "minecraft:tnt" || item.endsWith("bucket")) && closed.needs(cell)) return true;
  const front = across(cell, faceFromDirection(blockFace));
  return (spec.replaceable ? [cell, front] : [front]).some((target) => {
    const beside = HORIZONTAL_FACES.map((face) => across(target, face));
    const second = TALL.test(item) ? [across(target, "up")] : item === "minecraft:bed" ? beside : [];
    const joined = beside.filter((other) => item.endsWith("chest") && specNear(dimension, other)?.id === item);
    return [target, ...second].some((each) => closed.isCrowdedBy(each)) || joined.some((each) => closed.has(each));
  });
}

/** A bucket or a lily pad that is aimed at water clicks no block. */
function isAimClosed(closed: Closed<Zone>, { source }: ItemUseBeforeEvent): boolean {
  const options = { maxDistance: BUCKET_REACH };
  let before: Vector3 | undefined;
  for (const step of traceBlocks(source.dimension, source.getHeadLocation(), source.getViewDirection(), options)) {
    const { kind, open } = specOf(step.permutation);
    if (kind !== "air" && (closed.has(step.cell) || (before && closed.has(before)))) return true;
    if (!open) break;
    before = step.cell;
  }
  return false;
}

function trimExplosion<Z extends Zone>(zones: ZoneMap<Z>, open: Territory<Z>, event: ExplosionBeforeEvent): void {
  const blocks = event.getImpactedBlocks();
  if (blocks.length === 0) return;
  const cells = blocks.map((block) => block.location);
  const reach = BoundingBoxUtils.dilate(boundsOfCells(cells), { x: 1, y: LONGEST_CHAIN, z: 1 });
  if (zones.near(event.dimension.id, reach).every((zone) => open.has(zone))) return;
  const closed = new Closed(zones, open, event.dimension);
  // Only a cell beside a closed one, or under the top of the crater, can be what holds one up.
  const crater = new Set(cells.map(cellKey));
  const isSpared = (cell: Vector3): boolean =>
    closed.has(cell) ||
    (FACES.some((face) => closed.has(across(cell, face))) && closed.needs(cell)) ||
    (!crater.has(cellKey(across(cell, "up"))) && closed.needs(cell));
  const spared = new Set<string>();
  // From the top down, since a spared block may need the one under it.
  for (const cell of cells.toSorted((a, b) => b.y - a.y)) {
    if (!isSpared(cell)) continue;
    spared.add(cellKey(cell));
    crater.delete(cellKey(cell));
  }
  event.setImpactedBlocks(blocks.filter((_, index) => !spared.has(cellKey(cells[index]))));
}

/**
 * Stops players from breaking, placing, pouring and opening containers outside their territory, and trims explosions.
 * Doors, buttons and levers still work. Call it before opening a journal or a log, which then see what it has cancelled.
 */
export function protectZones<Z extends Zone>(zones: ZoneMap<Z>, protection: Protection<Z>): void {
  function stop(event: { cancel: boolean }, player: Player, isClosed: (closed: Closed<Zone>) => boolean): void {
    const territory = protection.territoryOf(player);
    if (!territory || zones.size === 0 || !isClosed(new Closed<Zone>(zones, territory, player.dimension))) return;
    event.cancel = true;
    protection.onStopped?.(player);
  }
  const { beforeEvents } = world;
  beforeEvents.playerBreakBlock.subscribe((event) =>
    stop(event, event.player, (closed) => closed.needs(event.block.location)),
  );
  beforeEvents.playerInteractWithBlock.subscribe((event) =>
    stop(event, event.player, (closed) => isClickClosed(closed, event)),
  );
  beforeEvents.playerInteractWithEntity.subscribe((event) =>
    stop(
      event,
      event.player,
      (closed) => HOLDERS.test(event.target.typeId) && closed.has(toCell(event.target.location)),
    ),
  );
  beforeEvents.itemUse.subscribe((event) => {
    if (/(?<!milk_)bucket$|:waterlily$|:frog_spawn$/.test(event.itemStack.typeId))
      stop(event, event.source, (closed) => isAimClosed(closed, event));
  });
  beforeEvents.explosion.subscribe((event) => {
    const open = protection.explosions();
    if (zones.size > 0) trimExplosion(zones, open, event);
  });
}
