// Stands in for Bedrock Dedicated Server: the headless engine behind the console, files and settings that the real one is
// reported to have. It opens no socket. Its one argument is a `Behaviour` as JSON.
import { appendFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setImmediate } from "node:timers/promises";
import type { GameOptions, SavedWorld } from "../engine";

export interface Behaviour extends Pick<GameOptions, "game" | "quirks" | "faults" | "chargeFactor"> {
  /** A file to which each start adds a line of JSON: its process, its folder, the files there and its settings. */
  diary: string;
  version?: string;
  /** How many starts find their port taken. */
  portsTaken?: number;
  /** It freezes or crashes at "start", or on the first command that contains this. */
  hangsAt?: string;
  diesAt?: string;
  /** Replaces text in the saved world, as a game that saves wrongly would. */
  corrupts?: [string, string];
}

const behaviour = JSON.parse(process.argv[2]) as Behaviour;
const settings = Object.fromEntries(
  readFileSync("server.properties", "utf8")
    .split(/\r?\n/)
    .filter((line) => /^\w/.test(line))
    .map((line) => line.split("=")),
) as Record<string, string | undefined>;
const level = join("worlds", settings["level-name"] ?? "Bedrock level");
const saveFile = join(level, "db", "world.json");

function print(severity: string, text: string) {
  const time = new Date().toISOString().replace("T", " ").replace(".", ":").replace("Z", "");
  writeFileSync(1, `[${time} ${severity}] ${text}\r\n`);
}

function fail(text: string): never {
  print("ERROR", text);
  process.exit(1);
}

function misbehaveAt(moment: string) {
  if (behaviour.diesAt && moment.includes(behaviour.diesAt)) {
    print("INFO", `Crash report in ${process.cwd()}`);
    process.kill(process.pid, "SIGKILL");
  }
  if (behaviour.hangsAt && moment.includes(behaviour.hangsAt)) {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
}

function contentLog(severity: string, text: string) {
  const isShown = severity !== "INFO" || ["info", "verbose"].includes(settings["content-log-level"] ?? "");
  if (settings["content-log-console-output-enabled"] === "true" && isShown) print(severity, `[Scripting] ${text}\r\n`);
}

function readJson<T>(...path: string[]): T {
  return JSON.parse(readFileSync(join(...path), "utf8")) as T;
}

/** Which of two packs with one UUID the real server takes is unknown, so this takes the one that would mislead. */
function activePacks() {
  const installed = ["behavior_packs", join(level, "behavior_packs")]
    .flatMap((folder) => readdirSync(folder).map((name) => resolve(folder, name)))
    .filter((folder) => existsSync(join(folder, "manifest.json")));
  const allowed = readJson<{ allowed_modules: string[] }>("config", "default", "permissions.json").allowed_modules;
  return readJson<{ pack_id: string }[]>(level, "world_behavior_packs.json").flatMap(({ pack_id }, index) => {
    type Manifest = { header: { uuid: string; name: string }; dependencies: { module_name: string }[] };
    const folder = installed.find((each) => readJson<Manifest>(each, "manifest.json").header.uuid === pack_id);
    if (!folder) return [];
    const { header, dependencies } = readJson<Manifest>(folder, "manifest.json");
    print("INFO", `Pack Stack - [0${index}] ${header.name} (id: ${pack_id}) @ ${folder}`);
    return dependencies.every(({ module_name }) => allowed.includes(module_name)) ? [folder] : [];
  });
}

function startUp() {
  const entry = { pid: process.pid, folder: process.cwd(), files: readdirSync("."), settings };
  appendFileSync(behaviour.diary, `${JSON.stringify(entry)}\n`);
  if (!process.env.LD_LIBRARY_PATH?.split(delimiter).some((folder) => existsSync(join(folder, "libCrypto.so")))) {
    writeFileSync(2, "./bedrock_server: error while loading shared libraries: libCrypto.so: cannot open\n");
    process.exit(127);
  }
  writeFileSync(1, "NO LOG FILE! - setting up server logging...\n");
  print("INFO", "Starting Server");
  print("INFO", `Version: ${behaviour.version ?? (behaviour.game === "oldest" ? "1.26.10.4" : "1.26.51.1")}`);
  print("INFO", "Session ID: 00000000-1111-2222-3333-444444444444");
  writeFileSync("valid_known_packs.json", "[]");
  if (settings["allow-list"] === "true" && settings["online-mode"] === "false") fail("An allow list needs online mode");
  // The user's own server is taken to be running on the default ports.
  const ports = [settings["server-port"] ?? "19132", settings["server-portv6"] ?? "19133"];
  const clashes = settings["enable-lan-visibility"] !== "false" || ports.some((port) => /^1913[23]$/.test(port));
  const starts = readFileSync(behaviour.diary, "utf8").trim().split("\n").length;
  if (clashes || starts <= (behaviour.portsTaken ?? 0)) fail("Network port occupied, can't start server.");
  misbehaveAt("start");
  print("INFO", `Opening level '${level}/db'`);
}

async function serve() {
  const { Game, ScriptError } = await import("../engine/index");
  const { Command } = await import("../engine/client/commands");
  const game = await Game.start({
    ...{
      game: behaviour.game,
      quirks: behaviour.quirks,
      faults: behaviour.faults,
      chargeFactor: behaviour.chargeFactor,
    },
    packs: activePacks(),
    empty: true,
    save: existsSync(saveFile) ? readJson<SavedWorld>(saveFile) : undefined,
    onLog: ({ level, text }) => contentLog({ warn: "WARN", error: "ERROR" }[level] ?? "INFO", text),
  });
  const tick = () => {
    try {
      game.tick();
    } catch (error) {
      if (!(error instanceof ScriptError)) throw error;
      contentLog("ERROR", error.message);
    }
  };
  const stop = () => {
    print("INFO", "Stopping server...");
    game.server.shutDown();
    mkdirSync(join(level, "db"), { recursive: true });
    const saved = JSON.stringify(game.exportSave());
    writeFileSync(saveFile, behaviour.corrupts ? saved.replaceAll(...behaviour.corrupts) : saved);
    writeFileSync(1, "Quit correctly\n");
    process.exit(0);
  };

  // Ticks follow each other without a pause, and none runs while the packs are idle.
  const typed: string[] = [];
  let [isFirst, isTicking] = [true, false];
  const run = async () => {
    isTicking = true;
    do {
      for (const line of typed.splice(0)) {
        misbehaveAt(line);
        if (line === "stop") stop();
        const answer = new Command(game.server, { kind: "Server" }, line).run();
        const [name, event] = line.split(" ");
        if (answer) print(/^(Unknown|Syntax)/.test(answer) ? "ERROR" : "INFO", answer);
        else if (name === "scriptevent") print("INFO", `Script event ${event} has been sent`);
      }
      tick();
      await setImmediate();
    } while (!game.isIdle || typed.length > 0);
    isTicking = false;
  };
  createInterface({ input: process.stdin }).on("line", (line) => {
    typed.push(isFirst ? `??${line}` : line);
    isFirst = false;
    if (!isTicking) void run();
  });
  // A server goes on when its input closes.
  setInterval(() => undefined, 1000);
  print("INFO", "Server started.");
}

startUp();
void serve();
