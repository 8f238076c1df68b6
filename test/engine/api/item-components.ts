import { GameError, notSimulated } from "../errors";
import { Native, nativeRecord } from "../vm/native";
import { areRivals, type EnchantmentKind, ENCHANTMENTS, isEnchantable, maxDurability, takesEnchantment } from "../world/gear";
import { type Item } from "../world/items";
import * as arg from "./arguments";

/** The stack that a component reads and changes. */
interface Stack {
  readonly details: Item;
  update(fields: Partial<Item>): void;
}

export function itemComponent(stack: Stack, componentId: string): Native | undefined {
  const id = bare(stack.details.typeId);
  if (componentId === "minecraft:enchantable") return isEnchantable(id) ? new EnchantableApi(stack) : undefined;
  if (componentId !== "minecraft:durability") throw notSimulated(`The item component ${componentId}`);
  const uses = maxDurability(id);
  return uses === undefined ? undefined : new DurabilityApi(stack, uses);
}

export const ENCHANTMENT_STATICS = {
  "EnchantmentType.constructor": (id: unknown) => typeOf(toKind(id)),
  "EnchantmentTypes.getAll": () => ENCHANTMENTS.map(typeOf),
  "EnchantmentTypes.get": (id: unknown) => ENCHANTMENTS.filter((kind) => kind.id === bare(arg.text(id))).map(typeOf)[0],
};

function bare(id: string): string {
  return id.replace(/^minecraft:/, "");
}

function typeOf({ id, maxLevel }: EnchantmentKind): Native {
  return nativeRecord("EnchantmentType", { id, maxLevel });
}

function toKind(type: unknown): EnchantmentKind {
  const id = bare(typeof type === "string" ? type : arg.text(arg.record(type).id));
  const kind = ENCHANTMENTS.find((known) => known.id === id);
  if (!kind) throw new GameError("EnchantmentTypeUnknownIdError", `There is no enchantment ${id}`);
  return kind;
}

class DurabilityApi extends Native {
  readonly apiClass = "ItemDurabilityComponent";
  readonly typeId = "minecraft:durability";
  readonly isValid = true;

  constructor(
    private readonly stack: Stack,
    readonly maxDurability: number,
  ) {
    super();
  }

  get damage(): number {
    return this.stack.details.damage ?? 0;
  }

  set damage(value: unknown) {
    this.stack.update({ damage: arg.propertyInBounds("damage", arg.integer(value), 0, this.maxDurability) || undefined });
  }

  get unbreakable(): boolean {
    return this.stack.details.unbreakable ?? false;
  }

  set unbreakable(value: unknown) {
    this.stack.update({ unbreakable: arg.flag(value) || undefined });
  }
}

class EnchantableApi extends Native {
  readonly apiClass = "ItemEnchantableComponent";
  readonly typeId = "minecraft:enchantable";
  readonly isValid = true;

  constructor(private readonly stack: Stack) {
    super();
  }

  getEnchantments(): object[] {
    return Object.entries(this.levels).map(([id, level]) => ({ type: typeOf(toKind(id)), level }));
  }

  getEnchantment(type: unknown): object | undefined {
    const kind = toKind(type);
    return kind.id in this.levels ? { type: typeOf(kind), level: this.levels[kind.id] } : undefined;
  }

  hasEnchantment(type: unknown): boolean {
    return toKind(type).id in this.levels;
  }

  canAddEnchantment(enchantment: unknown): boolean {
    return this.levelsWith(enchantment) !== undefined;
  }

  addEnchantment(enchantment: unknown): void {
    const enchantments = this.levelsWith(enchantment);
    if (!enchantments) throw new GameError("EnchantmentTypeNotCompatibleError", "The item does not take this enchantment");
    this.stack.update({ enchantments });
  }

  addEnchantments(enchantments: unknown): void {
    for (const enchantment of arg.list(enchantments)) this.addEnchantment(enchantment);
  }

  removeEnchantment(type: unknown): void {
    const { [toKind(type).id]: _removed, ...others } = this.levels;
    this.stack.update({ enchantments: Object.keys(others).length > 0 ? others : undefined });
  }

  removeAllEnchantments(): void {
    this.stack.update({ enchantments: undefined });
  }

  private get levels(): Record<string, number> {
    return this.stack.details.enchantments ?? {};
  }

  /** The game adds to a level that the item has, and reports a rival enchantment as a level out of bounds. */
  private levelsWith(enchantment: unknown): Record<string, number> | undefined {
    const kind = toKind(arg.record(enchantment).type);
    const added = arg.integer(arg.record(enchantment).level);
    if (!takesEnchantment(bare(this.stack.details.typeId), kind)) return undefined;
    const level = (this.levels[kind.id] ?? 0) + added;
    if (added < 0 || level > kind.maxLevel || Object.keys(this.levels).some((id) => areRivals(id, kind.id))) {
      throw new GameError("EnchantmentLevelOutOfBoundsError", `The item cannot have ${kind.id} at level ${level}`);
    }
    return { ...this.levels, [kind.id]: level };
  }
}
