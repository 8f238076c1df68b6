import type { Dimension, Vector3 } from "@minecraft/server";
import { type Mask, maskBounds } from "../../region/mask";
import { maskOfCells } from "../read/cells";
import { type Dependent, Neighbourhood, STRUCTURE_VOID } from "../read/neighbourhood";
import { readPlain } from "../read/palette";
import type { Piece } from "./piece";
import { type SnapshotNamer, takeSnapshot } from "./snapshot";

/** Captures cells as a snapshot. The game leaves structure voids out of one, so they come as a piece of their own. */
export function snapshotCells(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  namer: SnapshotNamer,
  dependents: readonly Dependent[] = new Neighbourhood(dimension, maskBounds(origin, mask)).within(origin, mask),
): Piece[] {
  const voids = dependents.filter(({ spec }) => spec.id === STRUCTURE_VOID);
  const voidMask = maskOfCells(
    origin,
    voids.map(({ cell }) => cell),
  );
  const rest = voidMask ? mask & ~voidMask : mask;
  const pieces: Piece[] = voidMask ? [{ mask: voidMask, source: voids[0].spec }] : [];
  if (rest) pieces.push({ mask: rest, source: takeSnapshot(dimension, origin, rest, dependents, namer) });
  return pieces;
}

/** Captures cells as plain permutations where that is enough, and otherwise as a snapshot. */
export function captureCells(dimension: Dimension, origin: Vector3, mask: Mask, namer: SnapshotNamer): Piece[] {
  return readPlain(dimension, origin, mask) ?? snapshotCells(dimension, origin, mask, namer);
}
