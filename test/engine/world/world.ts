import { type Quirks } from "../quirks";
import { type GameVersion } from "../version";
import { type Box, boxAt, cellsIn, chunksOf, contains, eachCell, plus, sizeOf, type Vec } from "./box";
import { type EntityState, type PlayerState } from "./entities";
import { type PackProperties } from "./items";
import { DIMENSIONS, type DimensionName, type Drop, Level } from "./level";
import { BlockRegistry } from "./registry";
import { type Blueprint, placeBlocks, type StoredStructure } from "./structures";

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

const VIEW_CHUNKS = 4;

/** Everything that exists apart from the scripts. */
export class World {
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
    const levels = DIMENSIONS.map((name) => [name, new Level(name, (drop) => this.drop(drop), quirks)]);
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
  private drop(drop: Drop): void {
    const { dimension, location, ...item } = drop;
    this.drops.push(drop);
    this.spawn({ typeId: "minecraft:item", dimension, location: plus(location, { x: 0.5, y: 0.5, z: 0.5 }), item });
  }

  isLoaded(dimension: DimensionName, at: Vec): boolean {
    return this.loadedTest(dimension)(at);
  }

  /** A test of whether a position's chunk is loaded, valid until something moves or loads. */
  loadedTest(dimension: DimensionName): (at: Vec) => boolean {
    const loaded = this.loadedChunks(dimension);
    return ({ x, z }) => {
      const chunk = { x: Math.floor(x / 16), y: 0, z: Math.floor(z / 16) };
      return loaded.some((chunks) => contains(chunks, chunk));
    };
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
  }

  get isIdle(): boolean {
    return this.areas.every((area) => area.wait <= 0) && DIMENSIONS.every((name) => this.levels[name].physics.isIdle);
  }

  private loadedChunks(dimension: DimensionName): Box[] {
    const loaded: Box[] = [];
    for (const area of this.alwaysLoaded) if (area.dimension === dimension) loaded.push(area.chunks);
    for (const area of this.areas) if (area.dimension === dimension && area.wait === 0) loaded.push(chunksOf(area.box));
    for (const player of this.players.values()) {
      if (!player.isOnline || player.dimension !== dimension) continue;
      const [x, z] = [Math.floor(player.location.x / 16), Math.floor(player.location.z / 16)];
      loaded.push({
        min: { x: x - VIEW_CHUNKS, y: 0, z: z - VIEW_CHUNKS },
        max: { x: x + VIEW_CHUNKS, y: 0, z: z + VIEW_CHUNKS },
      });
    }
    return loaded;
  }
}
