import { Vector3Utils } from "@minecraft/math";
import { type Dimension, type Structure, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils, sizeOf } from "../../geometry/bounding-box";
import { type Face, FACES } from "../../geometry/face";
import { StrataError } from "../../geometry/strata-error";
import { inverseTurn, type Turn, turnBox, turnVector } from "../../geometry/turn";
import { type Mask, maskBounds } from "../../region/mask";
import { isLoaded } from "../../runtime/chunk-loader";
import { extentOf } from "../../runtime/extent";
import { timed } from "../../runtime/pace";
import { across, inBox } from "../read/cells";
import { type Dependent, STRUCTURE_VOID } from "../read/neighbourhood";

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
  /** A structure id for a snapshot of a box in the section at `origin`, and the group that it belongs to. */
  name(origin: Vector3, box: BoundingBox): { structure: string; group: number };
}

/** Captures cells, with the neighbours that their dependent blocks need, so that one call can put a pair back. */
export function takeSnapshot(
  dimension: Dimension,
  origin: Vector3,
  mask: Mask,
  dependents: readonly Dependent[],
  namer: SnapshotNamer,
): Snapshot {
  const tied = dependents.filter(({ spec, faces }) => faces.length > 0 && spec.id !== STRUCTURE_VOID);
  let box = maskBounds(origin, mask);
  for (const { cell, faces } of tied) {
    for (const needed of faces.map((face) => across(cell, face))) {
      if (inBox(box, needed) || !inBox(extentOf(dimension), needed)) continue;
      const wider = BoundingBoxUtils.expand(box, { min: needed, max: needed });
      if (isLoaded(dimension, wider)) box = wider;
    }
  }
  const { min, max } = box;
  // The game may capture air from an unloaded chunk without an error.
  if (!isLoaded(dimension, box)) throw new Error(`The blocks at ${min.x} ${min.y} ${min.z} are not loaded.`);
  const { structure, group } = namer.name(origin, box);
  const options = {
    includeEntities: false,
    saveMode: namer.saved ? StructureSaveMode.World : StructureSaveMode.Memory,
  };
  timed(sizeOf(box) * (namer.saved ? 0.0002 : 0.0001), () =>
    world.structureManager.createFromWorld(structure, dimension, min, max, options),
  );
  return { structure, box, group, ties: tied.map(({ cell, faces }) => tieOf(box, cell, faces)) };
}

/** The entry of {@link Snapshot.ties} for a cell of a snapshot that is not turned. */
export function tieOf({ min }: BoundingBox, cell: Vector3, faces: readonly Face[]): number {
  const place = ((cell.y - min.y) * 32 + cell.z - min.z) * 32 + cell.x - min.x;
  return faces.reduce((code, face) => code | (1 << FACES.indexOf(face)), place * 64);
}

/** A copy of a snapshot under a new name, which belongs some way off, in the section at `origin`. */
export function copySnapshot(snapshot: Snapshot, offset: Vector3, origin: Vector3, namer: SnapshotNamer): Snapshot {
  const box = BoundingBoxUtils.translate(snapshot.box, offset);
  const { structure } = namer.name(origin, box);
  structureOf(snapshot).saveAs(structure, namer.saved ? StructureSaveMode.World : StructureSaveMode.Memory);
  return { ...snapshot, structure, box };
}

/** The structure of a snapshot. */
export function structureOf(snapshot: Pick<Snapshot, "structure">): Structure {
  const structure = world.structureManager.get(snapshot.structure);
  if (!structure) throw new MissingSnapshotError(snapshot.structure);
  return structure;
}

/** Converts between cells of the world and cells of a snapshot's structure. */
export function frameOf({ box, turn }: Snapshot): { toLocal(cell: Vector3): Vector3; toWorld(cell: Vector3): Vector3 } {
  const { add, subtract } = Vector3Utils;
  if (!turn) {
    const { x, y, z } = box.min;
    return {
      toLocal: (cell) => ({ x: cell.x - x, y: cell.y - y, z: cell.z - z }),
      toWorld: (cell) => add(cell, box.min),
    };
  }
  const back = inverseTurn(turn);
  const corner = turnBox(box, back).min;
  return {
    toLocal: (cell) => subtract(turnVector(cell, back), corner),
    toWorld: (cell) => turnVector(add(cell, corner), turn),
  };
}

/** A block that can only be written with or after some others. */
export interface PlacedDependent {
  readonly cell: Vector3;
  readonly needs: readonly Vector3[];
}

/** One step asks about the same snapshot several times. */
let decoded: { snapshot: Snapshot; dependents: PlacedDependent[] } | undefined;

/** The dependent blocks of a snapshot, where they will stand. */
export function dependentsOf(snapshot: Snapshot): readonly PlacedDependent[] {
  if (snapshot.ties.length === 0) return [];
  if (decoded?.snapshot === snapshot) return decoded.dependents;
  const { toWorld } = frameOf(snapshot);
  const dependents = snapshot.ties.map((code) => {
    const local = { x: (code >> 6) & 31, y: code >> 16, z: (code >> 11) & 31 };
    const needs: Vector3[] = [];
    for (let bit = 0; bit < 6; bit++) if (code & (1 << bit)) needs.push(toWorld(across(local, FACES[bit])));
    return { cell: toWorld(local), needs };
  });
  decoded = { snapshot, dependents };
  return dependents;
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
