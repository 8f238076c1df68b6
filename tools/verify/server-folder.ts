// The user's server, which is only ever read.
import { constants, existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { chmod, copyFile, mkdir, readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "../input-error";

const PROGRAMS = { linux: "bedrock_server", win32: "bedrock_server.exe" };
const HINT = "Give the folder into which you unpacked Bedrock Dedicated Server.";

/** What the server ships and needs. Worlds, keys, secrets, logs and backups are not among them. */
const NEEDED_FOLDERS = ["behavior_packs", "resource_packs", "definitions"];
const ALSO_COPIED = /^(data|structures|packetlimitconfig\.json|.*\.(so(\.\d+)*|dll|wlist))$/i;

/** A folder that holds a Bedrock Dedicated Server for this system. */
export interface ServerFolder {
  path: string;
  /** The name of its program. */
  program: string;
  /** What is odd about the folder. A later version may be laid out differently, so this only explains a failure. */
  doubt?: string;
}

/** Some installers keep the version in the program's name. */
function programIn(names: string[], platform: keyof typeof PROGRAMS): string | undefined {
  const versioned = names.filter((name) => platform === "linux" && /^bedrock_server-[\d.]+$/.test(name));
  if (names.includes(PROGRAMS[platform])) return PROGRAMS[platform];
  return versioned.sort((a, b) => a.localeCompare(b, "en", { numeric: true })).at(-1);
}

function namesIn(path: string): string[] {
  try {
    return readdirSync(path);
  } catch (error) {
    throw new InputError(`${path} cannot be read: ${messageOf(error)}.`);
  }
}

/** Checks that a folder holds a server that can run here. Throws an {@link InputError} that says what it holds if not. */
export function findServer(path: string, platform: string = process.platform): ServerFolder {
  if (platform !== "linux" && platform !== "win32") {
    throw new InputError("Bedrock Dedicated Server runs only on Linux and Windows. Run this on one of those.");
  }
  if (!existsSync(path)) throw new InputError(`${path} does not exist. ${HINT}`);
  if (!statSync(path).isDirectory()) {
    const advice = /\.zip$/i.test(path) ? "Unpack it, and give that folder." : HINT;
    throw new InputError(`${path} is a file, not a folder. ${advice}`);
  }
  const names = namesIn(path);
  const program = programIn(names, platform);
  if (!program) {
    const [other, its, ours] =
      platform === "linux" ? (["win32", "Windows", "Linux"] as const) : (["linux", "Linux", "Windows"] as const);
    if (programIn(names, other)) throw new InputError(`${path} holds the server for ${its}, and this is ${ours}.`);
    const what = names.includes("level.dat") ? "is a world, not a server" : `has no ${PROGRAMS[platform]}`;
    throw new InputError(`${path} ${what}. ${HINT}`);
  }
  const missing = NEEDED_FOLDERS.filter((name) => !names.includes(name));
  const doubt = `Its folder lacks ${missing.join(", ")}: unpack the whole server there.`;
  return missing.length > 0 ? { path, program, doubt } : { path, program };
}

/** The settings in the server's `server.properties`, if it has one. */
export function settingsOf({ path }: Pick<ServerFolder, "path">): Map<string, string> {
  const file = join(path, "server.properties");
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  return new Map([...text.matchAll(/^\s*([\w-]+)=(.*)$/gm)].map(([, name, value]) => [name, value.trim()]));
}

function isPack(path: string, uuid: string): boolean {
  const manifest = join(path, "manifest.json");
  if (basename(dirname(path)) !== "behavior_packs" || !existsSync(manifest)) return false;
  return readFileSync(manifest, "utf8").toLowerCase().includes(uuid);
}

/**
 * Copies the program and the game's data. Links are followed, so that nothing in the copy leads back to the original.
 * An installed pack with the UUID `withoutPack` is left out, since the server might load it in place of the new build.
 */
export async function copyServer(
  server: ServerFolder,
  target: string,
  withoutPack: string,
  signal: AbortSignal,
): Promise<void> {
  const copy = async (path: string): Promise<void> => {
    signal.throwIfAborted();
    const [from, to] = [join(server.path, path), join(target, path)];
    // A link may lead nowhere.
    if (!existsSync(from)) return;
    const kind = await stat(from);
    if (kind.isFile()) return copyFile(from, to, constants.COPYFILE_FICLONE);
    if (!kind.isDirectory() || isPack(from, withoutPack)) return;
    await mkdir(to);
    for (const name of await readdir(from)) await copy(join(path, name));
  };
  const others = (await readdir(server.path)).filter((name) => ALSO_COPIED.test(name));
  for (const name of [server.program, ...NEEDED_FOLDERS, ...others]) await copy(name);
  // Some tools unpack the program without the right to run it.
  await chmod(join(target, server.program), 0o700);
}
