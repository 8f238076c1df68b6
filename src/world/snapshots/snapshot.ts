import { type Dimension, type Structure, StructureSaveMode, type Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween, sizeOf } from "../../geometry/bounding-box";
import { shifted } from "../../geometry/cell";
import { type Face, faceOffset, FACES } from "../../geometry/face";
import { remember } from "../../geometry/remember";
import { StrataError } from "../../geometry/strata-error";
import { type Turn, turnVector } from "../../geometry/turn";
import { boxMask, FULL_MASK, type Mask } from "../../region/mask";
import { turnMask } from "../../region/mask-turn";
import { rebase } from "../../region/section";
import { isLoaded } from "../../runtime/chunk-loader";
import { timed } from "../../runtime/pace";
import { structureManager } from "../../runtime/scratch";
import { across } from "../read/cells";
import type { Dependent } from "../read/neighbourhood";

/** A native structure and where it belongs. Only a structure keeps a chest's items, a sign's text and the water layer. */
export interface Snapshot {
  /** The structure's id. */
  readonly structure: string;
  /** The cells that it covers when placed. */
  readonly box: BoundingBox;
  /** Snapshots taken or pasted together share this, so that either may stand in for the other where they overlap. */
  readonly group: number;
  /** Each dependent block, as `((y * 32 + z) * 32 + x) * 64` in the structure, plus a bit for each face that it needs. */
  readonly ties: readonly number[];
  /** Exactly where the structure has air, if that is known and it fits in a section. It spares reading its cells. */
  readonly air?: Mask;
  /** Cells of the structure outside which nothing can fall, if that is known. It spares a search, and is not saved. */
  readonly sand?: Mask;
  readonly turn?: Turn;
}

/** What is known of the blocks in a box, as masks of the section in which it lies. */
export type KnownBlocks = Pick<Snapshot, "air" | "sand">;

/** A snapshot that the history refers to is not in the world. */
export class MissingSnapshotError extends StrataError {
  override readonly name = "MissingSnapshotError";

  constructor(id: string) {
    super(`The saved blocks "${id}" are missing from the world.`);
  }
}

/** Where new snapshots go. */
export interface SnapshotNamer {
  readonly saved: boolean;
  /** A structure id for a snapshot of a box in the section at `origin`, and the group that it belongs to. */
  name(origin: Vector3, box: BoundingBox): { structure: string; group: number };
}

/** Captures a box. `tied` are the dependent blocks that will be placed from it. */
export function takeSnapshot(
  dimension: Dimension,
  origin: Vector3,
  box: BoundingBox,
  tied: readonly Dependent[],
  namer: SnapshotNamer,
  { air, sand }: KnownBlocks = {},
): Snapshot {
  const { min, max } = box;
  // The game may capture air from an unloaded chunk without an error.
  if (!isLoaded(dimension, box)) throw new Error(`The blocks at ${min.x} ${min.y} ${min.z} are not loaded.`);
  const { structure, group } = namer.name(origin, box);
  const options = {
    includeEntities: false,
    saveMode: namer.saved ? StructureSaveMode.World : StructureSaveMode.Memory,
  };
  timed(sizeOf(box) * (namer.saved ? 0.0002 : 0.0001), () =>
    structureManager().createFromWorld(structure, dimension, min, max, options),
  );
  const ties = tied.map(({ cell, faces }) => tieOf(box, cell, faces));
  const local = (mask?: Mask): Mask | undefined => mask && rebase(mask & boxMask(origin, box), origin, min);
  return { structure, box, group, ties, air: local(air), sand: local(sand) };
}

/** Where a snapshot has air in the section at `origin`, if that is known. */
export function airOf(snapshot: Snapshot, origin: Vector3): Mask | undefined {
  return snapshot.air && placedCells(snapshot, snapshot.air, origin);
}

/** Where a snapshot may have sand or the like in the section at `origin`. */
export function sandOf(snapshot: Snapshot, origin: Vector3): Mask {
  return snapshot.sand === undefined ? FULL_MASK : snapshot.sand && placedCells(snapshot, snapshot.sand, origin);
}

/** Where some cells of a snapshot's structure land in the section at `origin`. */
function placedCells(snapshot: Snapshot, cells: Mask, origin: Vector3): Mask {
  const { turn, box } = snapshot;
  if (!turn) return rebase(cells, box.min, origin);
  const { toWorld } = frameOf(snapshot);
  const { min } = boxBetween(toWorld({ x: 0, y: 0, z: 0 }), toWorld({ x: 15, y: 0, z: 15 }));
  return rebase(turnMask(cells, turn), min, origin);
}

/** The entry of {@link Snapshot.ties} for a cell of a snapshot that is not turned. */
export function tieOf({ min }: BoundingBox, cell: Vector3, faces: readonly Face[]): number {
  const place = ((cell.y - min.y) * 32 + cell.z - min.z) * 32 + cell.x - min.x;
  if (faces === FACES) return place * 64 + 63;
  let code = place * 64;
  for (let index = 0; index < faces.length; index++) code |= 1 << FACES.indexOf(faces[index]);
  return code;
}

/** A copy of a snapshot under a new name, for the section at `origin`. */
export function copySnapshot(snapshot: Snapshot, origin: Vector3, namer: SnapshotNamer): Snapshot {
  const { structure } = namer.name(origin, snapshot.box);
  structureOf(snapshot).saveAs(structure, namer.saved ? StructureSaveMode.World : StructureSaveMode.Memory);
  return { ...snapshot, structure };
}

/** The structure of a snapshot. */
export function structureOf(snapshot: Pick<Snapshot, "structure">): Structure {
  const structure = structureManager().get(snapshot.structure);
  if (!structure) throw new MissingSnapshotError(snapshot.structure);
  return structure;
}

/** Converts between cells of the world and cells of a snapshot's structure. */
export function frameOf({ box, turn }: Snapshot): { toLocal(cell: Vector3): Vector3; toWorld(cell: Vector3): Vector3 } {
  const { x, y, z } = box.min;
  if (!turn) {
    return {
      toLocal: (cell) => ({ x: cell.x - x, y: cell.y - y, z: cell.z - z }),
      toWorld: (cell) => ({ x: cell.x + x, y: cell.y + y, z: cell.z + z }),
    };
  }
  // Where the structure's own axes point, and the corner of the box from which they start.
  const { x: xx, z: xz } = turnVector({ x: 1, y: 0, z: 0 }, turn);
  const { x: zx, z: zz } = turnVector({ x: 0, y: 0, z: 1 }, turn);
  const [x0, z0] = [xx + zx < 0 ? box.max.x : x, xz + zz < 0 ? box.max.z : z];
  return {
    toLocal: (cell) => ({
      x: ((cell.x - x0) * xx + (cell.z - z0) * xz) | 0,
      y: cell.y - y,
      z: ((cell.x - x0) * zx + (cell.z - z0) * zz) | 0,
    }),
    toWorld: (cell) => ({ x: x0 + cell.x * xx + cell.z * zx, y: y + cell.y, z: z0 + cell.x * xz + cell.z * zz }),
  };
}

/** A block that can only be written with or after some others. */
export interface PlacedDependent {
  readonly cell: Vector3;
  readonly needs: readonly Vector3[];
}

/** One step asks about the same few snapshots several times. */
const decoded = /* @__PURE__ */ new Map<Snapshot, PlacedDependent[]>();

let straight: Vector3[] | undefined;

/** The dependent blocks of a snapshot, where they will stand. */
export function dependentsOf(snapshot: Snapshot): readonly PlacedDependent[] {
  if (snapshot.ties.length === 0) return [];
  const known = decoded.get(snapshot);
  if (known) return known;
  const { toWorld } = frameOf(snapshot);
  const { turn } = snapshot;
  straight ??= FACES.map((face) => faceOffset(face));
  const steps = turn ? straight.map((step) => turnVector(step, turn)) : straight;
  const dependents = snapshot.ties.map((code) => {
    const local = { x: (code >> 6) & 31, y: code >> 16, z: (code >> 11) & 31 };
    const cell = toWorld(local);
    const needs: Vector3[] = [];
    for (let bit = 0, bits = code & 63; bits; bit++, bits >>= 1) if (bits & 1) needs.push(shifted(cell, steps[bit]));
    return { cell, needs };
  });
  return remember(decoded, snapshot, dependents, 32);
}

/** A number for a new group of snapshots, unlike those saved before any restart. */
export function newGroup(): number {
  return Math.floor(Math.random() * 1e12);
}

/** The cells that one block of a snapshot needs. */
export function needsOf(snapshot: Snapshot, cell: Vector3): Vector3[] {
  const { toLocal, toWorld } = frameOf(snapshot);
  const local = toLocal(cell);
  const place = (local.y * 32 + local.z) * 32 + local.x;
  const code = snapshot.ties.find((tie) => tie >> 6 === place) ?? 0;
  return FACES.filter((_, bit) => code & (1 << bit)).map((face) => toWorld(across(local, face)));
}
