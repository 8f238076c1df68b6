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
}

/** A turn, or `undefined` for the one that changes nothing. */
export function realTurn(turn: Turn | undefined): Turn | undefined {
  return turn && (turn.quarters > 0 || turn.mirrored) ? turn : undefined;
}

/** Where a cell goes. */
export function sendCell({ offset, turn, upturned }: Way, cell: Vector3): Vector3 {
  const { x, y, z } = turn ? turnVector(cell, turn) : cell;
  return { x: x + offset.x, y: offset.y + (upturned ? -y : y), z: z + offset.z };
}

/** Where a box goes. */
export function sendBox(way: Way, { min, max }: BoundingBox): BoundingBox {
  return boxBetween(sendCell(way, min), sendCell(way, max));
}

/** The way that takes one cell to another, turning about it. */
export function wayBetween(from: Vector3, to: Vector3, turn?: Turn, upturned?: boolean): Way {
  const turning = { offset: { x: 0, y: 0, z: 0 }, turn: realTurn(turn), upturned: upturned || undefined };
  return { ...turning, offset: Vector3Utils.subtract(to, sendCell(turning, from)) };
}

/** The way back. */
export function wayBack({ offset, turn, upturned }: Way): Way {
  return wayBetween(offset, { x: 0, y: 0, z: 0 }, turn && inverseTurn(turn), upturned);
}
