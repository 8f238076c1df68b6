import { GameError } from "../errors";
import { type Native, nativeRecord } from "../vm/native";
import { areAlike, type Item, type PackProperties, unpacked } from "../world/items";
import { namespaced } from "../world/palette";
import { flag, inBounds, integer, list, message, native, oneOf, optional, propertyInBounds, record, text } from "./arguments";
import { itemComponent } from "./item-components";
import { PropertyHolder } from "./properties";
import { type Session } from "./session";

const MOST_LORE_LINES = 20;
const LONGEST_LORE_LINE = 50;
const LONGEST_NAME = 255;
const LARGEST_AMOUNT = 255;

/** What `ItemStack` and `ContainerSlot` share. */
export abstract class ItemHolder extends PropertyHolder {
  abstract get item(): Item;
  protected abstract replace(item: Item): void;

  get typeId(): string {
    return this.item.typeId;
  }

  get type(): Native {
    return nativeRecord("ItemType", { id: this.typeId });
  }

  get maxAmount(): number {
    return this.session.server.maxAmount(this.typeId);
  }

  get isStackable(): boolean {
    return this.maxAmount > 1;
  }

  get amount(): number {
    return this.item.amount;
  }

  set amount(value: unknown) {
    this.update({ amount: Math.min(propertyInBounds("amount", integer(value), 1, LARGEST_AMOUNT), this.maxAmount) });
  }

  get nameTag(): string | undefined {
    return this.details.nameTag;
  }

  set nameTag(value: unknown) {
    const nameTag = optional(value, text) || undefined;
    inBounds("the length of a name", nameTag?.length ?? 0, 0, LONGEST_NAME);
    this.update({ nameTag });
  }

  get keepOnDeath(): boolean {
    return this.item.keepOnDeath ?? false;
  }

  set keepOnDeath(value: unknown) {
    this.update({ keepOnDeath: flag(value) || undefined });
  }

  get lockMode(): string {
    return this.item.lockMode ?? "none";
  }

  set lockMode(value: unknown) {
    this.update({ lockMode: value === "none" ? undefined : oneOf(value, ["inventory", "slot"]) });
  }

  getLore(): string[] {
    return this.details.lore ?? [];
  }

  getRawLore(): object[] {
    return this.getLore().map((line) => ({ text: line }));
  }

  setLore(lines: unknown = []): void {
    const lore = list(lines).map(message);
    inBounds("the number of lore lines", lore.length, 0, MOST_LORE_LINES);
    for (const line of lore) inBounds("the length of a lore line", line.length, 0, LONGEST_LORE_LINE);
    this.update({ lore: lore.length > 0 ? lore : undefined });
  }

  getCanDestroy(): string[] {
    return this.item.canDestroy ?? [];
  }

  setCanDestroy(blocks: unknown): void {
    this.update({ canDestroy: this.blockNames(blocks) });
  }

  getCanPlaceOn(): string[] {
    return this.item.canPlaceOn ?? [];
  }

  setCanPlaceOn(blocks: unknown): void {
    this.update({ canPlaceOn: this.blockNames(blocks) });
  }

  isStackableWith(other: unknown): boolean {
    return this.isStackable && areAlike(this.item, toItem(other));
  }

  protected readProperties(): PackProperties | undefined {
    return this.item.properties;
  }

  protected changeProperties(change: (properties: PackProperties) => void): void {
    if (this.isStackable) {
      throw new GameError("UnsupportedFunctionalityError", "Dynamic properties cannot be set on stackable items");
    }
    const properties = structuredClone(this.item.properties ?? {});
    change(properties);
    this.update({ properties });
  }

  get details(): Item {
    return unpacked(this.item);
  }

  /** A new amount leaves the NBT as it is, so that the parts of a split stack stay alike. */
  update(fields: Partial<Item>): void {
    this.replace({ ...("amount" in fields ? this.item : this.details), ...fields });
  }

  private blockNames(blocks: unknown = []): string[] | undefined {
    const { registry } = this.session.world;
    const names = list(blocks).map((block) => registry.resolve(text(block)).id.replace(/^minecraft:/, ""));
    return names.length > 0 ? names : undefined;
  }
}

/** A copy: changing it does not change the container that it came from. */
export class ItemStackApi extends ItemHolder {
  readonly apiClass = "ItemStack";

  constructor(
    session: Session,
    private current: Item,
  ) {
    super(session);
  }

  static create(session: Session, type: unknown, amount: unknown = 1): ItemStackApi {
    const typeId = namespaced(typeof type === "string" ? type : text(record(type).id));
    if (!session.server.itemKind(typeId)) throw new GameError("Error", `Invalid item identifier '${typeId}'.`);
    // Unlike the setter, the constructor does not cut the amount down to a full stack.
    return new ItemStackApi(session, { typeId, amount: inBounds("amount", integer(amount), 1, LARGEST_AMOUNT) });
  }

  get item(): Item {
    return this.current;
  }

  getComponent(id: unknown): Native | undefined {
    return itemComponent(this, namespaced(text(id)));
  }

  hasComponent(id: unknown): boolean {
    return this.getComponent(id) !== undefined;
  }

  clone(): ItemStackApi {
    return new ItemStackApi(this.session, this.current);
  }

  protected replace(item: Item): void {
    this.current = item;
  }
}

export function toItem(value: unknown): Item {
  return native(value, ItemStackApi).item;
}

export function stackOf(session: Session, item: Item | undefined): ItemStackApi | undefined {
  return item && new ItemStackApi(session, item);
}
