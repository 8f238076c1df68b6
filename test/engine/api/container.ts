import { GameError } from "../errors";
import { Native } from "../vm/native";
import { addItem, areAlike, type Item, type Slots, withSlot } from "../world/items";
import { integer, native, optional } from "./arguments";
import { ItemHolder, type ItemStackApi, stackOf, toItem } from "./item";
import { type Session } from "./session";

/** Where a container's items are kept. */
export interface Storage {
  size: number;
  isValid(): boolean;
  read(): Slots;
  write(slots: Slots): void;
}

export class ContainerApi extends Native {
  readonly apiClass = "Container";

  constructor(
    private readonly session: Session,
    private readonly storage: Storage,
  ) {
    super();
  }

  get isValid(): boolean {
    return this.storage.isValid();
  }

  get size(): number {
    return this.valid("Error").size;
  }

  get emptySlotsCount(): number {
    return this.size - Object.keys(this.storage.read()).length;
  }

  getItem(slot: unknown): ItemStackApi | undefined {
    return stackOf(this.session, this.itemAt(slot));
  }

  setItem(slot: unknown, stack: unknown): void {
    const { world, server } = this.session;
    const item = optional(stack, toItem);
    const isCut = item && world.quirks.slotsCutStacks;
    this.put(slot, isCut ? { ...item, amount: Math.min(item.amount, server.maxAmount(item.typeId)) } : item);
  }

  getSlot(slot: unknown): ContainerSlotApi {
    return new ContainerSlotApi(this.session, this, this.index(slot));
  }

  addItem(stack: unknown): ItemStackApi | undefined {
    const item = toItem(stack);
    const [slots, left] = addItem(this.valid().read(), this.size, item, this.session.server.maxAmount(item.typeId));
    this.storage.write(slots);
    return stackOf(this.session, left > 0 ? { ...item, amount: left } : undefined);
  }

  clearAll(): void {
    this.valid().write({});
  }

  firstEmptySlot(): number | undefined {
    return [...Array(this.valid().size).keys()].find((slot) => !this.itemAt(slot));
  }

  firstItem(): number | undefined {
    return [...Array(this.valid().size).keys()].find((slot) => this.itemAt(slot));
  }

  contains(stack: unknown): boolean {
    return this.find(stack) !== undefined;
  }

  find(stack: unknown): number | undefined {
    return this.slotsLike(toItem(stack))[0];
  }

  findLast(stack: unknown): number | undefined {
    return this.slotsLike(toItem(stack)).pop();
  }

  /** It overwrites what is in the other slot, and does nothing if its own is empty. */
  moveItem(slot: unknown, otherSlot: unknown, otherContainer: unknown): void {
    const other = native(otherContainer, ContainerApi);
    const [item, target] = [this.itemAt(slot), other.index(otherSlot)];
    if (!item) return;
    other.put(target, item);
    this.put(slot, undefined);
  }

  /** What does not fit stays in its slot, and is returned. */
  transferItem(slot: unknown, otherContainer: unknown): ItemStackApi | undefined {
    const other = native(otherContainer, ContainerApi);
    const stack = this.getItem(slot);
    if (!stack) return undefined;
    other.valid();
    this.put(slot, undefined);
    const left = other.addItem(stack);
    if (left) this.put(slot, left.item);
    return left;
  }

  swapItems(slot: unknown, otherSlot: unknown, otherContainer: unknown): void {
    const other = native(otherContainer, ContainerApi);
    const [mine, theirs] = [this.itemAt(slot), other.itemAt(otherSlot)];
    this.put(slot, theirs);
    other.put(otherSlot, mine);
  }

  itemAt(slot: unknown): Item | undefined {
    return this.valid().read()[this.index(slot)];
  }

  put(slot: unknown, item: Item | undefined): void {
    this.storage.write(withSlot(this.valid().read(), this.index(slot), item));
  }

  private index(slot: unknown): number {
    const [index, last] = [integer(slot), this.valid().size - 1];
    if (index < 0 || index > last) throw new GameError("Error", `There is no slot ${index}. The last is ${last}.`);
    return index;
  }

  private slotsLike(item: Item): number[] {
    const slots = Object.entries(this.valid().read());
    return slots.filter(([, there]) => there && areAlike(there, item)).map(([slot]) => Number(slot));
  }

  private valid(errorClass = "InvalidContainerError"): Storage {
    if (!this.isValid) throw new GameError(errorClass, "The container is no longer there");
    return this.storage;
  }
}

/** A reference: changing it changes the container. */
export class ContainerSlotApi extends ItemHolder {
  readonly apiClass = "ContainerSlot";

  constructor(
    session: Session,
    private readonly container: ContainerApi,
    private readonly slot: number,
  ) {
    super(session);
  }

  get isValid(): boolean {
    return this.container.isValid;
  }

  get item(): Item {
    const item = this.container.itemAt(this.slot);
    if (!item) throw new GameError("InvalidContainerSlotError", "The slot is empty");
    return item;
  }

  hasItem(): boolean {
    return this.container.itemAt(this.slot) !== undefined;
  }

  getItem(): ItemStackApi | undefined {
    return this.container.getItem(this.slot);
  }

  setItem(stack: unknown): void {
    this.container.setItem(this.slot, stack);
  }

  protected replace(item: Item): void {
    this.container.put(this.slot, item);
  }
}
