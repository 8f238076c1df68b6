import type { Dimension, Vector3 } from "@minecraft/server";
import type { Author } from "../../hands/change";
import { countMask, type Mask } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import { Changes } from "../../world/write/changes";
import type { BlockCounts, KeptCells, ReplayResult } from "../requests";
import { WrittenTypes } from "./type-counts";

/** Those of some counts that are above 0. */
export function withoutZeros<Name extends string>(
  counts: Record<Name, number | undefined>,
): { [Key in Name]?: number } {
  return Object.fromEntries(Object.entries(counts).filter(([, count]) => count)) as { [Key in Name]?: number };
}

/** The order in which a replay meets later work depends on how its writes were cut, so a result has its own. */
function mostKeptFirst(a: KeptCells, b: KeptCells): number {
  const [first, second] = [a, b].map(({ author }) => `${author.name} ${author.id}`);
  return b.cells - a.cells || (first < second ? -1 : 1);
}

/** Cells that are counted once each, however often they come up. */
class CellCount {
  count = 0;
  private readonly cells = new RegionBuilder();

  /** Returns how many were new. */
  add(origin: Vector3, mask: Mask): number {
    const added = mask ? countMask(this.cells.add(origin, mask)) : 0;
    this.count += added;
    return added;
  }

  remove(origin: Vector3, mask: Mask): void {
    const had = this.count > 0 ? this.cells.maskAt(origin) & mask : 0n;
    if (!had) return;
    this.cells.remove(origin, had);
    this.count -= countMask(had);
  }
}

/** What some undos or redos did in one dimension. */
export class DimensionCounts {
  fell = 0;
  readonly changes: Changes;
  readonly waiting = new CellCount();
  readonly byHand = new CellCount();
  /** Set if the replay is counted by block type. */
  types?: WrittenTypes;
  private readonly seenKept = new CellCount();

  constructor(
    dimension: Dimension,
    private readonly kept: KeptCells[],
  ) {
    this.changes = new Changes(dimension);
  }

  keep(author: Author, origin: Vector3, mask: Mask): void {
    const cells = this.seenKept.add(origin, mask);
    if (cells === 0) return;
    const known = this.kept.find((other) => other.author.id === author.id);
    if (known) known.cells += cells;
    else this.kept.push({ author: { ...author }, cells });
  }
}

/** Counts what some undos or redos did, as distinct cells. */
export class ReplayCounts {
  /** The tags of the entities that were changed, and of those that had to be left. */
  readonly entities = new Set<string>();
  readonly entitiesLeft = new Set<string>();
  itemsDoubled = 0;
  private readonly kept: KeptCells[] = [];
  private readonly byDimension = new Map<string, DimensionCounts>();

  constructor(private readonly byType = false) {}

  in(dimension: Dimension): DimensionCounts {
    let counts = this.byDimension.get(dimension.id);
    if (counts) return counts;
    this.byDimension.set(dimension.id, (counts = new DimensionCounts(dimension, this.kept)));
    if (this.byType) counts.types = new WrittenTypes(dimension);
    return counts;
  }

  /** Runs a replay, and adds its counts by block type to its result. */
  *withBlocks<T>(replay: Job<T>): Job<T & { blocks: BlockCounts }> {
    const result = yield* replay;
    const blocks = { removed: {}, placed: {} };
    for (const { types, changes } of this.byDimension.values()) yield* types!.countInto(blocks, changes.originals());
    return { ...result, blocks };
  }

  result(): Omit<ReplayResult, "edits"> {
    const sum = (of: (counts: DimensionCounts) => number): number =>
      [...this.byDimension.values()].reduce((total, counts) => total + of(counts), 0);
    const [fell, waiting, byHand] = [sum((c) => c.fell), sum((c) => c.waiting.count), sum((c) => c.byHand.count)];
    const others = {
      entities: this.entities.size,
      entitiesLeft: this.entitiesLeft.size,
      itemsDoubled: this.itemsDoubled,
    };
    return {
      cells: sum((c) => c.changes.count),
      kept: this.kept.toSorted(mostKeptFirst),
      ...withoutZeros({ fell, waiting, byHand, ...others }),
    };
  }
}
