import type { Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { hasCell, type Mask } from "../../region/mask";
import { cellKey, maskOfCells } from "../read/cells";
import { isDependent } from "../read/neighbourhood";
import { isSnapshot, merged, type Piece, readerOf, sameBlocks, unionOf, within } from "../snapshots/piece";
import { dependentsOf, type Snapshot } from "../snapshots/snapshot";
import type { Aside } from "./recorder";
import { standInFor } from "./stand-ins";

/** The cells of a snapshot's piece that need a block which the same placement does not write. */
function looseCells(origin: Vector3, mask: Mask, snapshot: Snapshot): Vector3[] {
  const leaning = new Map<string, Vector3[]>();
  const loose = new Map<string, Vector3>();
  for (const { cell, needs } of dependentsOf(snapshot)) {
    if (!hasCell(origin, mask, cell)) continue;
    if (!needs.every((need) => hasCell(origin, mask, need))) loose.set(cellKey(cell), cell);
    else for (const key of needs.map(cellKey)) leaning.set(key, [...(leaning.get(key) ?? []), cell]);
  }
  for (const key of loose.keys()) for (const cell of leaning.get(key) ?? []) loose.set(cellKey(cell), cell);
  return [...loose.values()];
}

function deferredPart(origin: Vector3, piece: Piece): Aside[] {
  const { mask, source } = piece;
  if (!isSnapshot(source)) return isDependent(source) ? [{ ...piece, standIn: standInFor(source), isNew: true }] : [];
  const cells = source.ties.length > 0 ? looseCells(origin, mask, source) : [];
  if (cells.length === 0) return [];
  const read = readerOf(source);
  const standIns = cells.map((cell) => standInFor(read(cell) ?? air()));
  return [...new Set(standIns)].map((standIn) => {
    const own = cells.filter((_, index) => standIns[index] === standIn);
    return { ...piece, mask: maskOfCells(origin, own), standIn, isNew: true };
  });
}

/** Splits pieces into what can be written now, with stand-ins, and the blocks that must wait for their neighbours. */
export function holdBack(origin: Vector3, pieces: readonly Piece[]): { now: readonly Piece[]; later: Aside[] } {
  const later = pieces.flatMap((piece) => deferredPart(origin, piece));
  if (later.length === 0) return { now: pieces, later };
  const standIns = later.map(({ mask, standIn }) => ({ mask, source: standIn! }));
  return { now: merged([...within(pieces, ~unionOf(later)), ...standIns], sameBlocks), later };
}
