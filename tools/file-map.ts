// Files in memory. Unlike files.ts, this also runs in a browser.
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";

/** The contents of a folder or an archive, by path with forward slashes. */
export type Files = Map<string, Uint8Array>;

/** A digest of paths and contents, whatever their order. */
export function digest(files: Files): string {
  const hash = sha256.create();
  for (const [path, data] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
    hash.update(textFile(`${path}\0${data.length}\0`)).update(data);
  }
  return bytesToHex(hash.digest());
}

/** A UUID that is always the same for the same seed. */
export function uuidFrom(seed: string): string {
  const hex = bytesToHex(sha256(textFile(seed)));
  return `${hex.slice(0, 8)}-${hex.slice(8, 12)}-4${hex.slice(13, 16)}-8${hex.slice(17, 20)}-${hex.slice(20, 32)}`;
}

/** The bytes of a UTF-8 file that holds `text`. */
export function textFile(text: string): Uint8Array {
  return utf8ToBytes(text);
}

/** The bytes of a JSON file that holds `value`. */
export function jsonFile(value: unknown): Uint8Array {
  return textFile(`${JSON.stringify(value, undefined, 2)}\n`);
}
