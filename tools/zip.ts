import { unzipSync, zipSync } from "fflate";
import type { Files } from "./file-map";
import { InputError } from "./input-error";

/** The most files that a zip archive can list without the 64-bit extension, which is not written. */
const MOST_ZIPPED_FILES = 65_535;
const MOST_UNZIPPED_GIB = 2;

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

/** The files in an archive, without folder entries or the extras that macOS adds. Windows tools may write backslashes. */
export function unzip(archive: Uint8Array): Files {
  checkSize(archive);
  const entries = Object.entries(unzipSync(archive)).map(
    ([path, data]) => [asUtf8(path).replaceAll("\\", "/"), data] as const,
  );
  return new Map(entries.filter(([path]) => !/\/$|^__MACOSX\/|(^|\/)\.DS_Store$/.test(path)));
}

function checkSize(archive: Uint8Array): void {
  let total = 0;
  unzipSync(archive, {
    filter({ originalSize }): boolean {
      total += originalSize;
      return false;
    },
  });
  if (total > MOST_UNZIPPED_GIB * 2 ** 30) {
    throw new InputError(`This archive unpacks to more than the limit of ${MOST_UNZIPPED_GIB} GiB.`);
  }
}

/** `zip -r` writes UTF-8 names without the flag that says so, and they are then read a byte to a character. */
function asUtf8(name: string): string {
  const codes = Array.from(name, (character) => character.charCodeAt(0));
  if (codes.some((code) => code > 0xff)) return name;
  const decoded = new TextDecoder().decode(Uint8Array.from(codes));
  return decoded.includes("\uFFFD") ? name : decoded;
}
