import { StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { factsOf } from "../../blocks/block-facts";
import { isDependent } from "../../blocks/block-kinds";
import { air, type BlockSpec, specOf } from "../../blocks/block-spec";
import { neededFaces, partnerFace } from "../../blocks/supports";
import { type BoundingBox, BoundingBoxUtils, inBox } from "../../geometry/bounding-box";
import { FACES } from "../../geometry/face";
import { cellAt, indexesOf, maskBounds, maskOfIndexes } from "../../region/mask";
import type { Section } from "../../region/section";
import type { Job } from "../../runtime/job";
import { isSnapshot, type Piece } from "../../world/snapshots/piece";
import { type Snapshot, structureOf, tieOf } from "../../world/snapshots/snapshot";
import type { ClipStore } from "../clipboard/clipboard";

/** What reading or writing one cell of a structure costs, in milliseconds on a server. */
const MS_PER_CELL = 0.015;
const CELLS_PER_STEP = 128;
/** Up to this many plain blocks cost less as fills than as a placement. */
const MOST_FILLS = 6;

/** The numbers of a cell that was not copied, and of air. */
export const [NOTHING, AIR] = [0, 1];

/** What a cell holds. */
export interface Voxel {
  readonly spec: BlockSpec;
  readonly wet: boolean;
}

/** A block that cannot simply be repeated: it has data, which only its snapshot holds, or a second half. */
export interface Single {
  readonly cell: Vector3;
  readonly snapshot?: Snapshot;
}

/** A block of another pack is only assumed to hold data. */
function hasData({ id, mayHoldData }: BlockSpec): boolean {
  return mayHoldData && (factsOf(id) !== undefined || id.startsWith("minecraft:"));
}

/** A box of blocks, as a number for each cell. x changes fastest, then z, then y. */
export class Voxels {
  readonly cells: Uint16Array;
  readonly palette: Voxel[] = [0, 1].map(() => ({ spec: air(), wet: false }));
  readonly singles = new Map<number, Single>();
  readonly width: number;
  readonly layer: number;
  private readonly numbers = [new Map([[air(), AIR]]), new Map<BlockSpec, number>()];

  constructor(readonly box: BoundingBox) {
    const { x, y, z } = BoundingBoxUtils.getSpan(box);
    [this.width, this.layer, this.cells] = [x, x * z, new Uint16Array(x * y * z)];
  }

  /** The blocks of a clipboard's store. */
  static *of(store: ClipStore): Job<Voxels> {
    const voxels = new Voxels(store.bounds!);
    for (const { origin, pieces } of store.chunks) for (const piece of pieces) yield* voxels.read(origin, piece);
    return voxels;
  }

  /** The index of a cell, or -1 if it is outside. */
  indexOf(cell: Vector3): number {
    const { min } = this.box;
    return inBox(this.box, cell) ? (cell.y - min.y) * this.layer + (cell.z - min.z) * this.width + cell.x - min.x : -1;
  }

  cellOf(index: number): Vector3 {
    const { min } = this.box;
    return {
      x: min.x + (index % this.width),
      y: min.y + Math.floor(index / this.layer),
      z: min.z + Math.floor((index % this.layer) / this.width),
    };
  }

  numberOf({ spec, wet }: Voxel): number {
    const numbers = this.numbers[Number(wet)];
    return numbers.get(spec) ?? numbers.set(spec, this.palette.push({ spec, wet }) - 1).get(spec)!;
  }

  /** The pieces that write a section, but for its blocks with data. Their structures belong to a store. */
  *piecesOf({ origin, mask }: Section, store: ClipStore): Job<Piece[]> {
    yield 3;
    const [groups, first, { cells, layer, width }] = [new Map<number, number[]>(), this.offsetOf(origin), this];
    for (const bit of indexesOf(mask)) {
      const index = first + (bit >> 8) * layer + ((bit >> 4) & 15) * width + (bit & 15);
      const number = cells[index];
      if (number !== NOTHING && !(number > AIR && this.singles.get(index)?.snapshot) && !groups.get(number)?.push(bit))
        groups.set(number, [bit]);
    }
    const plain = [...groups.keys()].filter((number) => this.palette[number].spec.plain);
    const fills = plain.length <= MOST_FILLS ? plain : plain.filter((number) => number === AIR);
    const pieces: Piece[] = fills.map((number) => ({
      mask: maskOfIndexes(groups.get(number)!),
      source: this.palette[number].spec,
    }));
    // In a structure of their own, attachments are judged against what now holds them, and left out if nothing does.
    for (const dependent of [false, true]) {
      const rest = [...groups].filter(
        ([number]) => !fills.includes(number) && isDependent(this.palette[number].spec) === dependent,
      );
      if (rest.length > 0) pieces.push(yield* this.structureOf(origin, rest, store));
    }
    return pieces;
  }

  private offsetOf({ x, y, z }: Vector3): number {
    const { min } = this.box;
    return (y - min.y) * this.layer + (z - min.z) * this.width + x - min.x;
  }

  private *structureOf(origin: Vector3, groups: readonly [number, number[]][], store: ClipStore): Job<Piece> {
    yield 1;
    const mask = maskOfIndexes(groups.flatMap(([, bits]) => bits));
    const box = maskBounds(origin, mask);
    const structure = world.structureManager.createEmpty(
      store.newStructure(box),
      BoundingBoxUtils.getSpan(box),
      StructureSaveMode.Memory,
    );
    const corner = { x: origin.x - box.min.x, y: origin.y - box.min.y, z: origin.z - box.min.z };
    const ties: number[] = [];
    for (const [number, bits] of groups) {
      const { spec, wet } = this.palette[number];
      const faces = isDependent(spec) && (spec.attachment && !spec.unpredictable ? neededFaces(spec) : FACES);
      for (let at = 0; at < bits.length; at++) {
        if (at % CELLS_PER_STEP === 0) yield Math.min(bits.length - at, CELLS_PER_STEP) * MS_PER_CELL;
        structure.setBlockPermutation(cellAt(corner, bits[at]), spec.permutation, wet);
        if (faces) ties.push(tieOf(box, cellAt(origin, bits[at]), faces));
      }
    }
    return { mask, source: { structure: structure.id, box, group: 0, ties } };
  }

  private *read(origin: Vector3, { mask, source, wet }: Piece): Job {
    yield 2;
    const [bits, first, { cells, layer, width }] = [indexesOf(mask), this.offsetOf(origin), this];
    const indexOf = (bit: number): number => first + (bit >> 8) * layer + ((bit >> 4) & 15) * width + (bit & 15);
    if (!isSnapshot(source)) {
      const number = this.numberOf({ spec: source, wet: wet === true });
      for (let at = 0; at < bits.length; at++) cells[indexOf(bits[at])] = number;
      return;
    }
    const [structure, { min }] = [structureOf(source), source.box];
    const corner = { x: origin.x - min.x, y: origin.y - min.y, z: origin.z - min.z };
    for (let at = 0; at < bits.length; at++) {
      if (at % CELLS_PER_STEP === 0) yield CELLS_PER_STEP * MS_PER_CELL;
      const local = cellAt(corner, bits[at]);
      const permutation = structure.getBlockPermutation(local);
      if (!permutation) continue;
      const spec = specOf(permutation);
      const index = indexOf(bits[at]);
      cells[index] = this.numberOf({ spec, wet: !spec.plain && (wet ?? structure.getIsWaterlogged(local)) });
      if (spec.plain || !(hasData(spec) || partnerFace(spec))) continue;
      this.singles.set(index, { cell: cellAt(origin, bits[at]), snapshot: hasData(spec) ? source : undefined });
    }
  }
}
