import { turnSpec } from "../../blocks/turned-blocks";
import { composeTurns } from "../../geometry/turn";
import { realTurn, sendBox, sendCell, type Way, wayBetween } from "../../geometry/way";
import { FULL_MASK, hasCell, layersMask, type Mask, maskBounds } from "../../region/mask";
import { turnMask, upturnMask } from "../../region/mask-turn";
import { type Region, RegionBuilder } from "../../region/region";
import { type Section, splitOnGrid } from "../../region/section";
import type { Job } from "../../runtime/job";
import { maskOfCells } from "../read/cells";
import { isSnapshot, rebased, type SectionBlocks, type Source, unionOf, within } from "./piece";
import { copySnapshot, newGroup, type SnapshotNamer } from "./snapshot";

/** Parts some cells by the ways that they take, none of which has jumps. */
function* plainWays(way: Way, { origin, mask }: Section): Generator<{ way: Way; mask: Mask }, void, void> {
  for (const [from, to] of way.jumps ?? []) {
    if (!hasCell(origin, mask, from)) continue;
    const cell = maskOfCells(origin, [from]);
    yield { way: wayBetween(from, to, way.turn), mask: cell };
    mask ^= cell;
  }
  if (mask) yield { way: way.jumps ? { ...way, jumps: undefined } : way, mask };
}

/** Some cells as they lie at the end of a way without jumps. Their corner need not be on the grid. */
export function sentSection(way: Way, { origin, mask }: Section): Section {
  if (!way.turn && !way.upturned) return { origin: sendCell(way, origin), mask };
  const turned = way.turn ? turnMask(mask, way.turn) : mask;
  return { origin: sendBox(way, maskBounds(origin, FULL_MASK)).min, mask: way.upturned ? upturnMask(turned) : turned };
}

/** Some cells at the end of any way, on the grid. A section may come more than once. */
export function sentCells(way: Way, cells: Section): Section[] {
  return [...plainWays(way, cells)].flatMap((part) => {
    const { origin, mask } = sentSection(part.way, { origin: cells.origin, mask: part.mask });
    return splitOnGrid(origin, mask);
  });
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
 * Some blocks as they lie at the end of a way without jumps, perhaps in a new `group`. A structure cannot be upturned, so for that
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
        // Two layers of one structure lie in different boxes now, and must not be taken for each other.
        source: sentUpright(upright, part.source, way.upturned ? newGroup() : group),
      };
    });
  });
  return { origin: sentSection(way, { origin, mask: 0n }).origin, pieces: sent };
}

/** {@link sentBlocks} for any way. Blocks that take one way get a group of their own. */
export function sentParts(way: Way, { origin, pieces }: SectionBlocks, group?: number): SectionBlocks[] {
  return Array.from(plainWays(way, { origin, mask: unionOf(pieces) }), (part) =>
    sentBlocks(part.way, { origin, pieces: within(pieces, part.mask) }, way.jumps ? newGroup() : group),
  );
}

/** Copies of some blocks at the end of a way, on the grid, with snapshots of their own. */
export function sentCopies(way: Way, blocks: SectionBlocks, namer: SnapshotNamer): SectionBlocks[] {
  return sentParts(way, blocks).flatMap(({ origin: corner, pieces }) =>
    splitOnGrid(corner, unionOf(pieces)).map(({ origin }) => ({
      origin,
      pieces: rebased(pieces, corner, origin).map(({ source, ...piece }) => ({
        ...piece,
        source: isSnapshot(source) ? copySnapshot(source, { origin, mask: piece.mask }, namer) : source,
      })),
    })),
  );
}
