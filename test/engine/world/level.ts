import { type Quirks } from "../quirks";
import { keyOf, type Vec } from "./box";
import { type Item, listItems } from "./items";
import { type Cell, type Permutation, permutationOf } from "./palette";
import { Physics, Touch } from "./physics";
import { BlockStore } from "./store";

const HEIGHT_RANGES = { overworld: [-64, 320], nether: [0, 128], the_end: [0, 256] } as const;
export type DimensionName = keyof typeof HEIGHT_RANGES;
export const DIMENSIONS = Object.keys(HEIGHT_RANGES) as DimensionName[];

export interface Drop extends Item {
  dimension: DimensionName;
  location: Vec;
}

/** What a dimension needs of its world. */
export interface LevelHost {
  readonly quirks: Quirks;
  readonly gameRules: { doTileDrops: boolean };
  drop(drop: Drop): void;
  launch(level: Level, from: Vec, block: Permutation): void;
  frozenTest(dimension: DimensionName): (at: Vec) => boolean;
}

/** One dimension: its blocks and the physics that follows a write. */
export class Level {
  readonly store: BlockStore;
  readonly physics: Physics;

  constructor(
    readonly name: DimensionName,
    private readonly host: LevelHost,
  ) {
    this.store = new BlockStore(HEIGHT_RANGES[name][0], HEIGHT_RANGES[name][1]);
    this.physics = new Physics(this.store, host.quirks, {
      drop: (at, item) => this.dropBlock(at, item),
      launch: (from, block) => host.launch(this, from, block),
      frozenTest: () => host.frozenTest(name),
    });
  }

  /** Writes one block. Data stays if the type does; otherwise a container spills. */
  setBlock(at: Vec, cell: Cell): void {
    this.setBlocks([[at, cell]]);
  }

  /** Writes several blocks as `setBlock` does, before any physics runs. */
  setBlocks(blocks: [Vec, Cell][]): void {
    const touches = new Map<string, number>();
    for (const [at, cell] of blocks) {
      const old = this.store.at(at);
      const data = this.store.dataAt(at);
      const sameType = permutationOf(old).id === permutationOf(cell).id;
      if (!sameType) for (const { slot: _slot, ...item } of listItems(data?.items)) this.drop(at, item);
      this.store.put(at, cell, sameType ? data : undefined);
      touches.set(keyOf(at), old === cell ? Touch.written : Touch.changed);
    }
    this.physics.settle({ cells: blocks.map(([at]) => at), touch: (at) => touches.get(keyOf(at)) ?? Touch.none });
  }

  drop(location: Vec, item: Item): void {
    this.host.drop({ ...item, dimension: this.name, location });
  }

  /** Drops the item of a block that has broken, unless the game rule is off. A container spills either way. */
  dropBlock(location: Vec, item: Item): void {
    if (this.host.gameRules.doTileDrops) this.drop(location, item);
  }
}
