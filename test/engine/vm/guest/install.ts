import { type ModuleShape, type Order, Request } from "../protocol";
import { misprintBigInts } from "./bigint";
import { defineClasses } from "./classes";
import { adjustGlobals, describe } from "./globals";
import { pause, request, resume } from "./host";
import { bind, callbacks, classes, decode, encode, promises, sweep } from "./values";

/** Rejected promises that have no handler yet, with their reasons. */
const rejections = new Map<unknown, unknown>();

/** Defines the native modules, and returns the functions through which the host drives the pack. */
export function install(modules: Record<string, ModuleShape>, allowsEval: boolean): object {
  const shapes = Object.values(modules);
  defineClasses(shapes.flatMap((shape) => shape.classes));
  const exports: Record<string, unknown> = Object.assign({}, classes, ...shapes.map((shape) => shape.values));
  shapes
    .flatMap((shape) => Object.entries(shape.objects))
    .forEach(([name, type], id) => (exports[name] = bind(Object.create(classes[type].prototype), id, true)));
  Object.defineProperty(globalThis, Symbol.for("native"), { value: exports });
  adjustGlobals(allowsEval);
  return { obey, trackRejection };
}

function trackRejection(promise: unknown, ...reason: unknown[]): void {
  if (reason.length > 0) rejections.set(promise, reason[0]);
  else rejections.delete(promise);
}

function reportUncaught(text: string): void {
  request(JSON.stringify([Request.uncaught, text]));
}

/** Carries out an order, and forgets the callbacks that the host has finished with. */
function obey(json: string): string {
  const [order, finished] = decode(json) as [Order, number[]];
  for (const id of finished) callbacks.delete(id);
  try {
    return encode(carryOut(order));
  } catch (error) {
    reportUncaught(describe(error));
    return "null";
  }
}

function carryOut(order: Order): unknown {
  switch (order[0]) {
    case "call": {
      const callback = callbacks.get(order[1]) as (...args: unknown[]) => unknown;
      const result = timed(() => callback(...order[2]));
      return order[3] ? result : undefined;
    }
    case "step": {
      const generator = callbacks.get(order[1]) as Iterator<unknown>;
      return !timed(() => generator.next()).done;
    }
    case "settle":
      promises.get(order[1])?.[order[2] ? "resolve" : "reject"](order[3]);
      return promises.delete(order[1]);
    case "misprintBigInts":
      return misprintBigInts(order[1]);
    case "sweep":
      return timed(sweep);
    case "reportRejections": {
      // A module that throws rejects its importers too, with the same reason.
      const reasons = new Set(rejections.values());
      rejections.clear();
      for (const reason of reasons) reportUncaught(`Unhandled promise rejection: ${describe(reason)}`);
    }
  }
}

function timed<T>(work: () => T): T {
  resume();
  try {
    return work();
  } finally {
    pause();
  }
}
