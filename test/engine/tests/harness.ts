import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { Game, type GameOptions } from "../index";

export const scratch = mkdtempSync(path.join(process.env.STRATA_SCRATCH!, "engine-"));

const IMPORTS = `import * as mc from "@minecraft/server"; import * as ui from "@minecraft/server-ui";
const { world, system, BlockVolume, ListBlockVolume, BlockPermutation, ItemStack } = mc;`;

/** Evaluates the messages of `test:run` script events, with short names for what the tests use most. */
const PROBE = `
const v = (x, y, z) => ({ x, y, z });
const box = (a, b, c, x, y, z) => new BlockVolume(v(a, b, c), v(x, y, z));
const block = (id, states) => BlockPermutation.resolve(id, states);
const thrown = (work) => { try { work(); return "nothing"; } catch (e) { return e.reason ?? e.name; } };
const seen = [], kept = {};
system.afterEvents.scriptEventReceive.subscribe(({ id, message }) => {
  if (id !== "test:run") return;
  const d = world.getDimension("overworld"), [alex] = world.getAllPlayers();
  const sm = world.structureManager, areas = world.tickingAreaManager;
  console.log(JSON.stringify({ value: eval(message) }));
});`;

let packs = 0;

/** Writes a pack with this script and these other files, and returns its folder. */
export function writePack(script: string, files: Record<string, string | Buffer> = {}, server = "2.6.0"): string {
  const folder = path.join(scratch, `pack${++packs}`);
  const manifest = {
    header: { uuid: `pack-${packs}`, name: "Test" },
    modules: [{ type: "script", entry: "scripts/main.js" }],
    dependencies: [
      { module_name: "@minecraft/server", version: server },
      { module_name: "@minecraft/server-ui", version: "2.0.0" },
    ],
    capabilities: script.includes(PROBE) ? ["script_eval"] : [],
  };
  const all = { "manifest.json": JSON.stringify(manifest), "scripts/main.js": IMPORTS + script, ...files };
  for (const [file, content] of Object.entries(all)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), content);
  }
  return folder;
}

export function writeProbe(script = "", files: Record<string, string | Buffer> = {}): string {
  return writePack(PROBE + script, files);
}

export interface Probe {
  game: Game;
  /** Evaluates code inside the pack, without running a tick, and returns its last expression. */
  js(code: string): unknown;
  value(line: string): unknown;
  /** The id of a block, without its namespace. */
  id(x: number, y: number, z: number): string;
}

let plainProbe: string | undefined;

export async function probe(options: Partial<GameOptions> = {}): Promise<Probe> {
  const game = await startProbe(options);
  onTestFinished(() => game.dispose());
  return probeOf(() => game);
}

/** One game for all the tests of a file. `game` can be read only inside a test. */
export function sharedProbe(options: Partial<GameOptions> = {}): Probe {
  let game: Game;
  beforeAll(async () => void (game = await startProbe(options)));
  afterAll(() => game.dispose());
  return probeOf(() => game);
}

function startProbe(options: Partial<GameOptions>): Promise<Game> {
  return Game.start({ ...options, packs: options.packs ?? [(plainProbe ??= writeProbe())] });
}

function probeOf(current: () => Game): Probe {
  return {
    get game() {
      return current();
    },
    js(code) {
      const game = current();
      game.server.scriptEvent("test:run", code, { kind: "Server" });
      game.deliver();
      return (JSON.parse(game.logs[game.logs.length - 1].text) as { value: unknown }).value;
    },
    value: (line) => current().run(line).value,
    id: (x, y, z) => current().blocks().idAt(x, y, z).replace("minecraft:", ""),
  };
}
