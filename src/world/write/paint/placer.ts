import { Vector3Utils } from "@minecraft/math";
import type { BlockPermutation, Dimension, Structure, Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { specOf } from "../../../blocks/block-spec";
import { turnSpec } from "../../../blocks/turned-blocks";
import { type BoundingBox, boxBetween, inBox, sizeOf } from "../../../geometry/bounding-box";
import { cellAt, cellsOf, cellTest, countMask, lastIndex, maskBounds } from "../../../region/mask";
import { type Section } from "../../../region/section";
import { timed } from "../../../runtime/pace";
import { structureManager, withScratch } from "../../../runtime/scratch";
import { isOn } from "../../../runtime/shortcuts";
import { boundsOfCells } from "../../read/cells";
import { listMatching } from "../../read/scan";
import { withNeeds } from "../../snapshots/capture";
import { groupsOf } from "../../snapshots/groups";
import { readerOf } from "../../snapshots/piece";
import { frameOf, type Snapshot, structureOf } from "../../snapshots/snapshot";
import { type PlacedDependent, tiesOf } from "../../snapshots/ties";
import { emptyCells, MS_PER_EMPTIED_CELL, trimmedCopy, unwantedCells } from "./emptying";
import { placeOptions } from "./place-options";

// Costs in microseconds, script and engine together.
const PLACE_PER_CELL = 1.2;
const COPY_PER_CELL = 13;
const PER_STRUCTURE = 60;
/** This many cells are read to see whether they can be copied. Of more, it is guessed. */
const FEW_CELLS = 4;

let trapdoors: string[] | undefined;

/** Cells that go in with one call. A placement does not check supports inside its own box, so that takes them in. */
interface Part {
  readonly cells: Vector3[];
  readonly box: BoundingBox;
}

/** What it costs to place a snapshot with some or all of its cells emptied, in milliseconds on a server. */
export function costOfEmptying({ box }: Snapshot, emptied = sizeOf(box)): number {
  return emptied * MS_PER_EMPTIED_CELL + (sizeOf(box) * PLACE_PER_CELL) / 1000;
}

/** About what it costs to place some cells of a snapshot, in milliseconds on a server. Unless one holds data, they can be copied. */
export function costOfPlacing(snapshot: Snapshot, { origin, mask }: Section): number {
  const wanted = countMask(mask);
  const emptying = costOfEmptying(
    snapshot,
    Math.max(sizeOf(snapshot.box) - wanted - countMask(snapshot.empty ?? 0n), 0),
  );
  const copying = (wanted * COPY_PER_CELL + sizeOf(maskBounds(origin, mask)) * PLACE_PER_CELL) / 1000;
  const holdsData = (cell: Vector3): boolean => !!readerOf(snapshot)(cell)?.mayHoldData;
  const mayHoldData = (): boolean =>
    wanted <= FEW_CELLS
      ? cellsOf(origin, mask).some(holdsData)
      : snapshot.ties.length > 0 || !!snapshot.hasOnlyOuterTies || holdsData(cellAt(origin, lastIndex(mask)));
  return emptying <= copying || mayHoldData() ? emptying : copying;
}

/** Places some cells of a snapshot, in whichever way costs least. */
export class Placer {
  private readonly structure: Structure;
  private readonly toLocal: (cell: Vector3) => Vector3;
  private readonly options: ReturnType<typeof placeOptions>;
  private readonly has: (cell: Vector3) => boolean;

  constructor(
    private readonly dimension: Dimension,
    private readonly snapshot: Snapshot,
    private readonly sections: readonly Section[],
  ) {
    const [{ origin, mask }] = sections;
    this.structure = structureOf(snapshot);
    this.toLocal = frameOf(snapshot).toLocal;
    this.options = placeOptions(dimension, snapshot.turn, () => cellAt(origin, lastIndex(mask)));
    let tests: ((cell: Vector3) => boolean)[] | undefined;
    this.has = (cell) =>
      (tests ??= sections.map(({ origin, mask }) => cellTest(origin, mask))).some((test) => test(cell));
  }

  run(): void {
    const { snapshot, sections } = this;
    const { box } = snapshot;
    const { structure = this.structure, kept } = trimmedCopy(snapshot, sections) ?? {};
    const isAll = sections.length === 1 && countMask(sections[0].mask) === sizeOf(box);
    const unwanted = isAll ? [] : unwantedCells(snapshot, sections, kept);
    const emptied = unwanted.reduce((sum, { mask }) => sum + countMask(mask), 0);
    if (emptied === 0) return this.put(structure, box);
    const parts =
      isOn("copies") && this.partsCheaperThan(PER_STRUCTURE + 1000 * costOfEmptying(this.snapshot, emptied));
    if (!parts || !this.placeCopies(parts)) this.placeEmptied(structure, unwanted, box);
  }

  /** Places the cells, and nothing else of the snapshot, in a box of its size elsewhere. */
  runIn(box: BoundingBox): void {
    this.placeEmptied(this.structure, unwantedCells(this.snapshot, this.sections), box);
  }

  /** Whether a wanted block needs a neighbour outside the snapshot, which the game would check. */
  get reachesOut(): boolean {
    const { snapshot } = this;
    return tiesOf(snapshot).listed.some(
      ({ cell, needs }) => this.has(cell) && needs.some((need) => !inBox(snapshot.box, need)),
    );
  }

  /** Places the cells in boxes that take in all their needs, unless a block may hold data. */
  runAsCopies(): boolean {
    return this.placeCopies(this.partsCheaperThan(Infinity)!);
  }

  /** The game turns trapdoors wrongly. */
  mendTrapdoors(): void {
    const { dimension, structure, toLocal } = this;
    trapdoors ??= blockIds().all.filter((id) => id.startsWith("minecraft:") && id.endsWith("trapdoor"));
    for (const cell of listMatching(dimension, this.bounds(), trapdoors)) {
      const original = this.has(cell) && structure.getBlockPermutation(toLocal(cell));
      if (!original) continue;
      const block = dimension.getBlock(cell)!;
      block.setPermutation(turnSpec(specOf(original), this.snapshot.turn!).permutation);
      block.setWaterlogged(structure.getIsWaterlogged(toLocal(cell)));
    }
  }

  private bounds(): BoundingBox {
    return boundsOfCells(this.sections.flatMap(({ origin, mask }) => Object.values(maskBounds(origin, mask))));
  }

  /** The wanted cells as one part, or as many small ones where they are scattered. */
  private partsCheaperThan(limit: number): Part[] | undefined {
    const count = this.sections.reduce((sum, { mask }) => sum + countMask(mask), 0);
    if (count * COPY_PER_CELL >= limit) return undefined;
    const cells = this.sections.flatMap(({ origin, mask }) => cellsOf(origin, mask));
    const ties = tiesOf(this.snapshot);
    const tied = cells.flatMap((cell) => ties.at(cell) ?? []);
    const partOf = (own: Vector3[], bounds: BoundingBox, blocks: readonly PlacedDependent[]): Part => ({
      cells: own,
      box: withNeeds(
        this.dimension,
        bounds,
        blocks.flatMap(({ needs }) => needs),
      ),
    });
    const costOf = (some: Part[]): number =>
      some.reduce((sum, { box }) => sum + PER_STRUCTURE + sizeOf(box) * PLACE_PER_CELL, 0);
    let parts = [partOf(cells, this.bounds(), tied)];
    if (count > 1 && count * PER_STRUCTURE < costOf(parts)) {
      const blocks = cells.map((cell) => ties.at(cell) ?? { cell, needs: [] });
      const small = groupsOf(blocks, ({ needs }, other) => needs.some((need) => Vector3Utils.equals(need, other))).map(
        (group) => {
          const own = group.map(({ cell }) => cell);
          return partOf(own, boundsOfCells(own), group);
        },
      );
      if (costOf(small) < costOf(parts)) parts = small;
    }
    return count * COPY_PER_CELL + costOf(parts) < limit ? parts : undefined;
  }

  /** Copies each part into a new structure and places that, unless a block may hold data, which cannot be copied. */
  private placeCopies(parts: readonly Part[]): boolean {
    const { structure, toLocal } = this;
    const read = parts.map(() => [] as { local: Vector3; permutation: BlockPermutation; wet: boolean }[]);
    for (let index = 0; index < parts.length; index++) {
      for (const cell of parts[index].cells) {
        const local = toLocal(cell);
        const permutation = structure.getBlockPermutation(local);
        if (!permutation) continue;
        const spec = specOf(permutation);
        if (spec.mayHoldData) return false;
        read[index].push({ local, permutation, wet: !spec.plain && structure.getIsWaterlogged(local) });
      }
    }
    parts.forEach(({ box }, index) => {
      const { min, max } = boxBetween(toLocal(box.min), toLocal(box.max));
      withScratch({ x: max.x - min.x + 1, y: max.y - min.y + 1, z: max.z - min.z + 1 }, (copy) => {
        for (const { local, permutation, wet } of read[index])
          copy.setBlockPermutation({ x: local.x - min.x, y: local.y - min.y, z: local.z - min.z }, permutation, wet);
        this.put(copy, box);
      });
    });
    return true;
  }

  /** Empties the unwanted cells in a copy of a structure, and places that. */
  private placeEmptied(structure: Structure, unwanted: readonly Section[], box: BoundingBox): void {
    withScratch(structure, (copy) => {
      for (const cells of unwanted) emptyCells(copy, this.snapshot, cells);
      this.put(copy, box);
    });
  }

  private put(structure: Structure, box: BoundingBox): void {
    timed((sizeOf(box) * PLACE_PER_CELL) / 1000, () =>
      structureManager().place(structure, this.dimension, box.min, this.options),
    );
  }
}
