import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { turnSpec } from "../../blocks/turned-blocks";
import { cellsOf, type Mask } from "../../region/mask";
import type { Section } from "../../region/section";
import { maskOfCells } from "../read/cells";
import { isSnapshot, readerOf, type Source } from "./piece";
import { frameOf, structureOf } from "./snapshot";

/** What comparing a cell of two snapshots costs, in milliseconds on a server. */
export const MS_PER_COMPARED_CELL = 0.01;

/** Whether a source has water in the block of a cell. */
export function isWetIn(source: Source, cell: Vector3): boolean {
  return isSnapshot(source) && structureOf(source).getIsWaterlogged(frameOf(source).toLocal(cell));
}

/** Reads the blocks that a source puts into the world. */
function turnedReaderOf(source: Source): (cell: Vector3) => BlockSpec | undefined {
  const [read, turn] = [readerOf(source), isSnapshot(source) && source.turn];
  if (!turn) return read;
  return (cell) => {
    const spec = read(cell);
    return spec && turnSpec(spec, turn);
  };
}

/** Those of some cells for which two sources have the same block, in the same water and with no data that could differ. */
export function sameCells({ origin, mask }: Section, first: Source, second: Source): Mask {
  if (!isSnapshot(first) && !isSnapshot(second)) return first === second && first.plain ? mask : 0n;
  const [readFirst, readSecond] = [turnedReaderOf(first), turnedReaderOf(second)];
  const same = cellsOf(origin, mask).filter((cell) => {
    const spec = readFirst(cell);
    if (!spec || spec.mayHoldData || spec !== readSecond(cell)) return false;
    return spec.plain || isWetIn(first, cell) === isWetIn(second, cell);
  });
  return maskOfCells(origin, same);
}
