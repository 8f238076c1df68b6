import { zipSync } from "fflate";
import { ArchiveLimits } from "./archive-limits";
import type { Files } from "./file-map";
import { InputError } from "./input-error";
import { zipEntries } from "./zip-entries";

/** The most files that a zip archive can list without the 64-bit extension, which is not written. */
const MOST_ZIPPED_FILES = 65_535;

/** Whether a file starts as a zip archive does. */
export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b;
}

/** Zips files. Their dates are fixed, so equal contents give equal archives. */
export function zip(files: Files): Uint8Array {
  if (files.size > MOST_ZIPPED_FILES) {
    throw new InputError(`The result would hold ${files.size} files, and the limit is ${MOST_ZIPPED_FILES}.`);
  }
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) });
}

/** The files in an archive. Throws an {@link InputError} if it is damaged or past the limits. */
export function unzip(archive: Uint8Array): Files {
  return new Map(zipEntries(archive, new ArchiveLimits()).map((entry) => [entry.path, entry.read()]));
}
