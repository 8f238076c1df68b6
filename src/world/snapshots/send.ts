import { turnSpec } from "../../blocks/turned-blocks";
import { composeTurns } from "../../geometry/turn";
import { realTurn, sendBox, sendCell, type Way, wayBetween } from "../../geometry/way";
import { FULL_MASK, layersMask, maskBounds } from "../../region/mask";
import { turnMask, upturnMask } from "../../region/mask-turn";
import { type Region, RegionBuilder } from "../../region/region";
import { type Section, splitOnGrid } from "../../region/section";
import type { Job } from "../../runtime/job";
import { isSnapshot, rebased, type SectionBlocks, type Source, unionOf, within } from "./piece";
import { copySnapshot, type SnapshotNamer } from "./snapshot";

/** Some cells as they lie at the end of a way. Their corner need not be on the grid. */
export function sentSection(way: Way, { origin, mask }: Section): Section {
  if (!way.turn && !way.upturned) return { origin: sendCell(way, origin), mask };
  const turned = way.turn ? turnMask(mask, way.turn) : mask;
  return { origin: sendBox(way, maskBounds(origin, FULL_MASK)).min, mask: way.upturned ? upturnMask(turned) : turned };
}

/** The same, section by section of the grid. */
export function sentCells(way: Way, cells: Section): Section[] {
  if (!cells.mask) return [];
  const { origin, mask } = sentSection(way, cells);
  return splitOnGrid(origin, mask);
}

/** Where the cells of a region go. */
export function* sentRegion(way: Way, region: Region): Job<Region> {
  const cells = new RegionBuilder();
  for (const section of region.sections()) {
    for (const { origin, mask } of sentCells(way, section)) cells.add(origin, mask);
    yield 0.3;
  }
  return cells.build();
}

function sentUpright(way: Way, source: Source, group: number | undefined): Source {
  if (!isSnapshot(source)) return way.turn ? turnSpec(source, way.turn) : source;
  const turn = realTurn(source.turn && way.turn ? composeTurns(source.turn, way.turn) : (source.turn ?? way.turn));
  return { ...source, box: sendBox(way, source.box), turn, group: group ?? source.group };
}

/**
 * Some blocks as they lie at the end of a way, perhaps in a new `group`. A structure cannot be upturned, so for that
 * each layer of cells goes to its place upright.
 */
export function sentBlocks(way: Way, { origin, pieces }: SectionBlocks, group?: number): SectionBlocks {
  const sent = pieces.flatMap((piece) => {
    const layers = way.upturned
      ? Array.from({ length: 16 }, (_, y) => within([piece], layersMask(y, y))).flat()
      : [piece];
    return layers.map((part) => {
      const from = maskBounds(origin, part.mask).min;
      const upright = way.upturned ? wayBetween(from, sendCell(way, from), way.turn) : way;
      return {
        ...part,
        mask: sentSection(way, { origin, mask: part.mask }).mask,
        source: sentUpright(upright, part.source, group),
      };
    });
  });
  return { origin: sentSection(way, { origin, mask: 0n }).origin, pieces: sent };
}

/** Copies of some blocks at the end of a way, section by section of the grid, with snapshots of their own. */
export function sentCopies(way: Way, blocks: SectionBlocks, namer: SnapshotNamer): SectionBlocks[] {
  const { origin: corner, pieces } = sentBlocks(way, blocks);
  return splitOnGrid(corner, unionOf(pieces)).map(({ origin }) => ({
    origin,
    pieces: rebased(pieces, corner, origin).map(({ source, ...piece }) => ({
      ...piece,
      source: isSnapshot(source) ? copySnapshot(source, { origin, mask: piece.mask }, namer) : source,
    })),
  }));
}
