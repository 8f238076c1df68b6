import { Request } from "../protocol";
import { now, pause, request, resume } from "./host";

const NEWER_SET_METHODS =
  "union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom".split(" ");

/** Makes the globals those of the game, whose QuickJS is older than this one. */
export function adjustGlobals(allowsEval: boolean): void {
  const iterator = (Reflect.get(globalThis, "Iterator") as { prototype: object }).prototype;
  remove(iterator, ...Reflect.ownKeys(iterator).filter((key) => key !== Symbol.iterator));
  remove(globalThis, "Iterator", "Float16Array", "Atomics");
  remove(Set.prototype, ...NEWER_SET_METHODS);
  for (const map of [Map, WeakMap]) remove(map.prototype, "getOrInsert", "getOrInsertComputed");
  remove(Array, "fromAsync");
  remove(Error, "captureStackTrace", "isError");
  remove(Promise, "try");
  remove(RegExp, "escape");
  remove(Math, "f16round", "sumPrecise");
  if (!allowsEval) forbidEval();
  forbidVFlag();
  useEngineClock();
  const console = Object.fromEntries(["log", "info", "warn", "error"].map((level) => [level, logger(level)]));
  Object.assign(globalThis, { console, print: console.log });
}

function remove(object: object, ...keys: PropertyKey[]): void {
  for (const key of keys) Reflect.deleteProperty(object, key);
}

function forbidEval(): void {
  const refuse = (): never => {
    throw new TypeError("Compiling a string needs the script_eval capability");
  };
  remove(globalThis, "eval");
  globalThis.Function = new Proxy(Function, { apply: refuse, construct: refuse });
}

function forbidVFlag(): void {
  const checked = (args: unknown[]): unknown[] => {
    if (typeof args[1] === "string" && args[1].includes("v")) throw new SyntaxError("invalid regular expression flags");
    return args;
  };
  globalThis.RegExp = new Proxy(RegExp, {
    construct: (target, args, newTarget) => Reflect.construct(target, checked(args), newTarget),
    apply: (target, self, args) => Reflect.apply(target, self, checked(args)),
  });
}

function useEngineClock(): void {
  Date.now = now;
  globalThis.Date = new Proxy(Date, {
    construct: (target, args, newTarget) => Reflect.construct(target, args.length > 0 ? args : [now()], newTarget),
    apply: (target) => new target(now()).toString(),
  });
}

export function describe(value: unknown): string {
  return value instanceof Error ? `${value}\n${value.stack ?? ""}`.trimEnd() : String(value);
}

function logger(level: string): (...values: unknown[]) => void {
  return (...values) => {
    const text = values.map(describe).join(" ");
    pause();
    request(JSON.stringify([Request.log, level, text]));
    resume();
  };
}
