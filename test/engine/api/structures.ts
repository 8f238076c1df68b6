import { GameError, notSimulated } from "../errors";
import { Native } from "../vm/native";
import { type Box, boxAt, boxOf, cellAt, cellsIn, contains, floored, indexIn, keyOf, plus, sizeOf, type Vec } from "../world/box";
import { AIR, cellOf, EMPTY, isWet, permutationOf } from "../world/palette";
import { type Blueprint, captureBlocks, copyOf, emptyBlueprint, moveBlueprint, type StoredStructure } from "../world/structures";
import { type Move } from "../world/turn";
import * as arg from "./arguments";
import { DimensionApi } from "./dimension";
import { BlockPermutationApi, toPermutation } from "./permutation";
import { type Session } from "./session";

const LARGEST = { x: 64, y: 384, z: 64 };
const ORIGIN = { x: 0, y: 0, z: 0 };
const ROTATIONS = ["None", "Rotate90", "Rotate180", "Rotate270"];

function savesToWorld(mode: unknown): boolean {
  return arg.oneOf(mode, ["Memory", "World"]) === "World";
}

function checkSize(size: Vec): Vec {
  if (contains({ min: { x: 1, y: 1, z: 1 }, max: LARGEST }, size)) return size;
  throw arg.invalidArgument(`A structure's size must be from 1 1 1 to ${keyOf(LARGEST)}, not ${keyOf(size)}`);
}

class StructureApi extends Native {
  readonly apiClass = "Structure";
  override readonly unique = true;

  constructor(
    private readonly manager: StructureManagerApi,
    readonly id: string,
    private readonly entry: StoredStructure,
  ) {
    super();
  }

  get isValid(): boolean {
    return this.manager.find(this.id) === this.entry;
  }

  get size(): Vec {
    return this.stored.contents.size;
  }

  getBlockPermutation(location: unknown): BlockPermutationApi | undefined {
    const cell = this.stored.contents.cells[this.indexOf(location)];
    return cell === EMPTY ? undefined : BlockPermutationApi.of(permutationOf(cell));
  }

  getIsWaterlogged(location: unknown): boolean {
    return isWet(this.stored.contents.cells[this.indexOf(location)]);
  }

  setBlockPermutation(location: unknown, permutation: unknown, waterlogged: unknown = false): void {
    const index = this.indexOf(location);
    const block = arg.optional(permutation, toPermutation);
    if (block?.id === "minecraft:structure_void") throw arg.invalidArgument("structure_void cannot be set in a structure");
    if (arg.flag(waterlogged) && (!block || block.isAir)) throw arg.invalidArgument("Air cannot be waterlogged");
    const { stored } = this;
    if (stored.contents === stored.saved) stored.contents = copyOf(stored.contents);
    stored.contents.cells[index] = block ? cellOf(block, arg.flag(waterlogged)) : EMPTY;
    if (!this.manager.session.world.quirks.editedCellKeepsData) stored.contents.data.delete(index);
  }

  saveAs(id: unknown, mode: unknown = "World"): StructureApi {
    return this.manager.add(id, copyOf(this.stored.contents), savesToWorld(mode), this.manager.session.meter.prices.copyCell);
  }

  saveToWorld(): void {
    this.stored.saved = this.stored.contents;
    this.manager.session.world.structures.set(this.id, this.stored);
    const { meter } = this.manager.session;
    meter.price(cellsIn(this.size) * meter.prices.copyCell);
  }

  get stored(): StoredStructure {
    if (!this.isValid) throw new GameError("InvalidStructureError", `The structure ${this.id} has been deleted`);
    return this.entry;
  }

  private indexOf(location: unknown): number {
    const at = arg.cell(location);
    if (!contains(boxAt(ORIGIN, this.size), at)) throw arg.invalidArgument(`${keyOf(at)} is outside the structure`);
    return indexIn(this.size, at.x, at.y, at.z);
  }
}

export class StructureManagerApi extends Native {
  readonly apiClass = "StructureManager";
  override readonly lasting = true;
  private readonly handles = new WeakMap<StoredStructure, StructureApi>();

  constructor(readonly session: Session) {
    super();
  }

  createEmpty(id: unknown, size: unknown, mode: unknown = "Memory"): StructureApi {
    return this.add(id, emptyBlueprint(checkSize(arg.cell(size))), savesToWorld(mode), 0);
  }

  createFromWorld(id: unknown, dimension: unknown, from: unknown, to: unknown, options: unknown = {}): StructureApi {
    const { includeBlocks = true, includeEntities = true, saveMode = "World" } = arg.record(options);
    const source = arg.native(dimension, DimensionApi);
    const box = boxOf(arg.cell(from), arg.cell(to));
    const size = checkSize(sizeOf(box));
    checkHeight(source, box);
    const { world } = this.session;
    const { name } = source.level;
    const isLoaded = world.loadedTest(name);
    const unloaded = world.countUnloaded(name, box);
    if (unloaded > 0 && world.quirks.captureUnloadedThrows) {
      throw new GameError("Error", `Cannot capture a structure from ${unloaded} unloaded chunks`);
    }
    const blueprint: Blueprint = arg.flag(includeBlocks)
      ? captureBlocks(source.level, box)
      : emptyBlueprint(size);
    if (world.faults.has("capturesLoseData")) blueprint.data.clear();
    for (let i = 0; unloaded > 0 && includeBlocks && i < blueprint.cells.length; i++) {
      if (isLoaded(plus(box.min, cellAt(size, i)))) continue;
      blueprint.cells[i] = AIR;
      blueprint.data.delete(i);
    }
    for (const entity of arg.flag(includeEntities) ? world.entities.values() : []) {
      if (entity.dimension !== name || !contains(box, floored(entity.location)) || !isLoaded(entity.location)) continue;
      blueprint.entities.push({ ...structuredClone(entity), location: plus(entity.location, box.min, -1) });
    }
    return this.add(id, blueprint, savesToWorld(saveMode), this.session.meter.prices.captureCell);
  }

  get(id: unknown): StructureApi | undefined {
    const entry = this.find(arg.text(id));
    return entry && this.handleOf(arg.text(id), entry);
  }

  delete(structure: unknown): boolean {
    const handle = typeof structure === "string" ? this.get(structure) : arg.native(structure, StructureApi);
    if (!handle?.stored) return false;
    if (this.session.world.structures.delete(handle.id)) return true;
    throw arg.invalidArgument(`The structure ${handle.id} belongs to a pack, and cannot be deleted`);
  }

  getPackStructureIds(): string[] {
    return [...this.session.server.packStructures.keys()];
  }

  getWorldStructureIds(): string[] {
    return [...this.session.world.structures.keys()];
  }

  place(structure: unknown, dimension: unknown, location: unknown, options: unknown = {}): void {
    const handle = typeof structure === "string" ? this.get(structure) : arg.native(structure, StructureApi);
    if (!handle) throw new GameError("InvalidStructureError", `There is no structure ${String(structure)}`);
    const { rotation = "None", mirror = "None", animationMode = "None", integrity = 1, ...flags } = arg.record(options);
    if (animationMode !== "None" || integrity !== 1) throw notSimulated("Placing with an animation or integrity");
    const { world, meter } = this.session;
    const target = arg.native(dimension, DimensionApi);
    const min = arg.cell(location);
    let blueprint = this.moves(rotation, mirror).reduce(moveBlueprint, handle.stored.contents);
    if (world.faults.has("emptyCellsPlaceAir")) {
      blueprint = { ...blueprint, cells: blueprint.cells.map((cell) => (cell === EMPTY ? AIR : cell)) };
    }
    checkHeight(target, boxAt(min, blueprint.size));
    const blocks = arg.flag(flags.includeBlocks ?? true);
    const entities = arg.flag(flags.includeEntities ?? true);
    const floods = arg.flag(flags.waterlogged ?? false);
    meter.price(cellsIn(blueprint.size) * meter.prices.placeCell);
    world.place({ level: target.level, blueprint, min, blocks, entities, floods });
  }

  find(id: string): StoredStructure | undefined {
    return this.session.world.structures.get(id) ?? this.session.server.packStructures.get(id);
  }

  add(identifier: unknown, contents: Blueprint, saves: boolean, costPerCell: number): StructureApi {
    const id = arg.namespacedId(identifier, arg.invalidArgument);
    if (this.find(id)) throw arg.invalidArgument(`A structure with the identifier '${id}' already exists`);
    const entry = { contents, saved: saves ? contents : undefined };
    this.session.world.structures.set(id, entry);
    this.session.meter.price(cellsIn(contents.size) * (costPerCell + (saves ? this.session.meter.prices.copyCell : 0)));
    return this.handleOf(id, entry);
  }

  private handleOf(id: string, entry: StoredStructure): StructureApi {
    const known = this.handles.get(entry);
    const handle = known?.id === id ? known : new StructureApi(this, id, entry);
    this.handles.set(entry, handle);
    return handle;
  }

  private moves(rotation: unknown, mirror: unknown): Move[] {
    const turns = Array<Move>(ROTATIONS.indexOf(arg.oneOf(rotation, ROTATIONS))).fill("turn");
    const { mirrorFirst } = this.session.world.quirks;
    const [x, z]: Move[] = mirrorFirst ? ["flipX", "flipZ"] : ["flipZ", "flipX"];
    const flips = { None: [], X: [x], Z: [z], XZ: [x, z] }[arg.oneOf(mirror, ["None", "X", "Z", "XZ"])];
    return mirrorFirst ? [...flips, ...turns] : [...turns, ...flips];
  }
}

function checkHeight({ level: { store } }: DimensionApi, { min, max }: Box): void {
  if (min.y < store.minY || max.y >= store.maxY) throw arg.invalidArgument("The structure is outside the world bounds");
}
