// Looks through a download for builds and worlds, without converting any.
import { ArchiveError, type ArchiveLimits } from "../../archive-limits";
import { InputError } from "../../input-error";
import { isZip } from "../../zip";
import { zipEntries, type ZipEntry } from "../../zip-entries";
import { stemOf } from "../build-name";
import { checkFileSize } from "../formats/inflate";
import { readBuild, type ReadBuild } from "../formats/read-build";
import type { Notes } from "../notes";
import { indexIn, joinTiles } from "./own-packs";

/** A build that is yet to be read. `path` leads through the archives that hold it. */
export interface Source {
  path: string;
  name: string;
  read(notes: Notes): ReadBuild;
}

/** What a download holds. */
export interface Contents {
  sources: Source[];
  /** The archives that hold a Bedrock world. */
  worlds: { path: string; archive: Uint8Array }[];
  hasJavaWorld: boolean;
  /** Every file in its archives. */
  entries: ZipEntry[];
}

/** The other archives are read as builds are, so that each is named with what to do about it. */
const BUILD = /\.((schem|schematic|schematica|litematic|nbt|mcstructure)(\.gz)?|rar|7z|tar|tar\.gz|tgz|bp)$/i;
const ARCHIVE = /\.(zip|mcpack|mcaddon|mcworld|mctemplate)$/i;
const SCRIPT = "scripts/main.js";
const LONGEST_SCRIPT = 64 * 2 ** 20;

/** Lists what a file holds, through any archives within it. Throws an `ArchiveError` at once if that is past the limits. */
export function contentsOf(path: string, file: Uint8Array, limits: ArchiveLimits): Contents {
  const contents: Contents = { sources: [], worlds: [], hasJavaWorld: false, entries: [] };
  const add = (source: Source): void => {
    limits.count("builds", 1);
    contents.sources.push(source);
  };
  const addFile = (path: string, bytes: () => Uint8Array): void =>
    add({ path, name: stemOf(path), read: (notes) => readBuild(bytes(), notes, limits) });

  function visit(path: string, archive: Uint8Array, depth: number): void {
    if (!isZip(archive)) return addFile(path, () => archive);
    limits.checkDepth(depth);
    const entries = zipEntries(archive, limits);
    contents.entries = contents.entries.concat(entries);
    const [java, bedrock] = worldFolders(entries);
    contents.hasJavaWorld ||= java.length > 0;
    if (bedrock.length > 0) contents.worlds.push({ path, archive });
    const taken = new Set(bedrock);
    const byPath = new Map(entries.map((entry) => [entry.path, entry]));
    for (const script of entries.filter((entry) => isNamed(entry, SCRIPT) && !isWithin(entry, taken))) {
      const folder = script.path.slice(0, -SCRIPT.length);
      const sources = ownBuilds(path, script, (inner) => byPath.get(folder + inner), limits);
      if (sources) taken.add(folder);
      sources?.forEach(add);
    }
    for (const entry of entries.filter((each) => !isWithin(each, taken))) {
      if (ARCHIVE.test(entry.path)) visit(`${path}/${entry.path}`, entry.read(), depth + 1);
      else if (BUILD.test(entry.path)) addFile(`${path}/${entry.path}`, () => smallFile(entry));
    }
  }

  visit(path, file, 1);
  return contents;
}

function smallFile(entry: ZipEntry): Uint8Array {
  checkFileSize(entry.size);
  return entry.read();
}

function isNamed({ path }: ZipEntry, name: string): boolean {
  return path === name || path.endsWith(`/${name}`);
}

/** Each folder ends in a slash, but for the archive's top, which is empty. */
function isWithin({ path }: ZipEntry, folders: Set<string>): boolean {
  if (folders.size === 0) return false;
  for (let end = 0; !folders.has(path.slice(0, end));) if ((end = path.indexOf("/", end) + 1) === 0) return false;
  return true;
}

/** Java gzips its level.dat, and Bedrock does not. */
function worldFolders(entries: ZipEntry[]): [java: string[], bedrock: string[]] {
  const folders: [string[], string[]] = [[], []];
  for (const entry of entries.filter((each) => isNamed(each, "level.dat"))) {
    const [first, second] = entry.read();
    folders[first === 0x1f && second === 0x8b ? 0 : 1].push(entry.path.slice(0, -"level.dat".length));
  }
  return folders;
}

/** The builds of a pack that this converter made, or `undefined` if the script is another pack's. */
function ownBuilds(
  path: string,
  script: ZipEntry,
  entryAt: (path: string) => ZipEntry | undefined,
  limits: ArchiveLimits,
): Source[] | undefined {
  const fileOf = (inner: string): Uint8Array | undefined => {
    const entry = entryAt(inner);
    // A false index could name one tile many times.
    limits.count("bytes", entry?.size ?? 0);
    return entry && smallFile(entry);
  };
  try {
    const index = script.size > LONGEST_SCRIPT ? undefined : indexIn(new TextDecoder().decode(script.read()));
    return index?.map((build) => ({
      path: `${path}/${build.name}`,
      name: build.fullName ?? build.name,
      read: (notes) => ({ format: "Strata pack", build: joinTiles(build, fileOf, notes, limits) }),
    }));
  } catch (error) {
    throw error instanceof InputError ? new ArchiveError(error.message) : error;
  }
}
