import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween } from "./bounding-box";
import { inverseTurn, type Turn, turnVector } from "./turn";

/** Where a move or a paste takes each cell: it is turned about 0 0 0, and then shifted. */
export interface Way {
  readonly offset: Vector3;
  readonly turn?: Turn;
  /** Its y is reversed too. */
  readonly upturned?: boolean;
  /** Cells that go somewhere else, since they were turned by any angle or scaled. Their blocks turn as the others do. */
  readonly jumps?: readonly Jump[];
}

/** A cell, and where it goes. */
export type Jump = readonly [from: Vector3, to: Vector3];

const goalsByJumps = /* @__PURE__ */ new WeakMap<readonly Jump[], Map<string, Vector3>>();

function goalOf(jumps: readonly Jump[], cell: Vector3): Vector3 | undefined {
  const keyOf = ({ x, y, z }: Vector3): string => `${x} ${y} ${z}`;
  if (!goalsByJumps.has(jumps)) goalsByJumps.set(jumps, new Map(jumps.map(([from, to]) => [keyOf(from), to])));
  return goalsByJumps.get(jumps)!.get(keyOf(cell));
}

/** A turn, or `undefined` for the one that changes nothing. */
export function realTurn(turn: Turn | undefined): Turn | undefined {
  return turn && (turn.quarters > 0 || turn.mirrored) ? turn : undefined;
}

/** Where a cell goes. */
export function sendCell({ offset, turn, upturned, jumps }: Way, cell: Vector3): Vector3 {
  const goal = jumps && goalOf(jumps, cell);
  if (goal) return goal;
  const { x, y, z } = turn ? turnVector(cell, turn) : cell;
  return { x: x + offset.x, y: offset.y + (upturned ? -y : y), z: z + offset.z };
}

/** Where a box goes, along a way without jumps. */
export function sendBox(way: Way, { min, max }: BoundingBox): BoundingBox {
  return boxBetween(sendCell(way, min), sendCell(way, max));
}

/** The way that takes one cell to another, turning about it. */
export function wayBetween(from: Vector3, to: Vector3, turn?: Turn, upturned?: boolean): Way {
  const turning = { offset: { x: 0, y: 0, z: 0 }, turn: realTurn(turn), upturned: upturned || undefined };
  return { ...turning, offset: Vector3Utils.subtract(to, sendCell(turning, from)) };
}

/** The way back. */
export function wayBack({ offset, turn, upturned, jumps }: Way): Way {
  const back = wayBetween(offset, { x: 0, y: 0, z: 0 }, turn && inverseTurn(turn), upturned);
  return jumps ? { ...back, jumps: jumps.map(([from, to]) => [to, from]) } : back;
}
