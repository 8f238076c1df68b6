// Reads a zip archive's directory. fflate's own reader neither gives nor checks the checksums, and trusts the sizes.
import { Inflate } from "fflate";
import { ArchiveError, type ArchiveLimits } from "./archive-limits";
import { crc32 } from "./crc32";
import { messageOf } from "./input-error";

const SIGNATURES = { file: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, longEnd: 0x06064b50, locator: 0x07064b50 };
const [STORED, DEFLATED] = [0, 8];
/** A field with this value has its real one in the 64-bit extension. */
const SEE_EXTENSION = 0xffffffff;
/** This much unpacks to 17 MB at the most, so a file that understates its size is soon found out. */
const STEP = 16_384;
/** Folders, and the extras that macOS adds. */
const NO_FILE = /\/$|(^|\/)(__MACOSX\/|\.DS_Store$|\._[^/]*$)/;

function damaged(cause: string): ArchiveError {
  return new ArchiveError(`This zip archive is damaged or cut short (${cause}). Download or export it again.`);
}

/** Reads little-endian numbers and stretches of bytes, and never past the end. */
class Bytes {
  constructor(readonly all: Uint8Array) {}

  slice(at: number, length: number): Uint8Array {
    if (at < 0 || at + length > this.all.length) throw damaged("its directory points past its end");
    return this.all.subarray(at, at + length);
  }

  number(at: number, length: 2 | 4 | 8): number {
    return this.slice(at, length).reduceRight((sum, byte) => sum * 256 + byte, 0);
  }
}

/** A file in an archive, which is unpacked only when asked for. */
export class ZipEntry {
  constructor(
    /** With forward slashes, although Windows tools may write backslashes. */
    readonly path: string,
    readonly size: number,
    private readonly packed: Uint8Array,
    private readonly isDeflated: boolean,
    private readonly checksum: number,
  ) {}

  /** The file's contents. Throws an `ArchiveError` if they are not as the directory says. */
  read(): Uint8Array {
    const contents = new Uint8Array(this.size);
    this.check((part, at) => contents.set(part, at));
    return contents;
  }

  /** Throws as {@link ZipEntry.read} does, but keeps nothing. */
  check(onPart?: (part: Uint8Array, at: number) => void): void {
    let [length, checksum] = [0, 0];
    const take = (part: Uint8Array): void => {
      if (length + part.length > this.size) throw damaged(`${this.path} is longer than it says`);
      onPart?.(part, length);
      [length, checksum] = [length + part.length, crc32(part, checksum)];
    };
    if (this.isDeflated) this.inflate(take);
    else take(this.packed);
    if (length < this.size || checksum !== this.checksum) throw damaged(`the checksum of ${this.path} is wrong`);
  }

  private inflate(take: (part: Uint8Array) => void): void {
    const [stream, { packed }] = [new Inflate(take), this];
    try {
      for (let at = 0; at < packed.length; at += STEP)
        stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length);
    } catch (error) {
      throw error instanceof ArchiveError ? error : damaged(`${this.path}: ${messageOf(error)}`);
    }
  }
}

/** Lists an archive's files, and counts them and their sizes against the limits. Throws an `ArchiveError`. */
export function zipEntries(archive: Uint8Array, limits: ArchiveLimits): ZipEntry[] {
  const bytes = new Bytes(archive);
  const { count, start } = directoryOf(bytes);
  limits.count("files", count);
  const entries: ZipEntry[] = [];
  for (let index = 0, at = start; index < count; index++) {
    if (bytes.number(at, 4) !== SIGNATURES.entry) throw damaged("its directory is broken");
    const entry = entryAt(bytes, at);
    limits.count("bytes", entry.size);
    if (!NO_FILE.test(entry.path)) entries.push(entry);
    at += 46 + bytes.number(at + 28, 2) + bytes.number(at + 30, 2) + bytes.number(at + 32, 2);
  }
  return entries;
}

/** The record that ends an archive may be followed by a comment of up to 65,535 bytes. */
function directoryOf(bytes: Bytes): { count: number; start: number } {
  let end = bytes.all.length - 22;
  const earliest = Math.max(0, end - 0xffff);
  while (end >= earliest && bytes.number(end, 4) !== SIGNATURES.end) end--;
  if (end < earliest) throw damaged("its end is missing");
  if (end < 20 || bytes.number(end - 20, 4) !== SIGNATURES.locator)
    return { count: bytes.number(end + 10, 2), start: bytes.number(end + 16, 4) };
  const longEnd = bytes.number(end - 12, 8);
  if (bytes.number(longEnd, 4) !== SIGNATURES.longEnd) throw damaged("its directory is broken");
  return { count: bytes.number(longEnd + 32, 8), start: bytes.number(longEnd + 48, 8) };
}

function entryAt(bytes: Bytes, at: number): ZipEntry {
  const [flags, method, nameLength] = [8, 10, 28].map((field) => bytes.number(at + field, 2));
  const path = nameOf(bytes.slice(at + 46, nameLength)).replaceAll("\\", "/");
  if (flags & 1) throw new ArchiveError("This zip archive has a password. Unpack it, and choose the files in it.");
  if (method !== STORED && method !== DEFLATED) {
    throw new ArchiveError("This zip archive is packed in an unusual way. Unpack it, and choose the files in it.");
  }
  const extension = longFields(new Bytes(bytes.slice(at + 46 + nameLength, bytes.number(at + 30, 2))));
  const [size, packedSize, header] = [24, 20, 42]
    .map((field) => bytes.number(at + field, 4))
    .map((value) => (value === SEE_EXTENSION ? (extension.shift() ?? value) : value));
  if (bytes.number(header, 4) !== SIGNATURES.file) throw damaged(`${path} is not where its directory says`);
  // Deflating adds little to any file, so more than that is padding, which many entries could share to waste time.
  if (packedSize > size * 2 + 1024) throw damaged(`${path} is longer than it says`);
  const packed = bytes.slice(header + 30 + bytes.number(header + 26, 2) + bytes.number(header + 28, 2), packedSize);
  return new ZipEntry(path, size, packed, method === DEFLATED, bytes.number(at + 16, 4) | 0);
}

/** The numbers in an entry's 64-bit extension. */
function longFields(extras: Bytes): number[] {
  for (let at = 0; at + 4 <= extras.all.length; at += 4 + extras.number(at + 2, 2)) {
    if (extras.number(at, 2) !== 1) continue;
    const length = Math.min(3, extras.number(at + 2, 2) >> 3);
    return Array.from({ length }, (_, index) => extras.number(at + 4 + index * 8, 8));
  }
  return [];
}

/** `zip -r` writes UTF-8 names without the flag that says so. Any other name is read a byte to a character. */
function nameOf(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  return text.includes("\uFFFD") ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") : text;
}
