import { type Dimension, type Structure, StructureSaveMode, type Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween, sizeOf } from "../../geometry/bounding-box";
import { type Face, FACES } from "../../geometry/face";
import { StrataError } from "../../geometry/strata-error";
import { type Turn, turnVector } from "../../geometry/turn";
import { FULL_MASK, type Mask } from "../../region/mask";
import { turnMask } from "../../region/mask-turn";
import { rebase, type Section } from "../../region/section";
import { isLoaded } from "../../runtime/chunk-loader";
import { timed } from "../../runtime/pace";
import { structureManager } from "../../runtime/scratch";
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
  /** The ties are only those that reach out of the box. Any other is read from the structure when a cut needs it. */
  readonly hasOnlyOuterTies?: boolean;
  /** Cells of the structure that are empty, as a column's mask. A placement need not empty them. It is not saved. */
  readonly empty?: Mask;
  readonly turn?: Turn;
}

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
  /** A structure id for a snapshot of a box, which is kept for some cells in it, and the group that it belongs to. */
  name(cells: Section, box: BoundingBox): { structure: string; group: number };
}

/** Captures a box for some cells in it. `tied` are the dependent blocks among those. */
export function takeSnapshot(
  dimension: Dimension,
  cells: Section,
  box: BoundingBox,
  tied: readonly Dependent[],
  namer: SnapshotNamer,
): Snapshot {
  const { min, max } = box;
  // The game may capture air from an unloaded chunk without an error.
  if (!isLoaded(dimension, box)) throw new Error(`The blocks at ${min.x} ${min.y} ${min.z} are not loaded.`);
  const { structure, group } = namer.name(cells, box);
  const options = {
    includeEntities: false,
    saveMode: namer.saved ? StructureSaveMode.World : StructureSaveMode.Memory,
  };
  timed(sizeOf(box) * (namer.saved ? 0.0002 : 0.0001), () =>
    structureManager().createFromWorld(structure, dimension, min, max, options),
  );
  return { structure, box, group, ties: tied.map(({ cell, faces }) => tieOf(box, cell, faces)) };
}

/** Where a snapshot is known to be empty, in the section at `origin`. */
export function emptyOf(snapshot: Snapshot, origin: Vector3): Mask {
  const { turn, box, empty } = snapshot;
  if (!empty || !turn) return empty ? rebase(empty, box.min, origin) : 0n;
  const { toWorld } = frameOf(snapshot);
  const { min } = boxBetween(toWorld({ x: 0, y: 0, z: 0 }), toWorld({ x: 15, y: 0, z: 15 }));
  return rebase(turnMask(empty & FULL_MASK, turn) | (turnMask(empty >> 4096n, turn) << 4096n), min, origin);
}

/** The entry of {@link Snapshot.ties} for a cell of a snapshot that is not turned. */
export function tieOf({ min }: BoundingBox, cell: Vector3, faces: readonly Face[]): number {
  const place = ((cell.y - min.y) * 32 + cell.z - min.z) * 32 + cell.x - min.x;
  if (faces === FACES) return place * 64 + 63;
  let code = place * 64;
  for (let index = 0; index < faces.length; index++) code |= 1 << FACES.indexOf(faces[index]);
  return code;
}

/** A copy of a snapshot under a new name, for some cells. */
export function copySnapshot(snapshot: Snapshot, cells: Section, namer: SnapshotNamer): Snapshot {
  const { structure } = namer.name(cells, snapshot.box);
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

let lastGroup: number | undefined;

/** A number for a new group of snapshots, unlike those saved before any restart. */
export function newGroup(): number {
  return (lastGroup = (lastGroup ?? Math.floor(Math.random() * 1e12)) + 1);
}
