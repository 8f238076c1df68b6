import { Vector3Utils } from "@minecraft/math";
import { StructureSaveMode } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import { cellsOf, type Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import { intoColumn, type Section } from "../../region/section";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { inBatches, maskOfCells } from "../../world/read/cells";
import { facesOf } from "../../world/read/neighbourhood";
import {
  isAir,
  isSnapshot,
  type Piece,
  readerOf,
  type SectionBlocks,
  type Source,
  unionOf,
  within,
} from "../../world/snapshots/piece";
import { type Snapshot, structureOf, tieOf } from "../../world/snapshots/snapshot";
import type { ClipStore } from "./clipboard";

// A copy does not look for the air inside its snapshots. That is done here, once, for what has to leave it out.

/** What reading or emptying a cell of a structure costs, in milliseconds on a server. */
const MS_PER_CELL = 0.005;
const CELLS_PER_STEP = 512;

/** What reading all of a snapshot has shown. */
interface Scan {
  readonly snapshot: Snapshot;
  readonly air: Section[];
  readonly ties: Map<number, number>;
}

interface Scanned {
  /** The chunks without their air. */
  readonly chunks: readonly SectionBlocks[];
  readonly scans: ReadonlyMap<string, Scan>;
  /** The same chunks, with structures in which those cells are empty. */
  emptied?: readonly SectionBlocks[];
}

const scanned = /* @__PURE__ */ new WeakMap<ClipStore, Scanned>();

/** Returns the cells of a piece that hold air. */
function* scanPiece({ snapshot, air: found, ties }: Scan, { origin, mask: all }: Section): Job<Mask> {
  let mask = 0n;
  for (const batch of inBatches(all, CELLS_PER_STEP)) {
    yield CELLS_PER_STEP * MS_PER_CELL;
    const read = readerOf(snapshot);
    const open = cellsOf(origin, batch).filter((cell) => {
      const spec = read(cell);
      const faces = spec && !spec.plain && snapshot.hasOnlyOuterTies ? facesOf(spec) : [];
      if (faces.length > 0) ties.set(tieOf(snapshot.box, cell, []), tieOf(snapshot.box, cell, faces));
      return spec === air();
    });
    mask |= maskOfCells(origin, open);
  }
  if (mask) found.push({ origin, mask });
  return mask;
}

function* scan(store: ClipStore): Job<Scanned> {
  if (scanned.has(store)) return scanned.get(store)!;
  const [chunks, scans]: [SectionBlocks[], Map<string, Scan>] = [[], new Map()];
  for (const { origin, pieces } of store.chunks) {
    const solid: Piece[] = [];
    for (const piece of pieces) {
      const { mask, source } = piece;
      if (isSnapshot(source) && !scans.has(source.structure))
        scans.set(source.structure, {
          snapshot: source,
          air: [],
          ties: new Map(source.ties.map((tie) => [tie & ~63, tie])),
        });
      if (isSnapshot(source))
        solid.push(...within([piece], ~(yield* scanPiece(scans.get(source.structure)!, { origin, mask }))));
      else if (!isAir(source)) solid.push(piece);
    }
    chunks.push({ origin, pieces: solid });
    yield 0.1;
  }
  return scanned.set(store, { chunks, scans }).get(store)!;
}

/** The cells of a clipboard that do not hold air. */
export function* solidCells(store: ClipStore): Job<Region> {
  const cells = new RegionBuilder();
  const { chunks } = yield* scan(store);
  for (const { origin, pieces } of chunks) yield cells.addShifted(origin, unionOf(pieces));
  return cells.build();
}

/** A copy of a snapshot that is not turned, for a store, in which some cells are empty. */
export function* emptiedCopy(store: ClipStore, snapshot: Snapshot, cells: readonly Section[]): Job<Snapshot> {
  const { box } = snapshot;
  const structure = structureOf(snapshot).saveAs(store.newStructure(box), StructureSaveMode.Memory);
  let empty = 0n;
  for (const { origin, mask } of cells) {
    empty |= intoColumn(mask, origin, box.min);
    for (const batch of inBatches(mask, CELLS_PER_STEP)) {
      yield CELLS_PER_STEP * MS_PER_CELL;
      for (const local of cellsOf(Vector3Utils.subtract(origin, box.min), batch)) structure.setBlockPermutation(local);
    }
  }
  return { ...snapshot, structure: structure.id, empty };
}

/** The chunks of a clipboard without its air, ready to be placed. */
export function* chunksWithoutAir(store: ClipStore): Job<readonly SectionBlocks[]> {
  const known = yield* scan(store);
  if (known.emptied) return known.emptied;
  const copies = new Map<string, Snapshot>();
  for (const [id, { snapshot, air: found, ties }] of known.scans) {
    const tied = { ...snapshot, ties: [...ties.values()], hasOnlyOuterTies: false };
    if (found.length > 0) copies.set(id, yield* emptiedCopy(store, tied, found));
  }
  const sourceOf = (source: Source): Source => (isSnapshot(source) && copies.get(source.structure)) || source;
  return (known.emptied = yield* flatMapInSteps(known.chunks, ({ origin, pieces }) => [
    { origin, pieces: pieces.map((piece) => ({ ...piece, source: sourceOf(piece.source) })) },
  ]));
}
