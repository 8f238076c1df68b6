import { Native } from "../vm/native";
import { type PackProperties, type PropertyValue } from "../world/items";
import { inBounds, number, record, text, vector } from "./arguments";
import { type Session } from "./session";

const MOST_STRING_BYTES = 32767;

function checked(value: unknown): PropertyValue | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  if (typeof value === "number") return number(value);
  if (typeof value === "string") {
    inBounds("the length of a dynamic property string", Buffer.byteLength(value), 0, MOST_STRING_BYTES);
    return value;
  }
  const { x, y, z } = vector(value);
  return { x: Math.fround(x), y: Math.fround(y), z: Math.fround(z) };
}

/** The bytes that the game counts for a property: its id, its value, a byte for the type and one more for a string. */
function storedBytes([id, value]: [string, PropertyValue]): number {
  if (typeof value === "boolean") return Buffer.byteLength(id) + 2;
  return bytesOf([id, value]) + (typeof value === "string" ? 2 : 1);
}

/** The bytes that a write is charged for. */
function bytesOf([id, value]: [string, PropertyValue | undefined]): number {
  const valueBytes = typeof value === "string" ? Buffer.byteLength(value) : typeof value === "object" ? 12 : 8;
  return Buffer.byteLength(id) + valueBytes;
}

function scrambled(id: string): number {
  let hash = 0;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x9e3779b1) >>> 1;
  return hash;
}

/** The dynamic property calls of the world, entities and items. A pack sees only its own properties. */
export abstract class PropertyHolder extends Native {
  constructor(protected readonly session: Session) {
    super();
  }

  protected abstract readProperties(): PackProperties | undefined;
  protected abstract changeProperties(change: (properties: PackProperties) => void): void;

  getDynamicProperty(id: unknown): PropertyValue | undefined {
    const own = this.ownProperties();
    return Object.hasOwn(own, text(id)) ? own[text(id)] : undefined;
  }

  /** The game promises no order, so this is neither sorted nor the order of writing. */
  getDynamicPropertyIds(): string[] {
    return Object.keys(this.ownProperties()).sort((a, b) => scrambled(a) - scrambled(b));
  }

  getDynamicPropertyTotalByteCount(): number {
    return Object.entries(this.ownProperties()).reduce((sum, entry) => sum + storedBytes(entry), 0);
  }

  setDynamicProperty(id: unknown, value: unknown): void {
    this.setDynamicProperties({ [text(id)]: value });
  }

  setDynamicProperties(values: unknown): void {
    const entries = Object.entries(record(values)).map(([id, value]): [string, PropertyValue | undefined] => [
      id,
      checked(value),
    ]);
    this.changeProperties((properties) => {
      const own = (properties[this.session.pack.uuid] ??= {});
      for (const [id, value] of entries) {
        if (value === undefined) delete own[id];
        else own[id] = value;
      }
    });
    this.session.meter.price(entries.reduce((sum, entry) => sum + bytesOf(entry), 0) * this.session.meter.prices.propertyByte);
  }

  clearDynamicProperties(): void {
    this.changeProperties((properties) => delete properties[this.session.pack.uuid]);
  }

  private ownProperties(): Record<string, PropertyValue> {
    return this.readProperties()?.[this.session.pack.uuid] ?? {};
  }
}
