import type { Dimension, Vector3 } from "@minecraft/server";
import { isDependent } from "../blocks/block-kinds";
import type { BlockSpec } from "../blocks/block-spec";
import { canHold, neededFaces, needsOpenSides } from "../blocks/supports";
import { type Face, FACES, HORIZONTAL_FACES, oppositeFace } from "../geometry/face";
import { specNear } from "../world/read/block-at";
import { across, cellKey, nearKeys, raised } from "../world/read/cells";
import { facesOf } from "../world/read/neighbourhood";

// Which blocks stand or fall with which, as far as the world around one cell shows.

/** The most blocks that are followed from one to the next. */
const LONGEST_CHAIN = 64;

/** A block in its place. */
export interface Placed {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
}

/** The faces across which a block may be held up. */
function supportFaces(spec: BlockSpec): readonly Face[] {
  if (spec.falls) return ["down"];
  return spec.unpredictable && !spec.attachment ? FACES : neededFaces(spec);
}

function holds(support: BlockSpec, leaning: BlockSpec): boolean {
  return leaning.attachment ? canHold(support, leaning) !== false : !support.open;
}

/** The cells that a block needs although they do not hold it: those beside a cactus, over farmland, or with a reed's water. */
function roomFor(dimension: Dimension, { cell, spec }: Placed): Vector3[] {
  const beside = (middle: Vector3): Vector3[] => HORIZONTAL_FACES.map((face) => across(middle, face));
  if (needsOpenSides(spec)) return beside(cell);
  if (spec.crushable) return [raised(cell, 1)];
  if (spec.id !== "minecraft:reeds") return [];
  return beside(raised(cell, -1)).filter((side) => specNear(dimension, side)?.id.endsWith("water"));
}

/** The cells without which a block would break or fall, with those that they need in turn. */
export function supportsOf(dimension: Dimension, work: Placed): Vector3[] {
  if (work.spec.plain && !work.spec.falls) return [];
  const reached = new Map([[cellKey(work.cell), work]]);
  const room: Vector3[] = [];
  for (const leaning of reached.values()) {
    if (leaning !== work && !leaning.spec.attachment && !leaning.spec.falls) continue;
    room.push(...roomFor(dimension, leaning));
    for (const cell of supportFaces(leaning.spec).map((face) => across(leaning.cell, face))) {
      const spec = reached.has(cellKey(cell)) ? undefined : specNear(dimension, cell);
      if (spec && holds(spec, leaning.spec) && reached.size <= LONGEST_CHAIN)
        reached.set(cellKey(cell), { cell, spec });
    }
  }
  return [...[...reached.values()].slice(1).map(({ cell }) => cell), ...room];
}

/** The neighbours that a block holds up. */
export function heldUpBy(dimension: Dimension, support: Placed): Vector3[] {
  return FACES.flatMap((face) => {
    const cell = across(support.cell, face);
    const spec = specNear(dimension, cell);
    return spec && supportFaces(spec).includes(oppositeFace(face)) && holds(support.spec, spec) ? [cell] : [];
  });
}

/** Whether a block may break when the cell across one of its faces is given a block. */
export function mayBeCrowded(spec: BlockSpec, face: Face): boolean {
  return face === "up" ? spec.crushable : face !== "down" && needsOpenSides(spec);
}

/** Whether a block may break when the cell across one of its faces changes in any way. */
function mayBreak(spec: BlockSpec, face: Face): boolean {
  return isDependent(spec) && (facesOf(spec).includes(face) || mayBeCrowded(spec, face));
}

/** The blocks that may break one after another once some cells change. Those that `isKnown` are not followed. */
export function chainFrom(
  dimension: Dimension,
  start: readonly Vector3[],
  isKnown: (cell: Vector3) => boolean,
  most = LONGEST_CHAIN,
): Placed[] {
  const found: Placed[] = [];
  const open = [...start];
  const keyOf = nearKeys(start[0] ?? { x: 0, y: 0, z: 0 });
  /** The blocks that have been read and may yet turn out to break, or `undefined` for those that need no second look. */
  const read = new Map<number, BlockSpec | undefined>(start.map((cell) => [keyOf(cell), undefined]));
  for (let index = 0; index < open.length && found.length < most; index++) {
    for (const face of FACES) {
      const cell = across(open[index], face);
      const key = keyOf(cell);
      if (!read.has(key)) read.set(key, isKnown(cell) ? undefined : specNear(dimension, cell));
      const spec = read.get(key);
      if (!spec || !mayBreak(spec, oppositeFace(face))) continue;
      read.set(key, undefined);
      found.push({ cell, spec });
      open.push(cell);
    }
  }
  return found;
}
