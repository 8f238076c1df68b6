import { GameError, notSimulated } from "../errors";
import { Native } from "../vm/native";
import { type Box, boxAt, boxOf, cellsIn, chunksOf, eachCell, type Face, FACES, floored, keyOf, overlap, sizeOf, type Vec } from "../world/box";
import { byDistance, CellList } from "../world/cells";
import { cloneCells } from "../world/clone";
import { ENTITY_TYPES } from "../world/entities";
import { fillCells, findCells } from "../world/fill";
import { type Level } from "../world/level";
import { cellOf, hasWater, namespaced, type Permutation, permutationOf } from "../world/palette";
import { castRay } from "../world/ray";
import * as arg from "./arguments";
import { BlockApi } from "./block";
import { type EntityApi } from "./entity";
import { explode, LARGEST_RADIUS } from "./explosion";
import { toFilter } from "./filter";
import { ItemStackApi } from "./item";
import { BlockPermutationApi, toDefaultPermutation, toPermutation } from "./permutation";
import { selectEntities } from "./query";
import { type Session } from "./session";
import { BlockVolumeBaseApi, ListBlockVolumeApi } from "./volumes";

const FILL_CAP = 32768;
const NO_QUERY: Record<string, unknown> = {};
const LARGEST_CLONE = 1 << 24;
const CloneMode = { copy: 0, forceCopy: 1, move: 2 };
const LARGEST_SCAN = 1 << 27;
const DEFAULT_RAY_LENGTH = 1000;

export interface RayHit {
  block: BlockApi;
  face: string;
  faceLocation: Vec;
}

/** A face as the `Direction` enum spells it. */
export function directionOf(face: Face): string {
  return face[0].toUpperCase() + face.slice(1);
}

/** The game gives the fractions of a point, so a hit on the top or east face has 0 there, not 1. */
function fractionOf({ x, y, z }: Vec): Vec {
  const fraction = (value: number): number => Math.max(0, value - Math.floor(value + 1e-9));
  return { x: fraction(x), y: fraction(y), z: fraction(z) };
}

export class DimensionApi extends Native {
  readonly apiClass = "Dimension";
  override readonly lasting = true;

  constructor(
    readonly session: Session,
    readonly level: Level,
  ) {
    super();
  }

  get id(): string {
    return `minecraft:${this.level.name}`;
  }

  get heightRange(): { min: number; max: number } {
    return { min: this.level.store.minY, max: this.level.store.maxY };
  }

  isChunkLoaded(location: unknown): boolean {
    return this.session.world.isLoaded(this.level.name, arg.cell(location));
  }

  getBlock(location: unknown): BlockApi | undefined {
    const at = arg.cell(location);
    // The game reads air at the first height above the world, and throws only beyond it.
    if (at.y !== this.level.store.maxY) this.requireHeight(at);
    this.session.meter.price(this.session.meter.prices.getBlock);
    return this.isChunkLoaded(at) ? new BlockApi(this, at) : undefined;
  }

  setBlockPermutation(location: unknown, permutation: unknown): void {
    this.write(arg.cell(location), toPermutation(permutation));
  }

  setBlockType(location: unknown, type: unknown): void {
    this.write(arg.cell(location), toDefaultPermutation(this.session.world.registry, type));
  }

  fillBlocks(volume: unknown, block: unknown, options: unknown = {}): ListBlockVolumeApi {
    const { meter, world } = this.session;
    const target = arg.native(volume, BlockVolumeBaseApi);
    const permutation = block instanceof BlockPermutationApi ? block.block : toDefaultPermutation(world.registry, block);
    const { blockFilter, ignoreChunkBoundErrors } = arg.record(options);
    const filter = arg.optional(blockFilter, (value) => toFilter(world, value));
    const counted = world.quirks.fillCapCountsBox ? cellsIn(target.getSpan()) : target.getCapacity();
    if (counted > FILL_CAP) {
      throw new GameError("Error", `The volume has ${counted} blocks, and a fill takes at most ${FILL_CAP}`);
    }
    const reached = this.reachable(target, ignoreChunkBoundErrors);
    const cells = (world.faults.has("fillsTakeListsAsBoxes") && target.bounds) || reached;
    meter.price(target.getCapacity() * meter.prices.fillCell + (filter?.entries ?? 0) * meter.prices.filterEntry);
    return new ListBlockVolumeApi(meter, fillCells(this.level, cells, permutation, filter?.accepts, world));
  }

  getBlocks(volume: unknown, filter: unknown, allowUnloaded: unknown): ListBlockVolumeApi {
    const found = this.scan(volume, filter, allowUnloaded);
    const { closest, farthest, location } = this.session.world.version === "newest" ? arg.record(filter) : NO_QUERY;
    if (closest === undefined && farthest === undefined) return new ListBlockVolumeApi(this.session.meter, found);
    const sorted = byDistance(found.cells, arg.cell(location), closest === undefined ? "farthest" : "closest");
    return new ListBlockVolumeApi(this.session.meter, new CellList(sorted.slice(0, arg.integer(closest ?? farthest))));
  }

  containsBlock(volume: unknown, filter: unknown, allowUnloaded: unknown): boolean {
    return this.scan(volume, filter, allowUnloaded).size > 0;
  }

  cloneBlocks(begin: unknown, end: unknown, destination: unknown, cloneMode: unknown, filter: unknown): void {
    const source = boxOf(arg.cell(begin), arg.cell(end));
    const target = boxAt(arg.cell(destination), sizeOf(source));
    const mode = arg.inBounds("cloneMode", arg.integer(cloneMode), CloneMode.copy, CloneMode.move);
    const { meter, world } = this.session;
    const accepts = arg.optional(filter, (value) => toFilter(world, value))?.accepts;
    for (const corner of [source.min, source.max, target.min, target.max]) this.requireHeight(corner);
    if (mode !== CloneMode.forceCopy && overlap(source, target)) throw new GameError("Error", "The source and the destination overlap");
    if ([source, target].some((box) => world.countUnloaded(this.level.name, box) > 0)) {
      throw new GameError("Error", "Cannot clone from or into chunks that are not loaded");
    }
    if (cellsIn(sizeOf(source)) > LARGEST_CLONE) throw notSimulated("A clone of this many cells");
    meter.price(cellsIn(sizeOf(source)) * (meter.prices.captureCell + meter.prices.placeCell));
    cloneCells(this.level, { source, to: target.min, accepts, moves: mode === CloneMode.move }, world.quirks);
  }

  createExplosion(location: unknown, size: unknown, options: unknown = {}): boolean {
    const radius = arg.inBounds("radius", arg.number(size), 0, 1000);
    const centre = this.requireLoaded(arg.cell(location));
    const { breaksBlocks = true, causesFire, source } = arg.record(options);
    if (radius > LARGEST_RADIUS || causesFire) throw notSimulated(`An explosion with fire or a radius over ${LARGEST_RADIUS}`);
    const cause = arg.optional(source, (entity) => this.session.stateOf(entity));
    const explosion = { level: this.level, centre, radius, breaksBlocks: arg.flag(breaksBlocks), source: cause };
    return radius > 0 && explode(this.session.server, explosion);
  }

  /** Searches downwards, and passes over liquids and blocks such as grass. */
  getTopmostBlock(locationXZ: unknown, fromHeight: unknown): BlockApi | undefined {
    const { store } = this.level;
    const { x, z } = arg.record(locationXZ);
    const y = Math.min(arg.optional(fromHeight, arg.number) ?? store.maxY, store.maxY - 1);
    const at = this.requireChunk(arg.cell({ x, y, z }));
    this.session.meter.price(this.session.meter.prices.getBlock);
    for (; at.y >= store.minY; at.y--) if (permutationOf(store.at(at)).shape !== "none") return new BlockApi(this, at);
    return undefined;
  }

  getBlockAbove(location: unknown, options: unknown): BlockApi | undefined {
    return this.getBlockFromRay(location, FACES.up, options)?.block;
  }

  getBlockBelow(location: unknown, options: unknown): BlockApi | undefined {
    return this.getBlockFromRay(location, FACES.down, options)?.block;
  }

  getBlockFromRay(location: unknown, direction: unknown, options: unknown = {}): RayHit | undefined {
    const { includeLiquidBlocks, includePassableBlocks = true, maxDistance = DEFAULT_RAY_LENGTH } = arg.record(options);
    const { accepts } = toFilter(this.session.world, options);
    const isLoaded = this.session.world.loadedTest(this.level.name);
    this.session.meter.price(this.session.meter.prices.getBlock);
    const length = Math.min(arg.number(maxDistance), DEFAULT_RAY_LENGTH);
    for (const { cell, face, point } of castRay(arg.vector(location), arg.vector(direction), length)) {
      if (!isLoaded(cell)) return undefined;
      const found = this.level.store.at(cell);
      const { isAir, isLiquid, shape } = permutationOf(found);
      const stopsRay = isLiquid ? includeLiquidBlocks : !isAir && (shape !== "none" || includePassableBlocks);
      if (stopsRay && accepts(found)) {
        return { block: new BlockApi(this, cell), face: directionOf(face), faceLocation: fractionOf(point) };
      }
    }
    return undefined;
  }

  spawnParticle(effect: unknown, location: unknown): void {
    this.showParticle(effect, location, undefined);
  }

  spawnEntity(type: unknown, location: unknown, options: unknown = {}): EntityApi {
    const typeId = namespaced(typeof type === "string" ? type : arg.text(arg.record(type).id));
    if (!ENTITY_TYPES.has(typeId) || typeId === "minecraft:player") {
      throw arg.invalidArgument(`'${typeId}' is not an entity type that can be summoned`);
    }
    this.requireLoaded(arg.cell(location));
    const rotation = { x: 0, y: arg.number(arg.record(options).initialRotation ?? 0) };
    const place = { dimension: this.level.name, location: arg.vector(location), rotation };
    return this.session.entity(this.session.world.spawn({ typeId, ...place }));
  }

  spawnItem(stack: unknown, location: unknown): EntityApi {
    const { item } = arg.native(stack, ItemStackApi);
    this.requireLoaded(arg.cell(location));
    const place = { dimension: this.level.name, location: arg.vector(location) };
    return this.session.entity(this.session.world.spawn({ typeId: "minecraft:item", ...place, item }));
  }

  getEntities(options: unknown): EntityApi[] {
    const { world } = this.session;
    const isLoaded = world.loadedTest(this.level.name);
    const here = [...world.onlinePlayers, ...world.entities.values()].filter(
      (entity) => entity.dimension === this.level.name && isLoaded(entity.location),
    );
    return selectEntities(here, options).map((entity) => this.session.entity(entity));
  }

  getEntitiesAtBlockLocation(location: unknown): EntityApi[] {
    return this.getEntities({}).filter((entity) => keyOf(floored(entity.location)) === keyOf(arg.cell(location)));
  }

  getPlayers(options: unknown): EntityApi[] {
    const here = this.session.world.onlinePlayers.filter((player) => player.dimension === this.level.name);
    return selectEntities(here, options).map((player) => this.session.entity(player));
  }

  showParticle(effect: unknown, location: unknown, viewer: string | undefined): void {
    const { server, world } = this.session;
    this.requireLoaded(arg.cell(location));
    const particle = { effect: arg.text(effect), location: arg.vector(location) };
    for (const player of world.onlinePlayers) {
      if (viewer ? player.name === viewer : player.dimension === this.level.name) server.screen(player).addParticle(particle);
    }
  }

  /** Writes one block. One that can hold water takes up the water that is there. Outside the world's height nothing happens. */
  write(at: Vec, block: Permutation): void {
    this.requireChunk(at);
    this.session.meter.price(this.session.meter.prices.setBlock);
    if (!this.level.store.hasHeight(at.y)) return;
    this.level.setBlock(at, cellOf(block, hasWater(this.level.store.at(at))));
  }

  requireHeight(at: Vec): Vec {
    if (this.level.store.hasHeight(at.y)) return at;
    throw new GameError("LocationOutOfWorldBoundariesError", `Location (${keyOf(at)}) is outside the world boundaries.`);
  }

  requireLoaded(at: Vec): Vec {
    return this.requireChunk(this.requireHeight(at));
  }

  requireChunk(at: Vec): Vec {
    if (this.session.world.isLoaded(this.level.name, at)) return at;
    throw new GameError("LocationInUnloadedChunkError", `Location (${keyOf(at)}) is in a chunk that is not loaded.`);
  }

  private scan(volume: unknown, filter: unknown, allowUnloaded: unknown): CellList {
    const target = arg.native(volume, BlockVolumeBaseApi);
    const { meter, world } = this.session;
    const { accepts, entries } = toFilter(world, filter);
    if (allowUnloaded && target.getCapacity() > LARGEST_SCAN) throw notSimulated("A scan of this many cells");
    const cells = this.reachable(target, allowUnloaded);
    const isList = target instanceof ListBlockVolumeApi;
    const { search, filterEntry, scanCell, scanListEntry } = meter.prices;
    meter.price(search + entries * filterEntry + target.getCapacity() * (isList ? scanListEntry : scanCell));
    if (isList && target.isReturned) {
      if (world.faults.has("returnedListsThrow")) throw new GameError("TypeError", "Object did not have a native handle.");
      if (world.faults.has("returnedListsAreEmpty")) return new CellList();
    }
    return findCells(this.level, (isList && world.faults.has("searchesTakeListsAsBoxes") && target.bounds) || cells, accepts);
  }

  /** The cells of a volume that a bulk call works on. Unloaded ones throw, or are left out if that is allowed. */
  private reachable(volume: BlockVolumeBaseApi, allowUnloaded: unknown): Box | Vec[] {
    const { shape, bounds } = volume;
    if (!bounds) return shape;
    this.requireHeight(bounds.min);
    this.requireHeight(bounds.max);
    const { world } = this.session;
    const unloaded = world.countUnloaded(this.level.name, bounds);
    if (unloaded === 0) return shape;
    const isLoaded = world.loadedTest(this.level.name);
    const mayLeaveOut = arg.optional(allowUnloaded, arg.flag);
    if (Array.isArray(shape) && (mayLeaveOut || shape.every(isLoaded))) return shape.filter(isLoaded);
    if (mayLeaveOut) return [...this.level.store.parts(bounds)].flatMap((part) => (isLoaded(part.min) ? [...eachCell(part)] : []));
    const total = cellsIn(sizeOf(chunksOf(bounds)));
    throw new GameError("UnloadedChunksError", `The volume has ${unloaded} unloaded chunks out of ${total}.`);
  }
}
