// How a clipboard is divided into structures.
import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../../blocks/block-spec";
import { partnerFace } from "../../../blocks/supports";
import { type BoundingBox, BoundingBoxUtils, inBox, sizeOf } from "../../../geometry/bounding-box";
import { cellsOf } from "../../../region/mask";
import type { Job } from "../../../runtime/job";
import { across, inBatches } from "../../../world/read/cells";
import { chestSides } from "../../../world/read/neighbourhood";
import { isSnapshot, readerOf } from "../../../world/snapshots/piece";
import type { Snapshot } from "../../../world/snapshots/snapshot";
import type { ClipStore } from "../clipboard";

/** A block that may hold data, which a script cannot put into a structure, and the snapshot that has it. */
export interface DataBlock {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  readonly snapshot: Snapshot;
}

/** A box of a clipboard, with what matters for making a structure of it. */
export interface Part {
  readonly box: BoundingBox;
  readonly data: readonly DataBlock[];
  /** The two cells of each door, bed or tall plant, and of each chest and a cell that may hold its other half. */
  readonly pairs: readonly (readonly [Vector3, Vector3])[];
}

/** The most that a structure block takes. */
const LARGEST = { x: 64, y: 384, z: 64 };
/** Saving a structure, and staging its data, are each one step. These keep them to some 25 ms on a server. */
const MOST_CELLS = 131_072;
const MOST_STAGING_MS = 25;
const AXES = ["x", "z", "y"] as const;

/** The whole of a clipboard as one part. */
export function* wholePart(store: ClipStore): Job<Part> {
  const data: DataBlock[] = [];
  const pairs: [Vector3, Vector3][] = [];
  for (const { origin, pieces } of store.chunks) {
    for (const { mask, source: snapshot } of pieces) {
      if (!isSnapshot(snapshot)) continue;
      const read = readerOf(snapshot);
      for (const batch of inBatches(mask)) {
        yield 1.5;
        for (const cell of cellsOf(origin, batch)) {
          const spec = read(cell);
          if (!spec || spec.plain) continue;
          if (spec.mayHoldData) data.push({ cell, spec, snapshot });
          const faces = spec.kind === "chest" ? chestSides(spec) : [partnerFace(spec)];
          for (const face of faces) if (face) pairs.push([cell, across(cell, face)]);
        }
      }
    }
    yield;
  }
  return { box: store.bounds!, data, pairs };
}

/** What it costs to stage a part's data, in milliseconds on a server. */
export function stagingMs({ box, data }: Part): number {
  const blocksMs = data.length * 0.05;
  if (blocksMs === 0 || blocksMs > MOST_STAGING_MS) return blocksMs;
  const placed = [...new Set(data.map(({ snapshot }) => snapshot))].reduce((sum, each) => sum + sizeOf(each.box), 0);
  return blocksMs + placed * 0.0012 + sizeOf(box) * 0.0002;
}

/** Whether a part is small enough to be one structure. */
export function fitsOneStructure(part: Part): boolean {
  const span = BoundingBoxUtils.getSpan(part.box);
  if (AXES.some((axis) => span[axis] > LARGEST[axis]) || sizeOf(part.box) > MOST_CELLS) return false;
  return sizeOf(part.box) === 1 || stagingMs(part) <= MOST_STAGING_MS;
}

/** Cuts a part across its longest side, as near the middle as it can without parting a pair. */
export function* halves({ box, data, pairs }: Part): Job<[Part, Part]> {
  const span = BoundingBoxUtils.getSpan(box);
  const axis = AXES.find((each) => span[each] > LARGEST[each]) ?? [...AXES].sort((a, b) => span[b] - span[a])[0];
  const parted = new Set<number>();
  for (const [index, [a, b]] of pairs.entries()) {
    if (index % 256 === 0) yield;
    if (a[axis] !== b[axis]) parted.add(Math.max(a[axis], b[axis]));
  }
  const middle = box.min[axis] + (span[axis] >> 1);
  const cuts = Array.from({ length: span[axis] - 1 }, (_, index) => box.min[axis] + 1 + index);
  const cut =
    cuts.filter((each) => !parted.has(each)).sort((a, b) => Math.abs(a - middle) - Math.abs(b - middle))[0] ?? middle;
  const within = function* (half: BoundingBox): Job<Part> {
    return {
      box: half,
      data: yield* kept(data, ({ cell }) => inBox(half, cell)),
      pairs: yield* kept(pairs, ([cell]) => inBox(half, cell)),
    };
  };
  const low = yield* within({ min: box.min, max: { ...box.max, [axis]: cut - 1 } });
  return [low, yield* within({ min: { ...box.min, [axis]: cut }, max: box.max })];
}

function* kept<T>(items: readonly T[], test: (item: T) => boolean): Job<T[]> {
  const result: T[] = [];
  for (let start = 0; start < items.length; start += 512) {
    result.push(...items.slice(start, start + 512).filter(test));
    yield;
  }
  return result;
}
