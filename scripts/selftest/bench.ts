import { Vector3Utils } from "@minecraft/math";
import {
  type Block,
  BlockVolume,
  type Dimension,
  type Entity,
  type Structure,
  StructureSaveMode,
  type Vector3,
  world,
} from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "bedrock-strata";
import { withoutDrops } from "./drops";
import { retrying } from "./retry";
import { TEXT } from "../text/selftest";

/** The side of the cube in which the self-test builds. One more block of air lies around it. */
export const SIDE = 8;

const STRUCTURE_PREFIX = "strata:selftest_";

const SECTION = 16;

/** Steps from the starting point: above it first, where the sky is, and then beside it. */
const STEPS = [1, 2, 0, 3, -1].flatMap((y) => [0, 1, -1].flatMap((x) => [0, 1, -1].map((z): Vector3 => ({ x, y, z }))));

/** An empty cube of the world, which is lent out for one experiment at a time and emptied after each. */
export class Bench {
  readonly box: BoundingBox;
  /** The cube with the air around it. */
  readonly surroundings: BoundingBox;
  private readonly structures: string[] = [];

  private constructor(
    readonly dimension: Dimension,
    min: Vector3,
  ) {
    this.box = { min, max: Vector3Utils.add(min, { x: SIDE - 1, y: SIDE - 1, z: SIDE - 1 }) };
    this.surroundings = BoundingBoxUtils.dilate(this.box, { x: 1, y: 1, z: 1 });
  }

  /** A loaded cube near a place with no block and no entity in it, if there is one. */
  static find(dimension: Dimension, near: Vector3): Bench | undefined {
    // The cube fills a section's high corner, where the saved masks have the lengths that the game may misprint.
    const snap = (at: number): number => Math.round((at + SIDE / 2) / SECTION) * SECTION - SIDE;
    const corner = { x: snap(near.x), y: Math.floor(near.y / SIDE) * SIDE + SIDE, z: snap(near.z) };
    const stride = { x: SECTION, y: SIDE, z: SECTION };
    for (const step of STEPS) {
      const bench = new Bench(dimension, Vector3Utils.add(corner, Vector3Utils.multiply(step, stride)));
      if (bench.isFree()) return bench;
    }
    return undefined;
  }

  /** The cube as the game's volume. */
  get volume(): BlockVolume {
    return new BlockVolume(this.box.min, this.box.max);
  }

  /** A cell, counted from the cube's lowest corner. */
  at(x: number, y: number, z: number): Vector3 {
    return Vector3Utils.add(this.box.min, { x, y, z });
  }

  /** The block in a cell of the cube. */
  block(cell: Vector3): Block {
    const block = this.dimension.getBlock(cell);
    if (!block) throw new Error(TEXT.disturbed);
    return block;
  }

  /** The id for a structure that is deleted when the experiment ends. */
  structureId(): string {
    const id = STRUCTURE_PREFIX + this.structures.length;
    this.structures.push(id);
    return id;
  }

  /** Captures blocks in memory until the experiment ends. */
  capture(from: Vector3, to: Vector3 = from): Structure {
    const options = { includeEntities: false, saveMode: StructureSaveMode.Memory };
    return world.structureManager.createFromWorld(this.structureId(), this.dimension, from, to, options);
  }

  /** An empty structure that lasts until the experiment ends. */
  draft(size: Vector3): Structure {
    return world.structureManager.createEmpty(this.structureId(), size, StructureSaveMode.Memory);
  }

  /** The chunk in which the cube lies, from the bottom of the world to a height. */
  chunk(height: number): BlockVolume {
    const { max } = this.box;
    const y = this.dimension.heightRange.min;
    return new BlockVolume({ x: max.x - SECTION + 1, y, z: max.z - SECTION + 1 }, { ...max, y: y + height - 1 });
  }

  /** The dropped items in and around the cube. */
  drops(): Entity[] {
    return this.entities().filter((entity) => entity.typeId === "minecraft:item");
  }

  /** Runs an experiment, if nobody has built or walked here since the last, and removes all that it made. */
  async use<T>(experiment: () => T | Promise<T>): Promise<T> {
    if (!this.isFree()) throw new Error(TEXT.disturbed);
    const letHandsIn = this.keepHandsOut();
    try {
      return await experiment();
    } finally {
      letHandsIn();
      retrying(() => this.empty());
    }
  }

  /** Fills the cube with air. Stone goes in first, because air over a waterlogged block may leave the water. */
  sweep(): void {
    withoutDrops(() => this.dimension.fillBlocks(this.volume, "minecraft:stone"));
    this.dimension.fillBlocks(this.volume, "minecraft:air");
  }

  /** What a player built on an experiment or put in its chest would be removed with it. Returns what ends this. */
  private keepHandsOut(): () => void {
    const clicks = world.beforeEvents.playerInteractWithBlock;
    const listener = clicks.subscribe((click) => {
      const { dimension, location } = click.block;
      if (dimension.id === this.dimension.id && BoundingBoxUtils.isInside(this.surroundings, location))
        click.cancel = true;
    });
    return () => clicks.unsubscribe(listener);
  }

  private empty(): void {
    for (const id of this.structures) world.structureManager.delete(id);
    this.structures.length = 0;
    this.sweep();
    for (const drop of this.drops()) drop.remove();
  }

  private isFree(): boolean {
    const { dimension } = this;
    const { min, max } = this.surroundings;
    const heights = dimension.heightRange;
    if (min.y < heights.min || max.y >= heights.max) return false;
    const corners = [min, max, { ...min, x: max.x }, { ...min, z: max.z }];
    if (!corners.every((corner) => dimension.isChunkLoaded(corner))) return false;
    const filled = dimension.containsBlock(new BlockVolume(min, max), { excludeTypes: ["minecraft:air"] });
    return !filled && this.entities().length === 0;
  }

  private entities(): Entity[] {
    return this.dimension
      .getEntities({ location: this.at(SIDE / 2, SIDE / 2, SIDE / 2), maxDistance: SIDE + 1 })
      .filter((entity) => BoundingBoxUtils.isInside(this.surroundings, entity.location));
  }
}
