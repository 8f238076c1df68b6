// The temporary copy of the server, with its own world and settings.
import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { jsonFile } from "../file-map";
import { readFolder, writeFolder } from "../files";
import { scriptManifest, strataManifest } from "../manifest";
import { buildPack, ensurePack } from "../pack";
import { ROOT } from "../paths";
import { addPack } from "../template/add-pack";
import { flatWorld } from "../template/flat-world";
import { copyServer, type ServerFolder, settingsOf } from "./server-folder";

const LEVEL = "throwaway";

/** Above the game's usual ports, and below those that systems hand out. */
const PORTS = { least: 26_000, most: 29_999 };

/** Of the user's settings, those that a version of the server insists on, or that limit scripts. */
const KEPT_SETTINGS = /^(transport|max-threads|script-watchdog-.*)$/;

const SETTINGS = {
  "server-name": "Strata verify",
  "level-name": LEVEL,
  gamemode: "creative",
  difficulty: "peaceful",
  "allow-cheats": true,
  // Online, it would wait for Mojang's services before it starts. Offline, it refuses to have an allow list.
  "online-mode": false,
  "allow-list": false,
  "allow-player-joining": false,
  "default-player-permission-level": "visitor",
  "server-ip": "127.0.0.1",
  // To be seen on the LAN it would take the default ports as well as its own.
  "enable-lan-visibility": false,
  "content-log-console-output-enabled": true,
  "content-log-level": "info",
  "emit-server-telemetry": false,
};

/** A temporary folder in which a copy of the server runs. */
export class Throwaway {
  readonly path = mkdtempSync(join(tmpdir(), "strata-verify-"));
  private readonly sweeper = spawn(process.execPath, ["--import", "tsx", join(__dirname, "sweeper.ts"), this.path], {
    cwd: ROOT,
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "inherit"],
  });
  private readonly swept = once(this.sweeper, "exit");

  constructor(readonly original: ServerFolder) {}

  /** Copies the server, and gives it a flat world with Strata and the witness. */
  async prepare(signal: AbortSignal): Promise<void> {
    const [strata, witness] = [strataManifest(), scriptManifest("Witness")];
    await copyServer(this.original, this.path, strata.header.uuid, signal);
    const entry = join(__dirname, "witness", "main.ts");
    const witnessPack = await buildPack({ entry, outDir: join(this.path, "witness"), manifest: witness, alias: {} });
    let { files } = flatWorld(strata.header.min_engine_version);
    ({ files } = addPack(files, readFolder(await ensurePack()), strata));
    ({ files } = addPack(files, readFolder(witnessPack), witness));
    writeFolder(join(this.path, "worlds", LEVEL), files);
    const modules = { allowed_modules: strata.dependencies.map(({ module_name }) => module_name) };
    writeFolder(join(this.path, "config", "default"), new Map([["permissions.json", jsonFile(modules)]]));
    for (const name of ["allowlist.json", "permissions.json"]) writeFileSync(join(this.path, name), "[]\n");
  }

  /** Writes the settings, with ports drawn anew. */
  configure(): void {
    const port = randomInt(PORTS.least, PORTS.most);
    const ports = { "server-port": port, "server-udp-ports": port, "server-portv6": port + 1 };
    const kept = [...settingsOf(this.original)].filter(([name]) => KEPT_SETTINGS.test(name));
    const lines = [...kept, ...Object.entries({ ...SETTINGS, ...ports })].map(([name, value]) => `${name}=${value}\n`);
    writeFileSync(join(this.path, "server.properties"), lines.join(""));
  }

  /** Names the process that runs in the folder, or none, so that it ends even if this process is killed. */
  occupiedBy(pid: number | undefined): void {
    this.sweeper.stdin.write(`${pid ?? ""}\n`);
  }

  /** Removes the folder. */
  async remove(): Promise<void> {
    this.sweeper.stdin.end();
    await this.swept;
  }
}
