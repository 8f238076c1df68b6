import type { Block, Dimension, Vector3 } from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { partnerFace } from "../blocks/supports";
import { type BoundingBox, inBox, sizeOf } from "../geometry/bounding-box";
import { InvalidCoordinateError } from "../geometry/cell";
import { takeOverCell } from "../hands/settle";
import { TransactionError } from "../history/errors";
import type { Journal } from "../history/journal";
import { type Area, boxOfArea, type Corners } from "../region/area";
import { FULL_MASK, maskBounds } from "../region/mask";
import { Region } from "../region/region";
import { sectionOrigin } from "../region/section";
import { isLoaded } from "../runtime/chunk-loader";
import { extentOf } from "../runtime/extent";
import { finish } from "../runtime/job";
import { specNear } from "../world/read/block-at";
import { across } from "../world/read/cells";
import { clearTogether } from "../world/write/paint/fill";
import { type BlockLike, cellIn, permutationOf } from "./arguments";
import { adoptHandChanges } from "./hand-changes";
import { readSingle } from "./single-cells";
import { MAX_TRACKED_CELLS, type Transaction } from "./transaction";
import { runWithinCall } from "./within-call";

/** Up to this many cells of one tracking call are read one by one. */
const FEW_CELLS = 16;
/** Up to this many cells are tracked, and compared, within the call however long that takes. */
export const CELLS_ALWAYS_WITHIN_CALL = 262_144;
const INSTEAD = "Use trackBlockChangeVolumeAsync, or TransactionManager.apply.";

/** The calls by which a transaction tracks cells before it returns: one by one where they are few, or else by capture. */
export class Tracker {
  /** Its transaction has ended or been cancelled, so that no call may skip its checks. */
  isStopped = false;
  private readonly dimensionId: string;

  /** `checkTracking` throws if the transaction cannot track now. */
  constructor(
    private readonly owner: { readonly journal: Journal; readonly dimension: Dimension },
    private readonly core: Transaction,
    private readonly checkTracking: () => void,
  ) {
    this.dimensionId = owner.dimension.id;
  }

  trackList(locations: Vector3[]): boolean {
    if (typeof locations?.[Symbol.iterator] !== "function") {
      throw new InvalidCoordinateError("locations must be a list of { x, y, z }.");
    }
    const { dimension } = this.owner;
    if (locations.length === 1) {
      this.trackCell(cellIn(dimension, locations[0]));
      return true;
    }
    const cells = Array.from(locations, (location) => cellIn(dimension, location));
    return this.trackFew(cells) || this.trackRegion(Region.of(cells));
  }

  trackVolume(blockVolume: Area): boolean {
    if (Array.isArray(blockVolume)) return this.trackList(blockVolume);
    const box = boxOfArea(this.inOwnDimension(blockVolume));
    const size = box ? sizeOf(box) : Infinity;
    if (size === 1) return this.trackList([box!.min]);
    const region = Region.from(box ?? blockVolume);
    return (size <= FEW_CELLS && this.trackFew([...region])) || this.trackRegion(region);
  }

  setBlock(location: Vector3, block: BlockLike): void {
    const permutation = permutationOf(block);
    const cell = cellIn(this.owner.dimension, location);
    const single = this.trackCell(cell);
    if (single) return single.setPermutation(permutation);
    const { dimension } = this.owner;
    const old = specOf(this.blockAt(cell).permutation);
    const face = old.id === specOf(permutation).id ? undefined : partnerFace(old);
    const half = face && across(cell, face);
    // The game may break a lone half only in a later tick, which the commit would not see.
    if (half && specNear(dimension, half)?.id === old.id && this.trackRegion(Region.of([half])))
      clearTogether(dimension, [cell, half]);
    dimension.setBlockPermutation(cell, permutation);
  }

  recordChange(location: Vector3, before?: BlockLike): void {
    const { dimension, journal } = this.owner;
    const cell = cellIn(dimension, location);
    const spec = before ? specOf(permutationOf(before)) : undefined;
    this.checkTracking();
    this.blockAt(cell);
    this.requireFree({ min: cell, max: cell });
    const [own, half] = adoptHandChanges(journal.state, dimension, cell);
    if (!spec && !own)
      throw new TransactionError(
        `No change by hand has just been seen at ${cell.x} ${cell.y} ${cell.z}. Give recordBlockChange the old block, or call Journal.open at the top of your script.`,
      );
    takeOverCell(this.dimensionId, cell);
    this.core.trackSingle(cell, spec && spec !== own?.before.spec ? { spec, wet: false } : own.before);
    if (half) this.core.trackSingle(half.cell, half.before);
    this.core.tracked.requests++;
  }

  /** Tracks one cell. Returns its block, unless that had to be captured or lies outside the world. */
  private trackCell(cell: Vector3): Block | undefined {
    const { core } = this;
    // The first cell that this script tracked in the section has been through every check.
    const known = core.singles.sectionAt(cell);
    if (!known || this.isStopped) this.checkTracking();
    const block = known || this.isFree(cell) ? this.owner.dimension.getBlock(cell) : undefined;
    const before = block && readSingle(block);
    if (!before) {
      this.trackRegion(Region.of([cell]));
      return undefined;
    }
    takeOverCell(this.dimensionId, cell);
    if (known) core.singles.add(cell, before, known);
    else core.trackSingle(cell, before);
    core.tracked.requests++;
    return block;
  }

  /** Tracks cells one by one if they are few and all can be, and tells whether it did. */
  private trackFew(cells: readonly Vector3[]): boolean {
    if (cells.length > FEW_CELLS) return false;
    this.checkTracking();
    const { core, owner } = this;
    const blocks = cells.map(
      (cell) => (core.singles.sectionAt(cell) || this.isFree(cell)) && owner.dimension.getBlock(cell),
    );
    const before = blocks.map((block) => block && readSingle(block));
    if (!before.every((block) => !!block)) return false;
    cells.forEach((cell, index) => {
      takeOverCell(this.dimensionId, cell);
      core.trackSingle(cell, before[index]);
    });
    core.tracked.requests++;
    return true;
  }

  /** Whether the section of a cell lies in the world, with no operation at work in it. */
  private isFree(cell: Vector3): boolean {
    const { dimension, journal } = this.owner;
    const bounds = maskBounds(sectionOrigin(cell), FULL_MASK);
    const extent = extentOf(dimension);
    const isInWorld = inBox(extent, bounds.min) && inBox(extent, bounds.max);
    return isInWorld && !journal.state.queue.isHeld({ dimension: this.dimensionId, bounds });
  }

  private trackRegion(cells: Region): true {
    const region = this.regionOf(cells);
    const tracked = this.core.untracked(region);
    if (tracked > MAX_TRACKED_CELLS) {
      throw new TransactionError(
        `At most ${MAX_TRACKED_CELLS} cells can be tracked within one call, not ${tracked}. ${INSTEAD}`,
      );
    }
    for (const { origin, mask } of region.sections()) {
      if (isLoaded(this.owner.dimension, maskBounds(origin, mask))) continue;
      throw new TransactionError(
        `The chunk at ${origin.x} ${origin.z} is not loaded, so it cannot be tracked now. ${INSTEAD}`,
      );
    }
    this.requireFree(region.bounds);
    const capture = this.core.track(region)({ done: 0, total: 0, cancellable: false });
    if (tracked <= CELLS_ALWAYS_WITHIN_CALL) finish(capture);
    else if (!runWithinCall(capture))
      capture.throw(new TransactionError(`Tracking those cells within one call would stop the game. ${INSTEAD}`));
    return true;
  }

  private requireFree(bounds: BoundingBox | undefined): void {
    if (!this.owner.journal.state.queue.isHeld({ dimension: this.dimensionId, bounds })) return;
    throw new TransactionError(
      "Another operation is still changing those cells. Use trackBlockChangeVolumeAsync, which waits for it.",
    );
  }

  private blockAt(cell: Vector3): Block {
    const { dimension } = this.owner;
    const block = inBox(extentOf(dimension), cell) ? dimension.getBlock(cell) : undefined;
    if (block) return block;
    throw new TransactionError(`The block at ${cell.x} ${cell.y} ${cell.z} is not loaded, or lies outside the world.`);
  }

  inOwnDimension(area: Area): Area {
    const { from, to } = (area ?? {}) as Partial<Corners>;
    const locations: readonly (Vector3 | undefined)[] = Array.isArray(area) ? area : [from, to];
    for (const location of locations)
      if (location && "dimension" in Object(location)) cellIn(this.owner.dimension, location);
    return area;
  }

  regionOf(volume: Area): Region {
    const region = Region.from(volume);
    this.checkTracking();
    this.core.saveSingles();
    return region.clip(extentOf(this.owner.dimension));
  }
}
