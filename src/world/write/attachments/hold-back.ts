import type { Vector3 } from "@minecraft/server";
import { isDependent } from "../../../blocks/block-kinds";
import { air, type BlockSpec } from "../../../blocks/block-spec";
import { canHold, crushes, needsOpenSides } from "../../../blocks/supports";
import { inBox } from "../../../geometry/bounding-box";
import { cellTest, hasCell, indexIn, type Mask } from "../../../region/mask";
import { maskOfCells } from "../../read/cells";
import {
  isSnapshot,
  merged,
  type Piece,
  readerOf,
  sameBlocks,
  type SectionBlocks,
  unionOf,
  within,
} from "../../snapshots/piece";
import { dependentsOf, type PlacedDependent, type Snapshot } from "../../snapshots/snapshot";
import { neighboursOf } from "./needs";
import type { Aside } from "../recorder";
import { standInFor } from "./stand-ins";

/** The block of a cell outside a write, unless the work may yet change it. */
export type SettledBlocks = (cell: Vector3) => BlockSpec | undefined;

/** Pieces, parted by when they can be written. */
export interface HeldBack {
  /** What to write now, with a stand-in for each block that is put off. */
  readonly now: readonly Piece[];
  /** The blocks that must wait for their neighbours. */
  readonly later: readonly Aside[];
  /** The cells outside their own piece that hold up blocks which are written now. */
  readonly supports: readonly Vector3[];
}

/** Finds the blocks of one piece of a snapshot that cannot go in with the rest. */
class LooseBlocks {
  readonly supports: Vector3[] = [];
  private reader?: (cell: Vector3) => BlockSpec | undefined;

  /** `blockBefore` gives what a cell outside the piece holds when that is placed, if it is there to stay. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly blockBefore: SettledBlocks,
  ) {}

  /** The cells that need a block which is neither there nor written by the same placement. */
  among(origin: Vector3, { mask }: Piece): Vector3[] {
    const has = cellTest(origin, mask);
    const all = dependentsOf(this.snapshot);
    const tied: PlacedDependent[] = [];
    const loose = new Set<PlacedDependent>();
    for (let index = 0; index < all.length; index++) {
      const each = all[index];
      if (has(each.cell) && tied.push(each) && !each.needs.every(has) && !this.standsNow(each, has)) loose.add(each);
    }
    if (loose.size === 0) return [];
    const leaning = new Map<number, PlacedDependent[]>();
    for (const each of tied) {
      for (const need of each.needs) {
        const key = has(need) ? indexIn(origin, need) : -1;
        if (key >= 0 && !leaning.get(key)?.push(each)) leaning.set(key, [each]);
      }
    }
    for (const { cell } of loose) leaning.get(indexIn(origin, cell))?.forEach((each) => loose.add(each));
    return [...loose].map(({ cell }) => cell);
  }

  read(cell: Vector3): BlockSpec | undefined {
    return (this.reader ??= readerOf(this.snapshot))(cell);
  }

  /** Whether the neighbours outside the piece are those that a block had, or are sure to hold it. */
  private standsNow({ cell, needs }: PlacedDependent, has: (cell: Vector3) => boolean): boolean {
    const outside = needs.filter((need) => !has(need));
    const blocks: BlockSpec[] = [];
    for (const need of outside) {
      const block = this.blockBefore(need);
      if (!block || isDependent(block) || block.kind === "chest") return false;
      blocks.push(block);
    }
    const spec = this.read(cell);
    if (!spec || spec.kind === "chest" || needsOpenSides(spec)) return false;
    const { supports, partner } = neighboursOf(cell, spec, this.snapshot.turn);
    if (partner && !has(partner)) return false;
    const lets = (block: BlockSpec): boolean =>
      spec.crushable ? crushes(block) === false : canHold(block, spec) === true;
    const isAsItWas = (need: Vector3, at: number): boolean =>
      inBox(this.snapshot.box, need) && this.read(need)?.id === blocks[at].id;
    if (!((!spec.unpredictable && blocks.some(lets)) || outside.every(isAsItWas))) return false;
    if (!spec.crushable) this.supports.push(...supports.filter((support) => !has(support)));
    return true;
  }
}

/** Parts the pieces of a write, of which `same` are in the world already. Fills go in before snapshots. */
export function holdBack({ origin, pieces }: SectionBlocks, same: readonly Piece[], settled: SettledBlocks): HeldBack {
  const later: Aside[] = [];
  const supports: Vector3[] = [];
  let all: Mask | undefined;
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index];
    const { source } = piece;
    if (!isSnapshot(source)) {
      if (isDependent(source)) later.push({ ...piece, standIn: standInFor(source), isNew: true });
    } else if (source.ties.length > 0) {
      const blockBefore: SettledBlocks = (cell) => {
        if (!hasCell(origin, (all ??= unionOf(pieces) | unionOf(same)), cell)) return settled(cell);
        const bit = 1n << BigInt(indexIn(origin, cell));
        const at = pieces.findIndex(({ mask }) => mask & bit);
        const other = at < 0 ? same.find(({ mask }) => mask & bit)! : pieces[at];
        return at > index && isSnapshot(other.source) ? undefined : readerOf(other.source)(cell);
      };
      const loose = new LooseBlocks(source, blockBefore);
      const cells = loose.among(origin, piece);
      const standIns = cells.map((cell) => standInFor(loose.read(cell) ?? air()));
      for (const standIn of new Set(standIns)) {
        const own = cells.filter((_, at) => standIns[at] === standIn);
        later.push({ ...piece, mask: maskOfCells(origin, own), standIn, isNew: true });
      }
      supports.push(...loose.supports);
    }
  }
  if (later.length === 0) return { now: pieces, later, supports };
  const standIns = later.map(({ mask, standIn }) => ({ mask, source: standIn! }));
  return { now: merged([...within(pieces, ~unionOf(later)), ...standIns], sameBlocks), later, supports };
}
