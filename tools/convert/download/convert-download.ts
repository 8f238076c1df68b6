// Converts a file as people download it: one build, or an archive with any number of them.
import { ArchiveError, ArchiveLimits } from "../../archive-limits";
import { InputError } from "../../input-error";
import { isZip } from "../../zip";
import type { Build } from "../build";
import { type Converted, cutUp, type OnProgress } from "../convert-build";
import { checkFileSize } from "../formats/inflate";
import { Notes } from "../notes";
import { type Contents, contentsOf } from "./contents";

/** What became of a download. Each `path` leads from its name through the archives within it. */
export interface Download<Extra> {
  builds: { path: string; name: string; converted: Converted; extra: Extra }[];
  /** The files in an archive that look like builds and could not be converted. */
  skipped: { path: string; message: string }[];
  worlds: Contents["worlds"];
}

const JAVA_WORLD =
  "It is a Java Edition world, with no schematic beside it. " +
  "Open it in Java Edition, and save the build with a structure block, WorldEdit or Litematica.";
const NO_BUILD =
  "This archive holds no .schem, .litematic, .schematic, .nbt or .mcstructure file. " +
  "Look for another download where you found it.";

/** Throws if a file is too large to be worth reading. `start` is its first two bytes or more. */
export function checkDownloadSize(start: Uint8Array, bytes: number): void {
  if (isZip(start)) new ArchiveLimits().count("bytes", bytes + 1);
  else checkFileSize(bytes);
}

/**
 * Converts every build in a file. `extraOf` sees each, which is not kept. Throws an {@link InputError} if the file holds
 * neither a build nor a Bedrock world, or is a damaged archive.
 */
export function convertDownload<Extra>(
  fileName: string,
  file: Uint8Array,
  extraOf: (build: Build) => Extra,
  onProgress?: OnProgress,
): Download<Extra> {
  const limits = new ArchiveLimits();
  const { sources, worlds, hasJavaWorld, entries } = contentsOf(fileName, file, limits);
  if (sources.length + worlds.length === 0) throw new InputError(hasJavaWorld ? JAVA_WORLD : NO_BUILD);
  // Whoever takes a world unpacks it, and so checks it.
  for (const [index, entry] of sources.length > 0 ? entries.entries() : []) {
    onProgress?.("Checking the archive", index / entries.length);
    entry.check();
  }
  const download: Download<Extra> = { builds: [], skipped: [], worlds };
  for (const [index, { path, name, read }] of sources.entries()) {
    const which = sources.length > 1 ? `Build ${index + 1} of ${sources.length}: ` : "";
    const tell: OnProgress = (stage, share) => onProgress?.(which + stage, share);
    try {
      tell("Reading");
      const notes = new Notes();
      const found = read(notes);
      limits.count("cells", found.build.cells.length);
      download.builds.push({ path, name, converted: cutUp(found, notes, tell), extra: extraOf(found.build) });
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof ArchiveError || !isZip(file)) throw error;
      download.skipped.push({ path, message: error.message });
    }
  }
  return download;
}
