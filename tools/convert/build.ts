import type { Compound } from "../nbt/tags";
import type { Vector } from "../vector";
import { Grid } from "./grid";

/** An entry of a structure's palette. */
export interface PaletteEntry extends Compound {
  name: string;
}

/** What a cell holds in Bedrock: a block, and in a second layer the water that it stands in. */
export interface Layers {
  block: PaletteEntry;
  liquid?: PaletteEntry;
}

/** A build in Bedrock's terms, which every format is read into and the pack is written from. */
export class Build extends Grid<Layers> {
  /** Each cell's entry in a structure's `block_position_data`, by the cell's index. */
  readonly data = new Map<number, Compound>();
  /** The lowest corner, in the coordinates that the block entities use. */
  origin: Vector = { x: 0, y: 0, z: 0 };

  /** How many cells hold something other than air. */
  countBlocks(): number {
    return this.counts().reduce((sum, count, cell) => sum + (isBlock(this.palette[cell]) ? count : 0), 0);
  }
}

/** Whether a cell holds something other than air. */
export function isBlock(layers: Layers | undefined): layers is Layers {
  return layers !== undefined && layers.block.name !== "minecraft:air";
}
