import { GameError } from "../errors";
import { Callback } from "../vm/native";
import { type Vec } from "../world/box";

/** Checks of what scripts pass. The game converts nothing: a value of the wrong type is a `TypeError`. */

function wrongType(expected: string, value: unknown): GameError {
  const found = typeof value === "number" ? value : typeof value;
  return new GameError("TypeError", `Native type conversion failed: expected ${expected}, not ${found}.`);
}

export function invalidArgument(message: string): GameError {
  return new GameError("InvalidArgumentError", message);
}

export function inBounds(what: string, value: number, minValue: number, maxValue: number): number {
  if (value >= minValue && value <= maxValue) return value;
  const message = `Unsupported or out of bounds value for ${what}: ${value}, bounds [${minValue}, ${maxValue}]`;
  throw new GameError("ArgumentOutOfBoundsError", message, { value, minValue, maxValue });
}

/** The same check for a value that is assigned to a property. */
export function propertyInBounds(name: string, value: number, minValue: number, maxValue: number): number {
  if (value >= minValue && value <= maxValue) return value;
  const message = `Unsupported or out of bounds value set on ${name}: ${value}, bounds [${minValue}, ${maxValue}]`;
  throw new GameError("PropertyOutOfBoundsError", message, { value, minValue, maxValue });
}

export function text(value: unknown): string {
  if (typeof value !== "string") throw wrongType("a string", value);
  return value;
}

export function number(value: unknown): number {
  if (typeof value !== "number" || !Number.isFinite(value)) throw wrongType("a finite number", value);
  return value;
}

export function integer(value: unknown): number {
  return Math.trunc(number(value));
}

export function flag(value: unknown): boolean {
  if (typeof value !== "boolean") throw wrongType("a boolean", value);
  return value;
}

export function list(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw wrongType("an array", value);
  return value;
}

export function record(value: unknown): Record<string, unknown> {
  if (typeof value !== "object" || value === null) throw wrongType("an object", value);
  return value as Record<string, unknown>;
}

export function callback(value: unknown): Callback {
  if (!(value instanceof Callback)) throw wrongType("a function or generator", value);
  return value;
}

export function oneOf<T extends string>(value: unknown, choices: readonly T[]): T {
  if (!choices.includes(value as T)) throw wrongType(`one of ${choices.join(", ")}`, value);
  return value as T;
}

export function optional<T>(value: unknown, check: (value: unknown) => T): T | undefined {
  return value === undefined ? undefined : check(value);
}

export function native<T>(value: unknown, type: abstract new (...args: never[]) => T): T {
  if (value instanceof type) return value;
  throw new GameError("TypeError", `Object did not have a native handle of ${type.name.replace(/Api$/, "")}.`);
}

export function vector(value: unknown): Vec {
  const { x, y, z } = record(value);
  return { x: number(x), y: number(y), z: number(z) };
}

/** The game's vectors are 32-bit floats, so neighbouring cells alias beyond 2^24. */
export function cell(value: unknown): Vec {
  const { x, y, z } = record(value);
  return { x: coordinate(x), y: coordinate(y), z: coordinate(z) };
}

function coordinate(value: unknown): number {
  return Math.floor(Math.fround(number(value))) | 0;
}

export function namespacedId(value: unknown, error: (message: string) => GameError): string {
  const id = text(value);
  if (!/^[^\s:]+:[^\s:]+$/.test(id)) throw error(`'${id}' needs one namespace and no spaces`);
  return id;
}

export function namespaceError(message: string): GameError {
  return new GameError("NamespaceNameError", message, { reason: "NoNamespace" });
}

/** A string, a `RawMessage` or an array of them as text. With no language files, a translation shows as its key. */
export function message(value: unknown): string {
  if (typeof value === "string") return value;
  if (Array.isArray(value)) return value.map(message).join("");
  const raw = record(value);
  if (raw.rawtext !== undefined) return message(list(raw.rawtext));
  if (raw.translate === undefined) return optional(raw.text, text) ?? "";
  const fillers = Array.isArray(raw.with) ? raw.with : list(record(raw.with ?? {}).rawtext ?? []);
  let next = 0;
  return text(raw.translate).replace(/%%?(?:s|(\d)(?:\$s)?)/g, (_, n?: string) =>
    message(fillers[n ? Number(n) - 1 : next++] ?? ""),
  );
}

/** Text without its formatting codes. */
export function plain(formatted: string): string {
  return formatted.replace(/§./gs, "");
}
