// From a file's bytes to its tags.
import type { ArchiveLimits } from "../../archive-limits";
import { InputError } from "../../input-error";
import { type Edition, readNbt } from "../../nbt/read";
import { type Compound, TagType } from "../../nbt/tags";
import { checkFileSize, inflated } from "./inflate";
import { checkKind } from "./other-files";

/** The error for a file of another kind. */
export function notABuild(what: string): InputError {
  return new InputError(`${what}. Give a .schem, .litematic, .schematic, .nbt or .mcstructure file, or a zip of them.`);
}

/** The byte order shows in the length of the first name that has one, which is under 256. */
function editionOf(bytes: Uint8Array): Edition | undefined {
  if (bytes[0] !== TagType.Compound) return undefined;
  const at = bytes[1] || bytes[2] ? 1 : 4;
  return !bytes[at] ? "java" : !bytes[at + 1] ? "bedrock" : undefined;
}

/** The tags in a file that is gzipped, deflated or not compressed, in the byte order of either edition. */
export function unpack(file: Uint8Array, limits?: ArchiveLimits): Compound {
  checkFileSize(file.length);
  if (file.length === 0) throw new InputError("The file is empty.");
  // A download may have been compressed again on its way.
  const bytes = inflated(inflated(file, limits), limits);
  checkKind(bytes);
  const edition = editionOf(bytes);
  if (!edition) throw notABuild("It is not a schematic");
  try {
    return readNbt(bytes, edition);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`The file cannot be read: ${error.message}.`) : error;
  }
}
