import type { Dimension, Vector3 } from "@minecraft/server";
import { type Mask, maskBounds } from "../../region/mask";
import { Neighbourhood } from "../read/neighbourhood";
import { readPlain } from "../read/palette";
import type { Piece } from "./piece";
import { type SnapshotNamer, takeSnapshot } from "./snapshot";

/** Saves what some cells of the section at `origin` hold now. */
export type Capture = (origin: Vector3, mask: Mask) => Piece[];

/** Captures cells as plain permutations where that is enough, and otherwise as a snapshot. */
export function captureCells(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  namer: SnapshotNamer,
  neighbourhood?: Neighbourhood,
): Piece[] {
  const plain = readPlain(dimension, origin, mask);
  if (plain) return plain;
  neighbourhood ??= new Neighbourhood(dimension, maskBounds(origin, mask));
  return [{ mask, source: takeSnapshot(dimension, origin, mask, neighbourhood, namer) }];
}
