import { Vector3Utils } from "@minecraft/math";
import { type Dimension, type Vector3, world } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { floats, neededFaces, partnerFace } from "../../blocks/supports";
import { BoundingBoxUtils, boxBetween } from "../../geometry/bounding-box";
import { boxMask, cellMask, cellsOf, hasCell, indexIn, type Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { originsUnder, rebase, sectionKey, sectionOrigin } from "../../region/section";
import { extentOf } from "../../runtime/extent";
import { withScratch } from "../../runtime/scratch";
import { across, inBox } from "../read/neighbourhood";
import { matching } from "../read/scan";
import { isSnapshot, merged, type Piece, rebased, sameSource, type Source, unionOf, within } from "../snapshots/piece";
import { dependentsOf, needsOf, type Snapshot } from "../snapshots/snapshot";
import { fillMask, setWater } from "./fill";
import { placeSnapshot } from "./place";

/** The cells of a piece that need a block which the piece does not write, given those that are held back already. */
export function looseEnds(origin: Vector3, { mask, source }: Piece, held: Mask): Mask {
  if (!isSnapshot(source)) return source.attachment ? mask : 0n;
  const dependents = dependentsOf(source);
  let ready = mask & ~held;
  for (let before; before !== ready;) {
    before = ready;
    for (const { cell, needs } of dependents) {
      if (!hasCell(origin, ready, cell) || needs.every((need) => hasCell(origin, ready, need))) continue;
      ready &= ~(1n << BigInt(indexIn(origin, cell)));
    }
  }
  return mask & ~ready;
}

/** What mending some cells wrote, and the cells that those rest on. */
export interface Mended {
  written: Region;
  supports: Region;
}

/**
 * Cells whose blocks would break or fall if they were written before their neighbours. Each holds a solid stand-in in the
 * meantime, so they can be mended in any order, as long as the two halves of a pair go in together.
 */
export class DeferredBlocks {
  private readonly waiting = new Map<string, { origin: Vector3; pieces: Piece[] }>();

  constructor(private readonly dimension: Dimension) {}

  /** Puts off pieces of the section at `corner`. */
  add(corner: Vector3, pieces: readonly Piece[]): void {
    for (const origin of originsUnder(corner)) {
      const all = [...this.piecesAt(origin), ...rebased(pieces, corner, origin)];
      const joined = merged(all, (a, b) => sameSource(a.source, b.source) && a.wet === b.wet);
      if (joined.length > 0) this.waiting.set(sectionKey(origin), { origin, pieces: joined });
    }
  }

  /** The sections in which cells wait. */
  sections(): { origin: Vector3 }[] {
    return [...this.waiting.values()];
  }

  /** What waits in the section that holds a cell. */
  piecesAt(cell: Vector3): Piece[] {
    return (this.waiting.size > 0 && this.waiting.get(sectionKey(cell))?.pieces) || [];
  }

  /** The cells that wait in the section at `origin`. */
  maskAt(origin: Vector3): Mask {
    return unionOf(this.piecesAt(origin));
  }

  /** Gives up on some cells. */
  remove(origin: Vector3, mask: Mask): void {
    const section = this.waiting.get(sectionKey(origin));
    if (section) section.pieces = within(section.pieces, ~mask);
  }

  /** Writes waiting cells of the section at `origin`, with their other halves wherever those wait. */
  mend(origin: Vector3, { mask, source, wet }: Piece): Mended {
    const cells = new RegionBuilder();
    const supports = new RegionBuilder();
    cells.add(origin, mask);
    if (isSnapshot(source)) {
      for (const { cell, needs } of dependentsOf(source)) {
        for (const need of hasCell(origin, mask, cell) ? needs : []) {
          (this.isOtherHalf(need, cell, source) ? cells : supports).addCell(need);
        }
      }
    } else {
      for (const face of neededFaces(source)) supports.addShifted(across(origin, face), mask);
      const paired = this.placePairs(origin, mask, source, cells);
      const unheld = this.unheld(origin, mask & ~paired, source);
      fillMask(this.dimension, origin, unheld, air());
      fillMask(this.dimension, origin, mask & ~paired & ~unheld, source);
      if (wet) setWater(this.dimension, origin, mask, true);
    }
    const written = cells.build();
    if (isSnapshot(source)) placeSnapshot(this.dimension, source, written);
    for (const section of written.sections()) this.remove(section.origin, section.mask);
    return { written, supports: supports.build() };
  }

  /** The cells in which an attachment would have nothing to hold it, and would only drop as an item. */
  private unheld(origin: Vector3, mask: Mask, spec: BlockSpec): Mask {
    const [face, ...others] = neededFaces(spec);
    if (!face || others.length > 0) return 0n;
    const beside = across(origin, face);
    const inWorld = mask & boxMask(beside, extentOf(this.dimension));
    const types = floats(spec) ? [air().id] : blockIds().open;
    let unheld = (mask & ~inWorld) | matching(this.dimension, beside, inWorld, { types });
    for (let before; before !== unheld;) {
      before = unheld;
      unheld |= mask & rebase(unheld, origin, beside);
    }
    return unheld;
  }

  private sourceAt(cell: Vector3): Source | undefined {
    return this.piecesAt(cell).find(({ mask }) => hasCell(sectionOrigin(cell), mask, cell))?.source;
  }

  /** Whether `other` waits for `cell` in turn, and the snapshot that holds `cell` can write it too. */
  private isOtherHalf(other: Vector3, cell: Vector3, snapshot: Snapshot): boolean {
    const source = this.sourceAt(other);
    if (!source || !isSnapshot(source) || source.group !== snapshot.group) return false;
    return inBox(snapshot.box, other) && needsOf(source, other).some((need) => Vector3Utils.equals(need, cell));
  }

  /** A fill cannot write two permutations at once, so each pair goes in as a structure of two cells. */
  private placePairs(origin: Vector3, mask: Mask, half: BlockSpec, written: RegionBuilder): Mask {
    const face = partnerFace(half);
    let paired = 0n;
    for (const cell of face ? cellsOf(origin, mask) : []) {
      const other = across(cell, face!);
      const otherHalf = this.sourceAt(other);
      if (!otherHalf || isSnapshot(otherHalf) || otherHalf === half) continue;
      const box = boxBetween(cell, other);
      withScratch(BoundingBoxUtils.getSpan(box), (pair) => {
        pair.setBlockPermutation(Vector3Utils.subtract(cell, box.min), half.permutation);
        pair.setBlockPermutation(Vector3Utils.subtract(other, box.min), otherHalf.permutation);
        world.structureManager.place(pair, this.dimension, box.min);
      });
      written.addCell(other);
      paired |= cellMask(cell);
    }
    return paired;
  }
}
