import { Request, type Tagged } from "../protocol";
import { pause, request, resume } from "./host";

export type Constructor = new (...args: unknown[]) => object;

export const classes: Record<string, Constructor> = {};
/** Functions and generators that the host holds, by id. */
export const callbacks = new Map<number, unknown>();
export const promises = new Map<number, { resolve(value: unknown): void; reject(reason: unknown): void }>();

const { parse, stringify } = JSON;
const DEEPEST = 12;
const LEAST_SWEEP = 64;
const handles = new WeakMap<object, number>();
const identities = new WeakMap<object, number>();
const lasting = new Map<number, object>();
const passing = new Map<number, WeakRef<object>>();
let nextSweep = LEAST_SWEEP;
let lastCallback = 0;

/** Makes `object` the script's side of a native object. */
export function bind(object: object, id: number, isLasting = false): object {
  handles.set(object, id);
  if (isLasting) lasting.set(id, object);
  else if (passing.set(id, new WeakRef(object)).size >= nextSweep) sweep();
  return object;
}

/** Tells the host which native objects the script has dropped. That is the engine's work, so the stopwatch stops. */
export function sweep(): void {
  pause();
  const dropped: number[] = [];
  for (const [id, object] of passing) if (object.deref() === undefined) dropped.push(id);
  for (const id of dropped) passing.delete(id);
  nextSweep = passing.size + Math.max(LEAST_SWEEP, passing.size >> 1);
  request(stringify([Request.release, dropped]));
  resume();
}

export function encode(value: unknown, depth = 0): string {
  if (typeof value === "number") return value - value === 0 ? `${value}` : `{"$$":"number","text":"${value}"}`;
  if (typeof value === "string" || typeof value === "boolean") return stringify(value);
  if (typeof value === "function") return encodeCallback(value);
  if (typeof value !== "object" || value === null || depth > DEEPEST) return "null";
  const id = handles.get(value);
  if (id !== undefined) return `{"$$":"handle","id":${id}}`;
  if (Array.isArray(value)) return encodeArray(value, depth);
  const record = value as Record<string, unknown>;
  const isPlain = Object.getPrototypeOf(value) === Object.prototype;
  if (typeof record.next === "function") return encodeCallback(value);
  // A vector may be an instance of any class, with getters for its coordinates.
  const keys = !isPlain && "x" in record ? ["x", "y", "z"] : Object.keys(record);
  let fields = "";
  for (const key of keys) fields += `,${stringify(key)}:${encode(record[key], depth + 1)}`;
  return `{${fields.slice(1)}}`;
}

function encodeArray(values: unknown[], depth: number): string {
  if (values.every((value) => typeof value === "string")) return stringify(values);
  const flat = depth > 0 ? flattenVectors(values) : undefined;
  if (flat) return `{"$$":"vectors","flat":${stringify(flat)}}`;
  return `[${Array.from(values, (value) => encode(value, depth + 1)).join()}]`;
}

function flattenVectors(values: unknown[]): number[] | undefined {
  const flat: number[] = [];
  for (const value of values) {
    if (typeof value !== "object" || value === null || handles.has(value)) return undefined;
    const { x, y, z } = value as Record<string, unknown>;
    if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") return undefined;
    if ((x + y + z) * 0 !== 0) return undefined;
    flat.push(x, y, z);
  }
  return flat;
}

function encodeCallback(callback: object): string {
  callbacks.set(++lastCallback, callback);
  if (!identities.has(callback)) identities.set(callback, lastCallback);
  return `{"$$":"callback","id":${lastCallback},"identity":${identities.get(callback)}}`;
}

export function decode(json: string): unknown {
  return json.includes('"$$"') ? revive(parse(json)) : parse(json);
}

function revive(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if ("$$" in value) return reviveTagged(value as Tagged);
  const record = value as Record<string, unknown>;
  for (const key of Object.keys(record)) record[key] = revive(record[key]);
  return record;
}

function reviveTagged(value: Tagged): unknown {
  switch (value.$$) {
    case "handle":
      return (
        lasting.get(value.id) ??
        passing.get(value.id)?.deref() ??
        bind(Object.create(classes[value.type ?? ""].prototype), value.id, value.lasting)
      );
    case "callback":
      return callbacks.get(value.id);
    case "promise":
      return new Promise((resolve, reject) => promises.set(value.id, { resolve, reject }));
    case "error": {
      const type = classes[value.name] ?? Reflect.get(globalThis, value.name);
      return Object.assign(Reflect.construct(Error, [value.message], type), value.fields);
    }
    default:
      return undefined;
  }
}
