import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { isDependent } from "../../../blocks/block-kinds";
import { air, type BlockSpec } from "../../../blocks/block-spec";
import { letsStand, needsOpenSides } from "../../../blocks/supports";
import { inBox } from "../../../geometry/bounding-box";
import { FACES } from "../../../geometry/face";
import { cellTest, columnMask, hasCell, indexIn, type Mask } from "../../../region/mask";
import type { Section } from "../../../region/section";
import { across, maskOfCells } from "../../read/cells";
import {
  cellsFrom,
  isSnapshot,
  mergedPieces,
  type Piece,
  readerOf,
  type SectionBlocks,
  type Source,
  unionOf,
  within,
} from "../../snapshots/piece";
import type { Snapshot } from "../../snapshots/snapshot";
import { type PlacedDependent, tiesOf } from "../../snapshots/ties";
import type { Aside } from "../recorder";
import { neighboursOf } from "./needs";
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

  /**
   * The cells that need a block which is neither there nor written by the same placement. `holes` are the snapshot's
   * other cells, as far as a block may need them.
   */
  among({ origin, mask }: Section, holes: Mask): Vector3[] {
    const ties = tiesOf(this.snapshot);
    const atEdge = ties.atEdge({ origin, mask }, holes);
    if (atEdge.length === 0) return [];
    const has = cellTest(origin, mask);
    const loose = new Set(atEdge.filter((each) => !each.needs.every(has) && !this.standsNow(each, has)));
    for (const { cell } of loose) {
      for (const face of FACES) {
        const next = across(cell, face);
        const leaning = has(next) ? ties.at(next) : undefined;
        if (leaning?.needs.some((need) => Vector3Utils.equals(need, cell))) loose.add(leaning);
      }
    }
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
    const lets = (block: BlockSpec): boolean => letsStand(block, spec) === true;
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
      if (isDependent(source))
        later.push({ ...piece, standIn: standInFor(source, piece.wet), reason: "unheld", isNew: true });
    } else if (source.ties.length > 0 || source.hasOnlyOuterTies) {
      const blockBefore: SettledBlocks = (cell) => {
        if (!hasCell(origin, (all ??= unionOf(pieces) | unionOf(same)), cell)) return settled(cell);
        const bit = 1n << BigInt(indexIn(origin, cell));
        const at = pieces.findIndex(({ mask }) => mask & bit);
        const other = at < 0 ? same.find(({ mask }) => mask & bit)! : pieces[at];
        return at > index && isSnapshot(other.source) ? undefined : readerOf(other.source)(cell);
      };
      const loose = new LooseBlocks(source, blockBefore);
      // What was captured apart from a snapshot took along all that leans on it.
      const isOwn = (other: Source): boolean => isSnapshot(other) && other.group === source.group;
      const holes = source.hasOnlyOuterTies ? columnMask(origin, source.box) & ~cellsFrom(pieces, isOwn) : 0n;
      const cells = loose.among({ origin, mask: piece.mask }, holes);
      const standIns = cells.map((cell) => standInFor(loose.read(cell) ?? air()));
      for (const standIn of new Set(standIns)) {
        const alike = cells.filter((_, at) => standIns[at] === standIn);
        later.push({ ...piece, mask: maskOfCells(origin, alike), standIn, reason: "unheld", isNew: true });
      }
      supports.push(...loose.supports);
    }
  }
  if (later.length === 0) return { now: pieces, later, supports };
  const standIns = later.map(({ mask, standIn }) => ({ mask, source: standIn! }));
  return { now: mergedPieces([...within(pieces, ~unionOf(later)), ...standIns]), later, supports };
}
