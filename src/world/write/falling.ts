import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import type { BoundingBox } from "../../geometry/bounding-box";
import type { Mask } from "../../region/mask";
import { type Section, sectionKey } from "../../region/section";
import { heightsOf } from "../../runtime/extent";
import { specNear } from "../read/block-at";
import { bySection, raised } from "../read/cells";
import { layersWithout, matchingInWorld } from "../read/scan";
import { isSnapshot, type Piece, type SectionBlocks, unionOf } from "../snapshots/piece";

/** Where sand or the like meets a write. The masks are of sections off the grid. */
export interface SandContacts {
  /** Cells with such a block on top, that do not hold it up. */
  readonly gaps: Section[];
  /** Cells outside the write that are under such a block which it wrote. */
  readonly floor: Section;
}

/** Looks at pieces that have just been written, before anything has had time to fall. */
export function sandContacts(dimension: Dimension, origin: Vector3, pieces: readonly Piece[]): SandContacts {
  const { falling, replaceable } = blockIds();
  const [above, below] = [raised(origin, 1), raised(origin, -1)];
  const cellsThat = (may: (spec: BlockSpec) => boolean): Mask =>
    unionOf(pieces.filter(({ source }) => isSnapshot(source) || may(source)));
  const written = unionOf(pieces);
  const sand = matchingInWorld(
    dimension,
    origin,
    cellsThat(({ falls }) => falls),
    falling,
  );
  const tops = cellsThat((spec) => spec.replaceable) & ~(written >> 256n);
  const underOldSand = matchingInWorld(dimension, above, tops, falling);
  const gaps = [
    { origin, mask: matchingInWorld(dimension, origin, underOldSand, replaceable) },
    { origin: below, mask: matchingInWorld(dimension, below, sand && sand & ~(sand << 256n), replaceable) },
  ];
  return { gaps: gaps.filter(({ mask }) => mask), floor: { origin: below, mask: sand && sand & ~(written << 256n) } };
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
