import { Gunzip, Unzlib } from "fflate";
import type { ArchiveLimits } from "../../archive-limits";
import { crc32 } from "../../crc32";
import { InputError, messageOf } from "../../input-error";
import { damaged } from "./damage";

/** The most that a file may hold, before or after it is unpacked. */
const MOST_BYTES = 256 * 2 ** 20;
/** This much unpacks to 17 MB at the most, so the limit is never passed by far. */
const STEP = 16_384;

/** Throws if a file of this many bytes is too large. */
export function checkFileSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw new InputError(`It holds more than the limit of ${MOST_BYTES / 2 ** 20} MiB.`);
}

/** What a gzip or zlib file holds. Any other file is returned as it is. */
export function inflated(bytes: Uint8Array, limits?: ArchiveLimits): Uint8Array {
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isGzip && !(bytes[0] === 0x78 && (bytes[0] * 256 + bytes[1]) % 31 === 0)) return bytes;
  const parts: Uint8Array[] = [];
  let length = 0;
  const stream = new (isGzip ? Gunzip : Unzlib)((part) => {
    checkFileSize((length += part.length));
    limits?.count("bytes", part.length);
    parts.push(part);
  });
  // Some tools pad the file with zeros, which must not be taken for a second gzip. The end of a gzip has up to three.
  const end = isGzip ? Math.min(bytes.length, bytes.findLastIndex(Boolean) + 4) : bytes.length;
  try {
    for (let at = 0; at < end; at += STEP) stream.push(bytes.subarray(at, Math.min(end, at + STEP)), at + STEP >= end);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw damaged(/EOF/.test(messageOf(error)) ? "it is cut short" : `it cannot be unpacked (${messageOf(error)})`);
  }
  if (length === 0) throw damaged("it is cut short");
  const whole = joined(parts, length);
  if (isGzip) checkSum(bytes, whole);
  return whole;
}

function joined(parts: Uint8Array[], length: number): Uint8Array {
  const whole = new Uint8Array(length);
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** fflate does not check the sum and the length that end a gzip, and a changed byte would pass as other blocks. */
function checkSum(packed: Uint8Array, whole: Uint8Array): void {
  const crc = crc32(whole);
  const view = new DataView(packed.buffer, packed.byteOffset, packed.length);
  for (let at = packed.length - 8; at >= 0; at--) {
    if (view.getInt32(at, true) === crc && view.getUint32(at + 4, true) === whole.length) return;
  }
  throw damaged("it is cut short, or its checksum is wrong");
}
