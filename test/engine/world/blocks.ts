import { createHash } from "node:crypto";
import { type Box, boxOf, chunksOf, sizeOf, type Vec } from "./box";
import { canonical } from "./items";
import { type Level } from "./level";
import { allStates } from "./legacy-states";
import { type Cell, cellOf, isWet, permutationOf, type States } from "./palette";
import { splitBlock } from "./registry";
import { type BlockData } from "./store";
import { type World } from "./world";

export interface BlockInfo {
  id: string;
  states: States;
  waterlogged: boolean;
}

/** One dimension's blocks for a test: loaded or not, without physics, and unseen by the packs. */
export class Blocks {
  constructor(
    private readonly world: World,
    private readonly level: Level,
  ) {}

  get(at: Vec): BlockInfo {
    const cell = this.level.store.at(at);
    return { id: permutationOf(cell).id, states: permutationOf(cell).states, waterlogged: isWet(cell) };
  }

  /** The id alone, without allocating. */
  idAt(x: number, y: number, z: number): string {
    return permutationOf(this.level.store.get(x, y, z)).id;
  }

  data(at: Vec): BlockData | undefined {
    return this.level.store.dataAt(at);
  }

  set(at: Vec, block: string, options: { waterlogged?: boolean; data?: BlockData } = {}): void {
    this.level.store.put(at, cellOf(this.world.registry.parse(block), options.waterlogged), options.data);
  }

  fill(from: Vec, to: Vec, block: string): void {
    this.level.store.fill(boxOf(from, to), cellOf(this.world.registry.parse(block)));
  }

  /** How many cells have this id, and those of its states that are named. */
  count(from: Vec, to: Vec, block: string): number {
    const [id, states] = splitBlock(block);
    const matches = (cell: Cell): boolean =>
      permutationOf(cell).id === id &&
      Object.entries(states).every(([name, value]) => allStates(permutationOf(cell))[name] === value);
    let [count, last, hit] = [0, -1, false];
    for (const part of this.level.store.parts(boxOf(from, to))) {
      for (const cell of this.level.store.read(part)) {
        if (cell !== last) hit = matches((last = cell));
        if (hit) count++;
      }
    }
    return count;
  }

  /** A digest of size, blocks, states, water and block data, which does not depend on where the box is. */
  hash(from: Vec, to: Vec): string {
    const box = boxOf(from, to);
    const hash = createHash("sha256").update(canonical(sizeOf(box)));
    // Cells are renumbered in order of appearance, because their own numbers differ between processes.
    const numbers = new Uint16Array(0x10000);
    let seen = 0;
    for (const slab of slabs(box)) {
      const cells = this.level.store.read(slab);
      for (let i = 0; i < cells.length; i++) {
        if (numbers[cells[i]] === 0) {
          numbers[cells[i]] = ++seen;
          hash.update(`${permutationOf(cells[i]).key} ${isWet(cells[i])}`);
        }
        cells[i] = numbers[cells[i]];
      }
      hash.update(cells).update(canonical([...this.level.store.readData(slab)].sort(([a], [b]) => a - b)));
    }
    return hash.digest("hex").slice(0, 32);
  }

  /** Keeps the chunks of a box loaded from now on, outside any quota. */
  keepLoaded(from: Vec, to: Vec): void {
    this.world.alwaysLoaded.push({ dimension: this.level.name, chunks: chunksOf(boxOf(from, to)) });
  }
}

function* slabs({ min, max }: Box): Generator<Box> {
  for (let y = min.y; y <= max.y; y += 16) yield { min: { ...min, y }, max: { ...max, y: Math.min(max.y, y + 15) } };
}
