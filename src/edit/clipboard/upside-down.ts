import { type Structure, StructureSaveMode, type Vector3, world } from "@minecraft/server";
import { factsOf } from "../../blocks/block-facts";
import { isDependent } from "../../blocks/block-kinds";
import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { neededFaces } from "../../blocks/supports";
import { upturnSpec } from "../../blocks/upturned-blocks";
import { type BoundingBox, BoundingBoxUtils, boxBetween } from "../../geometry/bounding-box";
import { FACES } from "../../geometry/face";
import type { Jump } from "../../geometry/way";
import { hasCell, type Mask } from "../../region/mask";
import { upturnMask } from "../../region/mask-turn";
import type { Job, Progress } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { maskOfCells } from "../../world/read/cells";
import { isSnapshot, type Piece, type SectionBlocks } from "../../world/snapshots/piece";
import { type Snapshot, structureOf, tieOf } from "../../world/snapshots/snapshot";
import { Clipboard, ClipStore, type CopiedEntities } from "./clipboard";

/**
 * The game cannot mirror a structure vertically, so a clipboard is turned upside down by rebuilding it cell by cell. A
 * block's data cannot be moved within a structure, so each layer that has any keeps a copy of the old structure, which
 * is shifted until that layer lands in its new place.
 */

/** What a clipboard has become upside down. */
export interface Upturned {
  /** A clipboard of its own. Call `dispose` on it when done. */
  clipboard: Clipboard;
  /** How many blocks, such as barrels, keep the way that they point, because turning them would lose their data. */
  upright: number;
}

/** What reading and writing one cell of a structure costs, in milliseconds on a server. */
const MS_PER_CELL = 0.015;

class Upturner {
  readonly store: ClipStore;
  upright = 0;
  private readonly specs = new Map<BlockSpec, BlockSpec>();

  constructor(old: ClipStore) {
    this.store = new ClipStore(old.anchor);
    Object.assign(this.store, { bounds: old.bounds && this.box(old.bounds), cells: old.cells });
    const upturn = (jumps: readonly Jump[]): Jump[] => jumps.map(([from, to]) => [from, this.cell(to)]);
    const jumps = old.cut?.jumps && {
      holders: upturn(old.cut.jumps.holders),
      entities: upturn(old.cut.jumps.entities),
    };
    this.store.cut = old.cut && { ...old.cut, upturned: !old.cut.upturned, jumps };
  }

  /** Entities stay upright, in the cell that theirs becomes. */
  addEntities(copied: CopiedEntities): void {
    const structure = this.store.newStructure();
    structureOf(copied).saveAs(structure, StructureSaveMode.Memory);
    this.store.entities.push({ ...copied, cell: this.cell(copied.cell), structure });
  }

  *add({ origin, pieces }: SectionBlocks): Job {
    const corner = this.cell({ ...origin, y: origin.y + 15 });
    const upturned: Piece[] = [];
    for (const { mask, source } of pieces) {
      if (isSnapshot(source)) upturned.push(...(yield* this.rebuild(corner, upturnMask(mask), source)));
      else upturned.push({ mask: upturnMask(mask), source: this.spec(source) });
    }
    this.store.chunks.push({ origin: corner, pieces: upturned.filter(({ mask }) => mask) });
  }

  private cell(cell: Vector3): Vector3 {
    return { ...cell, y: 2 * this.store.anchor.y - cell.y };
  }

  private box({ min, max }: BoundingBox): BoundingBox {
    return boxBetween(this.cell(min), this.cell(max));
  }

  private spec(spec: BlockSpec): BlockSpec {
    if (!this.specs.has(spec)) this.specs.set(spec, upturnSpec(spec));
    return this.specs.get(spec)!;
  }

  /** Another pack's block is only assumed to hold data, so it is turned if its states allow that. */
  private keepsData(spec: BlockSpec): boolean {
    return spec.mayHoldData && (factsOf(spec.id) !== undefined || this.spec(spec) === spec);
  }

  /** The pieces for the cells of a snapshot, which are given as they lie upside down. */
  private *rebuild(origin: Vector3, mask: Mask, snapshot: Snapshot): Job<Piece[]> {
    const box = this.box(snapshot.box);
    const size = BoundingBoxUtils.getSpan(box);
    const create = (): Structure =>
      world.structureManager.createEmpty(this.store.newStructure(box), size, StructureSaveMode.Memory);
    const [from, to] = [structureOf(snapshot), create()];
    // In a structure of their own, attachments are judged against what now holds them, and left out if nothing does.
    let attachments: Structure | undefined;
    const layers: Piece[] = [];
    const dependents: Vector3[] = [];
    const ties: number[] = [];
    for (let y = 0; y < size.y; y++) {
      yield size.x * size.z * MS_PER_CELL;
      const withData: Vector3[] = [];
      for (let index = 0; index < size.x * size.z; index++) {
        const old = { x: index % size.x, y: size.y - 1 - y, z: Math.floor(index / size.x) };
        const permutation = from.getBlockPermutation(old);
        if (!permutation) continue;
        const spec = specOf(permutation);
        const next = this.spec(spec);
        const keepsData = this.keepsData(spec);
        if (!keepsData) {
          const target = isDependent(next) ? (attachments ??= create()) : to;
          target.setBlockPermutation({ ...old, y }, next.permutation, !spec.plain && from.getIsWaterlogged(old));
        }
        if (spec.plain) continue;
        const cell = { x: box.min.x + old.x, y: box.min.y + y, z: box.min.z + old.z };
        if (!hasCell(origin, mask, cell)) continue;
        if (keepsData) {
          withData.push(cell);
          if (next !== spec) this.upright++;
        } else if (isDependent(next)) {
          dependents.push(cell);
          ties.push(tieOf(box, cell, next.attachment && !next.unpredictable ? neededFaces(next) : FACES));
        }
      }
      if (withData.length === 0) continue;
      const shift = box.min.y + y - (snapshot.box.max.y - y);
      layers.push({ mask: maskOfCells(origin, withData), source: this.shifted(snapshot, shift) });
    }
    const [source, attached] = [
      { structure: to.id, box, group: snapshot.group, ties: [] },
      maskOfCells(origin, dependents),
    ];
    const rest = layers.reduce((left, layer) => left & ~layer.mask, mask & ~attached);
    return [
      { mask: rest, source },
      ...layers,
      { mask: attached, source: { ...source, structure: (attachments ?? to).id, ties } },
    ];
  }

  private shifted(snapshot: Snapshot, y: number): Snapshot {
    const structure = this.store.newStructure(snapshot.box);
    structureOf(snapshot).saveAs(structure, StructureSaveMode.Memory);
    return { ...snapshot, structure, box: BoundingBoxUtils.translate(snapshot.box, { x: 0, y, z: 0 }) };
  }
}

function* upturn({ store, turn }: Clipboard, progress: Progress): Job<Upturned> {
  const giveBack = store.borrow();
  const upturner = new Upturner(store);
  try {
    progress.total = store.chunks.length;
    for (const chunk of store.chunks) {
      yield* upturner.add(chunk);
      progress.done++;
      yield 0.3;
    }
    for (const copied of store.entities) yield upturner.addEntities(copied);
  } catch (error) {
    upturner.store.dispose();
    throw error;
  } finally {
    giveBack();
  }
  return { clipboard: new Clipboard(upturner.store, turn), upright: upturner.upright };
}

/** Copies a clipboard upside down about its anchor, with its stairs, slabs, trapdoors, doors and lanterns turned. */
export function flipUpsideDown(clipboard: Clipboard, options?: OperationOptions): Operation<Upturned> {
  requireWorldAccess("Flipping a clipboard");
  return schedule((progress) => upturn(clipboard, progress), options ?? {});
}
