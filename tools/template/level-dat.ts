import { InputError, messageOf } from "../input-error";
import { readNbt } from "../nbt/read";
import type { Compound } from "../nbt/tags";
import { writeNbt } from "../nbt/write";

/** The version of the world format that level.dat states, in its header and again in its body. */
export const STORAGE_VERSION = 10;

// level.dat is: storage version (int32) | length of the body (int32) | body (NBT), all little-endian.
const HEADER_BYTES = 8;

/** The bytes of a level.dat that holds these settings. */
export function writeLevelDat(settings: Compound): Uint8Array {
  const body = writeNbt(settings);
  const bytes = new Uint8Array(HEADER_BYTES + body.length);
  const header = new DataView(bytes.buffer);
  header.setInt32(0, STORAGE_VERSION, true);
  header.setInt32(4, body.length, true);
  bytes.set(body, HEADER_BYTES);
  return bytes;
}

/** The settings in a level.dat. Throws an {@link InputError} if it is not a whole Bedrock one. */
export function readLevelDat(bytes: Uint8Array): Compound {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) {
    throw new InputError("This is a Java Edition world: its level.dat is gzipped. Strata needs a Bedrock world.");
  }
  if (bytes.length <= HEADER_BYTES) throw damaged(`it is only ${bytes.length} bytes long`);
  const stated = new DataView(bytes.buffer, bytes.byteOffset).getInt32(4, true);
  const body = bytes.subarray(HEADER_BYTES);
  if (stated < 0 || stated > body.length) throw damaged(`it should hold ${stated} bytes but holds ${body.length}`);
  try {
    return readNbt(body.subarray(0, stated), "bedrock");
  } catch (error) {
    throw damaged(`its settings cannot be read (${messageOf(error)})`);
  }
}

function damaged(cause: string): InputError {
  return new InputError(`The world's level.dat is damaged: ${cause}. Export the world from Minecraft again.`);
}
