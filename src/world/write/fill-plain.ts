import type { Dimension } from "@minecraft/server";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { sizeOf } from "../../geometry/bounding-box";
import { countMask, lendCells, type Mask } from "../../region/mask";
import type { Section } from "../../region/section";
import { maskOfCells } from "../read/cells";
import { type Snapshot, structureOf } from "../snapshots/snapshot";
import { fillList } from "./paint/fill";

/** Reading and filling a cell costs as much as emptying and placing this many others. */
const WORTH_CELLS_LEFT_OUT = 2;
/** Blocks of more kinds than this are placed, since each kind takes a call. */
const MOST_FILLS = 12;

/**
 * Where only a small part of a snapshot is wanted, fills those of its cells that hold plain blocks, which costs far
 * less than a placement that leaves out all the others. Returns the cells that are still to be placed.
 */
export function fillPlainPart(dimension: Dimension, snapshot: Snapshot, { origin, mask }: Section): Mask {
  const count = countMask(mask);
  const others = sizeOf(snapshot.box) - count - countMask(snapshot.air ?? 0n);
  if (snapshot.turn || count * WORTH_CELLS_LEFT_OUT > others) return mask;
  const structure = structureOf(snapshot);
  const { min } = snapshot.box;
  const cells = lendCells(origin, mask);
  const local = { x: 0, y: 0, z: 0 };
  const plain = new Map<BlockSpec, typeof cells>();
  const rest: typeof cells = [];
  for (let at = 0; at < count; at++) {
    const cell = cells[at];
    local.x = cell.x - min.x;
    local.y = cell.y - min.y;
    local.z = cell.z - min.z;
    const permutation = structure.getBlockPermutation(local);
    if (!permutation) continue;
    const spec = specOf(permutation);
    if (spec.mayHoldData) return mask;
    const alike = plain.get(spec);
    if (alike) alike.push(cell);
    else if (spec.plain && plain.size < MOST_FILLS) plain.set(spec, [cell]);
    else rest.push(cell);
  }
  plain.forEach((alike, spec) => fillList(dimension, alike, spec));
  return maskOfCells(origin, rest);
}
