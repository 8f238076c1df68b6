import type { Compound } from "../nbt/tags";
import { byAxis, plus, type Vector } from "../vector";
import { Grid } from "./grid";
import { type Notes, shortId } from "./notes";

/** An entry of a structure's palette. */
export interface PaletteEntry extends Compound {
  name: string;
}

/** What a cell holds in Bedrock: a block, and in a second layer the water that it stands in. */
export interface Layers {
  block: PaletteEntry;
  liquid?: PaletteEntry;
}

/** An entity as a structure holds it. Its position is measured from the build's lowest corner, and is not in `tags`. */
export interface BuildEntity {
  id: string;
  position: Vector;
  tags: Compound;
}

/** The most entities in a build, which is also the most that a clipboard holds. */
const MOST_ENTITIES = 1000;
/** The game also saves an entity whose body only reaches into the box. */
const REACH = 2;
const MARGIN = 1 / 64;

/** A build in Bedrock's terms, which every format is read into and the pack is written from. */
export class Build extends Grid<Layers> {
  /** Each cell's entry in a structure's `block_position_data`, by the cell's index. */
  readonly data = new Map<number, Compound>();
  readonly entities: BuildEntity[] = [];
  /** The lowest corner, in the coordinates that the block entities use. */
  origin: Vector = { x: 0, y: 0, z: 0 };

  /** Adds an entity, or notes why it cannot be added. Returns whether it was. */
  addEntity(entity: BuildEntity, notes: Notes): boolean {
    const { position } = entity;
    const inside = byAxis((axis) =>
      position[axis] >= this.size[axis] ? this.size[axis] - MARGIN : Math.max(0, position[axis]),
    );
    const distance = Math.hypot(...Object.values(plus(position, inside, -1)));
    const name = shortId(entity.id);
    if (!(distance <= REACH)) notes.add(`Left out the entity ${name}, which lies outside the build`);
    else if (this.entities.length >= MOST_ENTITIES)
      notes.add(`Left out entities past the limit of ${MOST_ENTITIES.toLocaleString("en")}`);
    else {
      if (distance > 0.5) notes.add(`Moved the entity ${name} in from the build's edge`);
      this.entities.push({ ...entity, position: inside });
      return true;
    }
    return false;
  }

  /** How many cells hold something other than air. */
  countBlocks(): number {
    return this.counts().reduce((sum, count, cell) => sum + (isBlock(this.palette[cell]) ? count : 0), 0);
  }
}

/** Whether a cell holds something other than air. */
export function isBlock(layers: Layers | undefined): layers is Layers {
  return layers !== undefined && layers.block.name !== "minecraft:air";
}
