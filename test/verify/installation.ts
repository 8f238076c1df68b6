// A user's server folder with the stand-in as its program, and the tool run on it as `npm run verify` runs it.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { strataManifest } from "../../tools/manifest";
import { ROOT } from "../../tools/paths";
import { scratch } from "../tools/scratch";
import type { Behaviour } from "./stand-in";

const FILES = {
  "server.properties": "level-name=Home\r\nserver-port=19132\r\nallow-cheats=false\r\nmax-threads=3\r\n",
  "allowlist.json": '[{"name":"Alex"}]',
  "permissions.json": '[{"permission":"operator","xuid":"1"}]',
  "config/default/permissions.json": '{"allowed_modules":[]}',
  "worlds/Home/level.dat": "years of work",
  "worlds/Home/db/000003.log": "more of it",
  "backups/home.zip": "a copy",
  "libCrypto.so": "",
  "behavior_packs/vanilla/blocks.json": "{}",
  "behavior_packs/old-strata/manifest.json": JSON.stringify(strataManifest()),
  "behavior_packs/old-strata/scripts/main.js": "throw new Error('This is the installed copy');",
  "resource_packs/vanilla/blocks.json": "{}",
  "definitions/biomes/plains.json": "{}",
};

const TSX = pathToFileURL(require.resolve("tsx")).href;

interface Start {
  pid: number;
  folder: string;
  files: string[];
  settings: Record<string, string>;
}

function quoted(word: string) {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/** Whether a process runs. One that has ended but has not been collected does not. */
export function isRunning(pid: number) {
  return existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
}

export class Installation {
  private readonly home = scratch();
  readonly folder = join(this.home, "my server");
  readonly temporary = join(this.home, "temporary");
  readonly reportFile = join(this.home, "report.md");
  private readonly diary = join(this.home, "starts.jsonl");

  constructor(behaviour: Omit<Behaviour, "diary"> = {}) {
    const words = [process.execPath, "--import", TSX, join(__dirname, "stand-in.ts")];
    const command = [...words, JSON.stringify({ ...behaviour, diary: this.diary })].map(quoted).join(" ");
    for (const [path, text] of Object.entries({ ...FILES, bedrock_server: `#!/bin/sh\nexec ${command}\n` })) {
      mkdirSync(dirname(join(this.folder, path)), { recursive: true });
      writeFileSync(join(this.folder, path), text);
    }
    mkdirSync(this.temporary);
  }

  /** Every file and folder of the user's, with its bytes, rights and time. */
  fingerprint() {
    return ["", ...readdirSync(this.folder, { recursive: true, encoding: "utf8" }).sort()].map((name) => {
      const path = join(this.folder, name);
      const kind = lstatSync(path);
      return [
        name,
        kind.mode,
        kind.mtimeMs,
        kind.isFile() && createHash("sha256").update(readFileSync(path)).digest("hex"),
      ];
    });
  }

  /** What the stand-in saw each time that it started. */
  starts() {
    const lines = existsSync(this.diary) ? readFileSync(this.diary, "utf8").trim().split("\n") : [];
    return lines.map((line) => JSON.parse(line) as Start);
  }

  /** The tool's folders and the server's processes that are still there. */
  leftovers() {
    const folders = readdirSync(this.temporary).filter((name) => name.startsWith("strata-"));
    return [...folders, ...this.starts().filter(({ pid }) => isRunning(pid))];
  }

  report() {
    return readFileSync(this.reportFile, "utf8");
  }

  /** Starts the tool in a process group of its own, as a terminal would. */
  launch(...args: string[]) {
    const all = ["run", "-s", "verify", "--", "--report", this.reportFile, ...args];
    const child = spawn("npm", all, { cwd: ROOT, detached: true, env: { ...process.env, TMPDIR: this.temporary } });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += String(text)));
    return {
      output: () => output,
      signal: (name: NodeJS.Signals) => process.kill(-child.pid!, name),
      ended: once(child, "close").then(([status]) => ({ status: status as number | null, output })),
    };
  }

  verify(...args: string[]) {
    return this.launch(this.folder, ...args).ended;
  }
}
