import { type Fault } from "../faults";
import { type Quirks } from "../quirks";
import { type GameVersion } from "../version";
import { type Box, boxAt, cellsIn, chunksOf, contains, eachCell, floored, plus, sizeOf, type Vec } from "./box";
import { type EntityState, FALLING_BLOCK, type PlayerState } from "./entities";
import { floorOf, sink } from "./gravity";
import { type PackProperties } from "./items";
import { DIMENSIONS, type DimensionName, type Drop, Level, type LevelHost } from "./level";
import { type Permutation } from "./palette";
import { BlockRegistry } from "./registry";
import { type Blueprint, placeBlocks, type StoredStructure } from "./structures";
import { upgrade } from "./upgrade";

export interface TickingArea {
  /** The UUID of the pack that made it. */
  owner: string;
  id: string;
  dimension: DimensionName;
  box: Box;
  /** Ticks until it has loaded: 0 once it has, and -1 if it never will. */
  wait: number;
}

export interface Placement {
  level: Level;
  blueprint: Blueprint;
  min: Vec;
  blocks: boolean;
  entities: boolean;
  floods: boolean;
}

/** How far from a player chunks tick: the least that the game offers, and its default. */
const SIMULATION_CHUNKS = 4;

/** Everything that exists apart from the scripts. */
export class World implements LevelHost {
  readonly faults = new Set<Fault>();
  /** How far from a player chunks are loaded. */
  viewChunks = SIMULATION_CHUNKS;
  gameRules = { doTileDrops: true };
  readonly drops: Drop[] = [];
  /** Told of each entity that a drop or a script's call makes. */
  onSpawn: ((entity: EntityState) => void) | undefined;
  readonly levels: Record<DimensionName, Level>;
  readonly structures = new Map<string, StoredStructure>();
  /** Everyone who has ever joined, by name. */
  readonly players = new Map<string, PlayerState>();
  /** Entities other than players, by id. */
  readonly entities = new Map<string, EntityState>();
  readonly alwaysLoaded: { dimension: DimensionName; chunks: Box }[] = [];
  /** The scores of each objective, by name. No save holds them. */
  readonly scores = new Map<string, Map<string, number>>();
  properties: PackProperties = {};
  areas: TickingArea[] = [];
  /** Placements that wait for their chunks to load. */
  queuedPlacements: Placement[] = [];
  entitiesMade = 0;
  currentTick = 0;

  constructor(
    readonly quirks: Quirks,
    readonly version: GameVersion,
    readonly registry = new BlockRegistry(version),
  ) {
    const levels = DIMENSIONS.map((name) => [name, new Level(name, this)]);
    this.levels = Object.fromEntries(levels);
  }

  get onlinePlayers(): PlayerState[] {
    return [...this.players.values()].filter((player) => player.isOnline);
  }

  get storedCells(): number {
    return [...this.structures.values()].reduce((sum, { contents }) => sum + cellsIn(contents.size), 0);
  }

  newEntityId(): string {
    return String(-(2 ** 32) - ++this.entitiesMade);
  }

  addEntity(entity: Omit<EntityState, "id">): EntityState {
    const added = { ...structuredClone(entity), id: this.newEntityId() };
    this.entities.set(added.id, added);
    return added;
  }

  /** Adds a new entity, with the game's event. */
  spawn(entity: Pick<EntityState, "typeId" | "dimension" | "location"> & Partial<EntityState>): EntityState {
    const added = this.addEntity({ rotation: { x: 0, y: 0 }, nameTag: "", tags: [], properties: {}, ...entity });
    this.onSpawn?.(added);
    return added;
  }

  /** Logs a drop, and leaves it as an item entity in the middle of its cell. */
  drop(drop: Drop): void {
    const { dimension, location, ...item } = drop;
    this.drops.push(drop);
    this.spawn({ typeId: "minecraft:item", dimension, location: plus(location, { x: 0.5, y: 0.5, z: 0.5 }), item });
  }

  launch(level: Level, from: Vec, { id, states }: Permutation): void {
    this.spawn({ typeId: FALLING_BLOCK, dimension: level.name, location: floorOf(from), block: { id, states } });
  }

  isLoaded(dimension: DimensionName, at: Vec): boolean {
    return this.loadedTest(dimension)(at);
  }

  /** A test of whether a position's chunk is loaded, valid until something moves or loads. */
  loadedTest(dimension: DimensionName, reach = this.viewChunks): (at: Vec) => boolean {
    const loaded = this.loadedChunks(dimension, reach);
    return ({ x, z }) => {
      const chunk = { x: Math.floor(x / 16), y: 0, z: Math.floor(z / 16) };
      return loaded.some((chunks) => contains(chunks, chunk));
    };
  }

  /** The same for whether it is loaded but too far from any player to tick. */
  frozenTest(dimension: DimensionName): (at: Vec) => boolean {
    if (this.viewChunks <= SIMULATION_CHUNKS) return () => false;
    const [isLoaded, ticks] = [this.loadedTest(dimension), this.loadedTest(dimension, SIMULATION_CHUNKS)];
    return (at) => isLoaded(at) && !ticks(at);
  }

  /** The falling blocks and lit TNT in chunks that tick, from the lowest up. */
  get movingEntities(): EntityState[] {
    const moving: EntityState[] = [];
    for (const entity of this.entities.values()) {
      const moves = entity.block !== undefined || entity.fuse !== undefined;
      if (moves && !this.frozenTest(entity.dimension)(entity.location)) moving.push(entity);
    }
    return moving.sort((a, b) => a.location.y - b.location.y);
  }

  countUnloaded(dimension: DimensionName, box: Box): number {
    const wanted = chunksOf(box);
    const loaded = this.loadedChunks(dimension);
    if (loaded.some((chunks) => contains(chunks, wanted.min) && contains(chunks, wanted.max))) return 0;
    const found = new Set<string>();
    for (const chunks of loaded)
      for (const chunk of eachCell(chunks)) if (contains(wanted, chunk)) found.add(`${chunk.x} ${chunk.z}`);
    return cellsIn(sizeOf(wanted)) - found.size;
  }

  /** Places a structure now, or as soon as all its chunks are loaded. */
  place(placement: Placement): void {
    const { level, blueprint, min } = placement;
    if (this.countUnloaded(level.name, boxAt(min, blueprint.size)) > 0) {
      this.queuedPlacements.push({ ...placement, blueprint: structuredClone(blueprint) });
      return;
    }
    if (placement.blocks) placeBlocks(level, blueprint, min, placement.floods, this.quirks);
    for (const entity of placement.entities ? blueprint.entities : []) {
      this.addEntity({ ...entity, dimension: level.name, location: plus(min, entity.location) });
    }
  }

  tick(): void {
    for (const area of this.areas) if (area.wait > 0) area.wait--;
    const ready = ({ level, min, blueprint }: Placement): boolean =>
      this.countUnloaded(level.name, boxAt(min, blueprint.size)) === 0;
    const due = this.queuedPlacements.filter(ready);
    this.queuedPlacements = this.queuedPlacements.filter((placement) => !due.includes(placement));
    for (const placement of due) this.place(placement);
    for (const name of DIMENSIONS) this.levels[name].physics.tick();
    for (const entity of this.movingEntities) this.move(entity);
  }

  get isIdle(): boolean {
    const isSettled = DIMENSIONS.every((name) => this.levels[name].physics.isIdle) && this.movingEntities.length === 0;
    return isSettled && this.areas.every((area) => area.wait <= 0);
  }

  private move(entity: EntityState): void {
    const level = this.levels[entity.dimension];
    const rests = sink(level, entity);
    if (entity.location.y < level.store.minY) this.entities.delete(entity.id);
    if (!rests || !entity.block) return;
    this.entities.delete(entity.id);
    level.physics.land(floored(entity.location), upgrade(this.registry, entity.block.id, entity.block.states));
  }

  private loadedChunks(dimension: DimensionName, reach = this.viewChunks): Box[] {
    const loaded: Box[] = [];
    for (const area of this.alwaysLoaded) if (area.dimension === dimension) loaded.push(area.chunks);
    for (const area of this.areas) if (area.dimension === dimension && area.wait === 0) loaded.push(chunksOf(area.box));
    for (const player of this.players.values()) {
      if (!player.isOnline || player.dimension !== dimension) continue;
      const [x, z] = [Math.floor(player.location.x / 16), Math.floor(player.location.z / 16)];
      loaded.push({
        min: { x: x - reach, y: 0, z: z - reach },
        max: { x: x + reach, y: 0, z: z + reach },
      });
    }
    return loaded;
  }
}
