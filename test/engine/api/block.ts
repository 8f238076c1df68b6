import { GameError, notSimulated } from "../errors";
import { Native } from "../vm/native";
import { itemOf } from "../world/block-items";
import { FACES, plus, type Vec } from "../world/box";
import { type Cell, cellOf, isWet, namespaced, type Permutation, permutationOf } from "../world/palette";
import { type BlockData, tidy } from "../world/store";
import { cell, flag, inBounds, integer, text } from "./arguments";
import { componentOf } from "./block-components";
import { type DimensionApi } from "./dimension";
import { type ItemStackApi, stackOf } from "./item";
import { BlockPermutationApi, BlockTypeApi, toDefaultPermutation, toPermutation } from "./permutation";

/** A live view of one position. Reading it throws while its chunk is unloaded. */
export class BlockApi extends Native {
  readonly apiClass = "Block";

  constructor(
    readonly dimension: DimensionApi,
    readonly location: Vec,
  ) {
    super();
  }

  get x(): number {
    return this.location.x;
  }

  get y(): number {
    return this.location.y;
  }

  get z(): number {
    return this.location.z;
  }

  get isValid(): boolean {
    return this.dimension.isChunkLoaded(this.location);
  }

  get typeId(): string {
    return this.block.id;
  }

  get type(): BlockTypeApi {
    return BlockTypeApi.of(this.block.id);
  }

  get permutation(): BlockPermutationApi {
    return BlockPermutationApi.of(this.block);
  }

  get isAir(): boolean {
    return this.block.isAir;
  }

  get isLiquid(): boolean {
    return this.block.isLiquid;
  }

  get isWaterlogged(): boolean {
    return isWet(this.cell);
  }

  setWaterlogged(wet: unknown): void {
    if (flag(wet) && !this.block.holdsWater) throw new GameError("Error", `${this.typeId} cannot be waterlogged`);
    this.dimension.session.meter.price(this.dimension.session.meter.prices.setBlock);
    this.dimension.level.store.put(this.location, cellOf(this.block, flag(wet)), this.data);
  }

  setPermutation(permutation: unknown): void {
    this.dimension.write(this.location, toPermutation(permutation));
  }

  setType(type: unknown): void {
    this.dimension.write(this.location, toDefaultPermutation(this.dimension.session.world.registry, type));
  }

  readonly above = (steps: unknown) => this.neighbour(FACES.up, steps);
  readonly below = (steps: unknown) => this.neighbour(FACES.down, steps);
  readonly north = (steps: unknown) => this.neighbour(FACES.north, steps);
  readonly south = (steps: unknown) => this.neighbour(FACES.south, steps);
  readonly east = (steps: unknown) => this.neighbour(FACES.east, steps);
  readonly west = (steps: unknown) => this.neighbour(FACES.west, steps);

  offset(offset: unknown): BlockApi | undefined {
    return this.neighbour(cell(offset));
  }

  center(): Vec {
    return plus(this.location, { x: 0.5, y: 0.5, z: 0.5 });
  }

  bottomCenter(): Vec {
    return plus(this.location, { x: 0.5, y: 0, z: 0.5 });
  }

  hasTag(tag: unknown): boolean {
    return this.permutation.hasTag(tag);
  }

  getTags(): readonly string[] {
    return this.block.tags;
  }

  matches(name: unknown, states: unknown): boolean {
    return this.permutation.matches(name, states);
  }

  canContainLiquid(liquid: unknown): boolean {
    return this.permutation.canContainLiquid(liquid);
  }

  hasComponent(id: unknown): boolean {
    return this.getComponent(id) !== undefined;
  }

  getComponent(id: unknown): Native | undefined {
    return componentOf(this, namespaced(text(id)));
  }

  getItemStack(amount: unknown = 1, withData: unknown = false): ItemStackApi | undefined {
    if (flag(withData)) throw notSimulated("Block.getItemStack with data");
    const count = inBounds("amount", integer(amount), 1, 255);
    const typeId = itemOf(this.block);
    return typeId === undefined ? undefined : stackOf(this.dimension.session, { typeId, amount: count });
  }

  get block(): Permutation {
    return permutationOf(this.cell);
  }

  get data(): BlockData | undefined {
    return this.dimension.level.store.dataAt(this.location);
  }

  changeData(fields: BlockData): void {
    this.dimension.level.store.put(this.location, this.cell, tidy({ ...this.data, ...fields }));
  }

  private get cell(): Cell {
    return this.dimension.level.store.at(this.dimension.requireChunk(this.location));
  }

  private neighbour(offset: Vec, steps: unknown = 1): BlockApi | undefined {
    return this.dimension.getBlock(plus(this.location, offset, integer(steps)));
  }
}
