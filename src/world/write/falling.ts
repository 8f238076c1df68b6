import type { Dimension, Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { air, type BlockSpec } from "../../blocks/block-spec";
import { type BoundingBox, sizeOf } from "../../geometry/bounding-box";
import { faceOffset, HORIZONTAL_FACES } from "../../geometry/face";
import { type Mask, maskBounds, moveMask } from "../../region/mask";
import { type Section, sectionKey } from "../../region/section";
import { isLoaded } from "../../runtime/chunk-loader";
import { heightsOf, withMargin } from "../../runtime/extent";
import { specNear } from "../read/block-at";
import { across, bySection, raised } from "../read/cells";
import { holdsAny, layersWithout, matchingInWorld } from "../read/scan";
import { isSnapshot, type Piece, type SectionBlocks, unionOf } from "../snapshots/piece";

/** Where sand or the like meets a write. The masks are of sections off the grid. */
export interface SandContacts {
  /** Cells with such a block on top, that do not hold it up. */
  readonly gaps: Section[];
  /** Cells outside the write that are under such a block which it wrote. */
  readonly floor: Section;
}

/** A box of fewer cells than this is searched for sand at once, which is quicker than searching its sides one by one. */
const SMALL_BOX = 1500;

/** The gaps under sand that hangs beside or below a write. The game may let it hang only until a neighbour changes. */
function gapsAround(dimension: Dimension, origin: Vector3, written: Mask): Section[] {
  const { falling, replaceable } = blockIds();
  const bounds = maskBounds(origin, written);
  const isAllLoaded = isLoaded(dimension, withMargin(dimension, bounds));
  return [...HORIZONTAL_FACES, "down" as const].map((face) => {
    const { x, y, z } = faceOffset(face);
    const [beside, edge] = [across(origin, face), written & ~moveMask(written, -x, -y, -z)];
    const isThere = isAllLoaded || isLoaded(dimension, maskBounds(beside, edge));
    const sand = isThere ? matchingInWorld(dimension, beside, edge, falling) : 0n;
    return { origin: raised(beside, -1), mask: matchingInWorld(dimension, raised(beside, -1), sand, replaceable) };
  });
}

/** Looks at pieces that have just been written, before anything has had time to fall. `nearSand` is false if none lies around them. */
export function sandContacts(
  dimension: Dimension,
  origin: Vector3,
  pieces: readonly Piece[],
  nearSand?: boolean,
): SandContacts {
  const { falling, replaceable } = blockIds();
  const [above, below] = [raised(origin, 1), raised(origin, -1)];
  const written = unionOf(pieces);
  if (nearSand === undefined) {
    const around = withMargin(dimension, maskBounds(origin, written));
    const isClear = sizeOf(around) < SMALL_BOX && !holdsAny(dimension, around, { types: falling });
    if (isClear) return { gaps: [], floor: { origin, mask: 0n } };
  }
  const cellsThat = (may: (spec: BlockSpec) => boolean): Mask =>
    unionOf(pieces.filter(({ source }) => isSnapshot(source) || may(source)));
  const sand = matchingInWorld(
    dimension,
    origin,
    cellsThat(({ falls }) => falls),
    falling,
  );
  const tops = nearSand === false ? 0n : cellsThat((spec) => spec.replaceable) & ~(written >> 256n);
  const underOldSand = matchingInWorld(dimension, above, tops, falling);
  const gaps = [
    { origin, mask: matchingInWorld(dimension, origin, underOldSand, replaceable) },
    { origin: below, mask: matchingInWorld(dimension, below, sand && sand & ~(sand << 256n), replaceable) },
    ...(nearSand === false ? [] : gapsAround(dimension, origin, written)),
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
