import { GameError, notSimulated } from "../errors";
import { type Native, nativeRecord } from "../vm/native";
import { type Vec } from "../world/box";
import { type EntityState, headOf, HOTBAR_SLOTS, INVENTORY_SLOTS, isPlayer, type PlayerState, viewOf } from "../world/entities";
import { type PackProperties } from "../world/items";
import { namespaced } from "../world/palette";
import * as arg from "./arguments";
import { ContainerApi, type ContainerSlotApi } from "./container";
import { DimensionApi, type RayHit } from "./dimension";
import { ItemStackApi } from "./item";
import { PropertyHolder } from "./properties";
import { runCommand } from "./run-command";
import { type Session } from "./session";

export class EntityApi<State extends EntityState = EntityState> extends PropertyHolder {
  readonly apiClass: string = "Entity";
  override readonly lasting = true;

  constructor(
    session: Session,
    protected readonly entity: State,
  ) {
    super(session);
  }

  get id(): string {
    return this.entity.id;
  }

  get typeId(): string {
    return this.entity.typeId;
  }

  get isValid(): boolean {
    const { world } = this.session;
    return world.entities.has(this.id) && world.isLoaded(this.entity.dimension, this.entity.location);
  }

  get location(): Vec {
    return this.state.location;
  }

  get dimension(): DimensionApi {
    return this.session.dimensions[this.state.dimension];
  }

  get nameTag(): string {
    return this.state.nameTag;
  }

  set nameTag(value: unknown) {
    this.state.nameTag = arg.text(value);
  }

  getRotation(): EntityState["rotation"] {
    return this.state.rotation;
  }

  setRotation(rotation: unknown): void {
    const { x, y } = arg.record(rotation);
    this.state.rotation = { x: arg.number(x), y: arg.number(y) };
  }

  getViewDirection(): Vec {
    return viewOf(this.state);
  }

  getHeadLocation(): Vec {
    return headOf(this.state);
  }

  getBlockFromViewDirection(options: unknown): RayHit | undefined {
    return this.dimension.getBlockFromRay(this.getHeadLocation(), this.getViewDirection(), options);
  }

  getTags(): string[] {
    return this.state.tags;
  }

  hasTag(tag: unknown): boolean {
    return this.state.tags.includes(arg.text(tag));
  }

  addTag(tag: unknown): boolean {
    if (this.hasTag(tag)) return false;
    this.state.tags.push(arg.text(tag));
    return true;
  }

  removeTag(tag: unknown): boolean {
    const had = this.hasTag(tag);
    this.state.tags = this.state.tags.filter((other) => other !== tag);
    return had;
  }

  getComponent(id: unknown): Native | undefined {
    const typeId = namespaced(arg.text(id));
    if (typeId !== "minecraft:item") throw notSimulated(`The entity component ${typeId}`);
    const { item } = this.state;
    const itemStack = item && new ItemStackApi(this.session, item);
    return itemStack && nativeRecord("EntityItemComponent", { typeId, entity: this, isValid: true, itemStack });
  }

  teleport(location: unknown, options: unknown = {}): void {
    const { dimension = this.dimension, rotation, facingLocation, checkForBlocks } = arg.record(options);
    if (facingLocation || checkForBlocks) throw notSimulated("Teleporting with facingLocation or checkForBlocks");
    this.session.server.teleport(this.state, arg.vector(location), arg.native(dimension, DimensionApi).level.name);
    if (rotation !== undefined) this.setRotation(rotation);
  }

  remove(): void {
    if (!this.session.world.entities.delete(this.state.id)) throw new GameError("Error", "A player cannot be removed");
  }

  kill(): boolean {
    if (isPlayer(this.state)) throw notSimulated("Killing a player");
    this.remove();
    return true;
  }

  /** The entity, which must still be in the world. */
  get state(): State {
    if (this.isValid) return this.entity;
    const fields = { id: this.id, type: this.typeId };
    throw new GameError("InvalidEntityError", "The entity is no longer in the world, or is not loaded.", fields);
  }

  protected readProperties(): PackProperties {
    return this.state.properties;
  }

  protected changeProperties(change: (properties: PackProperties) => void): void {
    change(this.state.properties);
  }
}

/** One visit of a player. After they leave it stays invalid, even if they come back. */
export class PlayerApi extends EntityApi<PlayerState> {
  override readonly apiClass = "Player";
  hasLeft = false;

  override get isValid(): boolean {
    return !this.hasLeft && this.entity.isOnline;
  }

  get name(): string {
    if (!this.isValid) throw new GameError("Error", "The name of a player who has left cannot be read.");
    return this.state.name;
  }

  get isSneaking(): boolean {
    return this.state.isSneaking;
  }

  get playerPermissionLevel(): number {
    return this.state.isOperator ? 2 : 1;
  }

  get commandPermissionLevel(): number {
    return this.state.isOperator ? 2 : 0;
  }

  get selectedSlotIndex(): number {
    return this.state.selectedSlot;
  }

  set selectedSlotIndex(value: unknown) {
    this.state.selectedSlot = arg.propertyInBounds("selectedSlotIndex", arg.integer(value), 0, HOTBAR_SLOTS - 1);
  }

  get onScreenDisplay(): Native {
    const setActionBar = (content: unknown): void => {
      this.session.server.screen(this.state).actionBar = arg.plain(arg.message(content));
      this.session.meter.replied();
    };
    return nativeRecord("ScreenDisplay", { isValid: this.isValid, setActionBar });
  }

  getGameMode(): string {
    return this.state.isSurvival ? "Survival" : "Creative";
  }

  sendMessage(content: unknown): void {
    this.session.server.tell(this.state, arg.message(content));
  }

  runCommand(line: unknown): Native {
    return runCommand(this.session.server, { kind: "Entity", player: this.state }, line);
  }

  spawnParticle(effect: unknown, location: unknown): void {
    this.dimension.showParticle(effect, location, this.state.name);
  }

  hasComponent(id: unknown): boolean {
    return this.getComponent(id) !== undefined;
  }

  override getComponent(id: unknown): Native {
    const typeId = namespaced(arg.text(id));
    const container = new ContainerApi(this.session, {
      size: INVENTORY_SLOTS,
      isValid: () => this.isValid,
      read: () => this.state.inventory,
      write: (slots) => void (this.state.inventory = slots),
    });
    const common = { typeId, entity: this, isValid: Boolean(this.state) };
    if (typeId === "minecraft:inventory") {
      return nativeRecord("EntityInventoryComponent", { ...common, container, inventorySize: INVENTORY_SLOTS });
    }
    if (typeId !== "minecraft:equippable") throw notSimulated(`The entity component ${typeId}`);
    const getEquipmentSlot = (slot: unknown): ContainerSlotApi => {
      if (slot !== "Mainhand") throw notSimulated(`The equipment slot ${String(slot)}`);
      return container.getSlot(this.state.selectedSlot);
    };
    return nativeRecord("EntityEquippableComponent", {
      ...common,
      getEquipmentSlot,
      getEquipment: (slot: unknown) => getEquipmentSlot(slot).getItem(),
      setEquipment: (slot: unknown, stack: unknown) => (getEquipmentSlot(slot).setItem(stack), true),
    });
  }
}
