import path from "node:path";
import { buildSync } from "esbuild";
import { ScriptError } from "../errors";
import { type Pack } from "../packs";
import { type Addresses, Context, Eval } from "./context";
import { type Machine } from "./machine";
import { HOST_FUNCTIONS } from "./protocol";
import { refuseVFlag } from "./regexp-flags";
import { type Typings } from "./typings";

/** A machine's memory with the API defined and a pack compiled but not yet run. Starting a pack is a copy of this. */
export interface Image extends Addresses {
  memory: Uint8Array;
  /** The guest's functions that take orders and rejections. */
  obey: number;
  trackRejection: number;
  /** The address of the 64-bit state of `Math.random`. */
  randomState: number;
}

/** The exported objects of all modules. Their handles are their indexes. */
export function rootObjects({ modules }: Typings): string[] {
  return Object.values(modules).flatMap((module) => Object.keys(module.objects));
}

const IMAGES_KEPT = 8;
/** Above what Node's own stack allows, so that an overflow unwinds past the script's `catch`, as in the game. */
const STACK_BYTES = 4 << 20;
const images = new Map<string, Image>();
let guestSource: string | undefined;

export function imageOf(pack: Pack, typings: Typings, machine: Machine): Image {
  const key = `${typings.version} ${pack.digest}`;
  const image = images.get(key) ?? buildImage(pack, typings, machine);
  images.delete(key);
  images.set(key, image);
  if (images.size > IMAGES_KEPT) images.delete([...images.keys()][0]);
  return image;
}

/** A module that only imports the pack's entry. */
export function starter(pack: Pack): string {
  return `import ${JSON.stringify(pack.entry)};`;
}

function buildImage(pack: Pack, typings: Typings, machine: Machine): Image {
  const { c } = machine;
  const missing: string[] = [];
  const imported: string[] = [];
  machine.erase();
  machine.hooks = {
    callFunction: () => 0,
    poll: () => undefined,
    trackRejection: () => undefined,
    loadModule: (name) => {
      const source = moduleSource(pack, typings, name);
      (source === undefined ? missing : imported).push(name);
      return source ?? "";
    },
  };
  const runtime = c.QTS_NewRuntime();
  const at = { runtime, context: c.QTS_NewContext(runtime, 0), scratch: machine.allocate(64) };
  const context = new Context(machine, at);
  c.QTS_RuntimeSetMaxStackSize(runtime, STACK_BYTES);
  c.QTS_RuntimeEnableModuleLoader(runtime, 0);
  installHooks(machine, runtime);

  const global = c.QTS_GetGlobalObject(at.context);
  HOST_FUNCTIONS.forEach((name, id) => {
    const hostFunction = c.QTS_NewFunction(at.context, name, 0, 0, id + 1);
    c.QTS_SetProp(at.context, global, context.newString(`host_${name}`), hostFunction);
  });
  const randomState = findRandomState(context);
  const setup = [JSON.stringify(typings.modules), pack.allowsEval].join();
  const guest = context.evaluate(`(() => {${bundleGuest()}; return guest.install(${setup})})()`, "native", Eval.script);
  const member = (name: string): number => c.QTS_GetProp(at.context, guest, context.newString(name));
  const functions = { obey: member("obey"), trackRejection: member("trackRejection") };

  context.evaluate(starter(pack), "compile", Eval.module | Eval.compileOnly);
  if (missing.length > 0)
    throw new ScriptError(`Import [${missing[0]}] not found: it is not in the pack or its manifest`);
  for (const name of imported) refuseVFlag(name, pack.scripts.get(name) ?? "");
  return { ...at, ...functions, randomState, memory: machine.snapshot() };
}

/** The source of a native module or one of the pack's files. */
export function moduleSource(pack: Pack, typings: Typings, name: string): string | undefined {
  if (pack.scripts.has(name)) return pack.scripts.get(name);
  // The game lets an import leave out the extension. Forwarding keeps the file a single module.
  if (pack.scripts.has(`${name}.js`)) {
    const forwardsDefault = /\bexport\s+default\b|\bas\s+default\b/.test(pack.scripts.get(`${name}.js`) ?? "");
    return `export * from "${name}.js";${forwardsDefault ? `export { default } from "${name}.js";` : ""}`;
  }
  if (!pack.modules.includes(name)) return undefined;
  const { classes, values, objects } = typings.modules[name];
  const names = [...classes.map((shape) => shape.name), ...Object.keys(values), ...Object.keys(objects)];
  return `export const { ${names.join()} } = globalThis[Symbol.for("native")];`;
}

function bundleGuest(): string {
  const entryPoints = [path.join(__dirname, "guest/install.ts")];
  guestSource ??= buildSync({ entryPoints, bundle: true, write: false, globalName: "guest", target: "es2022" })
    .outputFiles[0].text;
  return guestSource;
}

/** In `JSRuntime` the rejection tracker lies two pointers after the interrupt handler, found by watching it be set. */
function installHooks(machine: Machine, runtime: number): void {
  const words = (): number[] => Array.from({ length: 64 }, (_, i) => machine.memory.getUint32(runtime + 4 * i, true));
  const before = words();
  machine.c.QTS_RuntimeEnableInterruptHandler(runtime);
  const handler = words().findIndex((word, i) => word !== before[i]);
  if (handler < 0 || before[handler + 2] !== 0)
    throw new Error("This build of QuickJS has an unknown JSRuntime layout");
  machine.memory.setUint32(runtime + 4 * (handler + 2), machine.rejectionTracker, true);
}

/** Finds the word of `JSContext` that one call of `Math.random` advances by one step of xorshift. */
function findRandomState(context: Context): number {
  const address = (i: number): number => context.at.context + 4 * i;
  const word = (i: number): bigint => context.machine.memory.getBigUint64(address(i), true);
  const before = Array.from({ length: 256 }, (_, i) => word(i));
  context.free(context.evaluate("Math.random()", "native", Eval.script));
  const index = before.findIndex((state, i) => {
    let next = state ^ (state >> 12n);
    next = BigInt.asUintN(64, next ^ (next << 25n));
    return state !== 0n && (next ^ (next >> 27n)) === word(i);
  });
  if (index < 0) throw new Error("This build of QuickJS has an unknown JSContext layout");
  return address(index);
}
