import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { unzipSync } from "fflate";
import { PackError } from "./errors";

const WANTED = /^(manifest\.json|scripts\/.*\.js|(items|blocks)\/.*\.json|structures\/.*\.mcstructure)$/;
const MOST_UNZIPPED_BYTES = 2 ** 30;

/** A pack's folder or archive. */
export interface PackSource {
  /** Changes when a file does. */
  stamp: string;
  /** The files that the engine uses, by their path inside the pack, sorted. */
  read(): Map<string, Buffer>;
}

export function openPack(location: string): PackSource {
  if (statSync(location, { throwIfNoEntry: false })?.isFile()) {
    return { stamp: stampOf(location), read: () => readArchive(location) };
  }
  if (!existsSync(path.join(location, "manifest.json"))) throw new PackError(`No manifest.json in ${location}`);
  const files = readdirSync(location, { recursive: true, encoding: "utf8" })
    .map((file) => file.replaceAll(path.sep, "/"))
    .filter((file) => WANTED.test(file))
    .sort();
  return {
    stamp: files.map((file) => stampOf(path.join(location, file))).join(),
    read: () => new Map(files.map((file) => [file, readFileSync(path.join(location, file))])),
  };
}

function stampOf(file: string): string {
  const { size, mtimeMs } = statSync(file);
  return `${file} ${size} ${mtimeMs}`;
}

/** The game also takes an archive whose files are all inside one folder. */
function readArchive(file: string): Map<string, Buffer> {
  const entries = Object.entries(unzip(file)).map(([name, bytes]) => [name.replaceAll("\\", "/"), bytes] as const);
  const roots = entries.flatMap(([name]) => /^([^/]+\/|)manifest\.json$/.exec(name)?.slice(1) ?? []);
  if (roots.length === 0) throw new PackError(`No manifest.json in ${file}`);
  if (roots.length > 1 && !roots.includes("")) throw new PackError(`${file} holds several packs: give each by itself`);
  const [root] = roots.sort();
  const inside = entries
    .filter(([name]) => name.startsWith(root) && WANTED.test(name.slice(root.length)))
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return new Map(inside.map(([name, bytes]) => [name.slice(root.length), Buffer.from(bytes)]));
}

function unzip(file: string): Record<string, Uint8Array> {
  let total = 0;
  const withinLimit = ({ originalSize }: { originalSize: number }): boolean => {
    total += originalSize;
    if (total > MOST_UNZIPPED_BYTES) throw new Error("it unpacks to more than 1 GiB");
    return true;
  };
  try {
    return unzipSync(readFileSync(file), { filter: withinLimit });
  } catch (cause) {
    throw new PackError(`Cannot read ${file} as an .mcpack: ${(cause as Error).message}`, { cause });
  }
}
