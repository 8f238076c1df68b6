import { BlockVolume, type Dimension, type ListBlockVolume, type Vector3 } from "@minecraft/server";
import { blockIds } from "../../../blocks/block-kinds";
import { air, type BlockSpec } from "../../../blocks/block-spec";
import type { BoundingBox } from "../../../geometry/bounding-box";
import { FACES } from "../../../geometry/face";
import { cellTest, type Mask, maskBounds } from "../../../region/mask";
import { type Section, sectionKey } from "../../../region/section";
import { heightsOf, withMargin } from "../../../runtime/extent";
import { specNear } from "../../read/block-at";
import { across, bySection, raised } from "../../read/cells";
import type { Neighbourhood } from "../../read/neighbourhood";
import { cellsInList, layersWithout, matching, narrowed } from "../../read/scan";
import { cellsFrom, isSnapshot, type Piece, type SectionBlocks, unionOf } from "../../snapshots/piece";

/** Where sand or the like meets a write. */
export interface SandContacts {
  /** Cells with such a block on top, that do not hold it up. */
  readonly gaps: Section[];
  /** The written cells whose sand stands on a cell outside the write. */
  lowest(): Mask;
}

const DOWN = { x: 0, y: -1, z: 0 };

/** The cells under some sand that do not hold it up. The list is moved down, so that only those have to be read. */
export function gapsUnder(dimension: Dimension, sand: ListBlockVolume): Vector3[] {
  const { min } = heightsOf(dimension);
  if (sand.getMin().y === min) sand.remove(cellsInList(sand).filter(({ y }) => y === min));
  if (sand.getCapacity() === 0) return [];
  sand.translate(DOWN);
  return cellsInList(narrowed(dimension, sand, blockIds().replaceable));
}

/**
 * Looks at pieces that have just been written, before anything has had time to fall. Sand that hangs beside or below
 * them counts too, since the game may let it hang only until a neighbour changes.
 */
export function sandContacts(
  dimension: Dimension,
  origin: Vector3,
  pieces: readonly Piece[],
  before?: Neighbourhood,
): SandContacts | undefined {
  const { falling } = blockIds();
  const written = unionOf(pieces);
  const mayFall = cellsFrom(pieces, (source) => isSnapshot(source) || source.falls);
  if (!written || (before?.isQuiet && !mayFall)) return undefined;
  const { min, max } = withMargin(dimension, maskBounds(origin, written));
  const sand = narrowed(dimension, new BlockVolume(min, max), falling);
  if (!sand) return undefined;
  const gaps = gapsUnder(dimension, sand);
  const has = gaps.length > 0 ? cellTest(origin, written) : undefined;
  const isDisturbed = (cell: Vector3): boolean => has!(cell) || FACES.some((face) => has!(across(cell, face)));
  return {
    gaps: bySection(gaps.filter((gap) => isDisturbed(raised(gap, 1)))),
    lowest: () => matching(dimension, origin, mayFall & ~(written << 256n), { types: falling }),
  };
}

/** A pile of sand or the like that is about to drop. */
export interface Fall {
  /** The empty cells that it passes through, up to the one right under it. */
  readonly shaft: BoundingBox;
  /** Its blocks, from the bottom up. */
  readonly blocks: readonly BlockSpec[];
}

/** What will fall when a cell gives way, and how far. */
export function fallThrough(dimension: Dimension, gap: Vector3): Fall {
  const blocks: BlockSpec[] = [];
  for (let spec; (spec = specNear(dimension, raised(gap, blocks.length + 1)))?.falls;) blocks.push(spec);
  const { min } = heightsOf(dimension);
  const beneath = { min: { ...gap, y: min }, max: raised(gap, -1) };
  const floor = gap.y > min ? layersWithout(dimension, beneath, { types: blockIds().replaceable })?.[1] : undefined;
  return { shaft: { min: { ...gap, y: (floor ?? min - 1) + 1 }, max: gap }, blocks };
}

/** The cells that a pile takes up before it falls. */
export function pileOf({ shaft: { max }, blocks }: Fall): BoundingBox {
  return { min: raised(max, 1), max: raised(max, blocks.length) };
}

/** What to write so that piles lie where they would land, from the bottom up. */
export function afterFalls(falls: readonly Fall[]): SectionBlocks[] {
  const cellsOfBlock = new Map<BlockSpec, Vector3[]>();
  const add = (spec: BlockSpec, cell: Vector3): void => {
    if (!cellsOfBlock.get(spec)?.push(cell)) cellsOfBlock.set(spec, [cell]);
  };
  for (const { shaft, blocks } of falls) {
    const top = shaft.min.y + blocks.length - 1;
    blocks.forEach((spec, index) => {
      add(spec, raised(shaft.min, index));
      if (shaft.max.y + index + 1 > top) add(air(), raised(shaft.max, index + 1));
    });
  }
  const sections = new Map<string, { origin: Vector3; pieces: Piece[] }>();
  for (const [source, cells] of cellsOfBlock) {
    for (const { origin, mask } of bySection(cells)) {
      const key = sectionKey(origin);
      sections.set(key, { origin, pieces: [...(sections.get(key)?.pieces ?? []), { mask, source }] });
    }
  }
  return [...sections.values()].sort((a, b) => a.origin.y - b.origin.y);
}
