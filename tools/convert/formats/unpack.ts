// From a file's bytes to its tags.
import { InputError } from "../../input-error";
import { type Edition, readNbt } from "../../nbt/read";
import { type Compound, TagType } from "../../nbt/tags";
import { isZip } from "../../zip";
import { checkFileSize, inflated } from "./inflate";

/** The error for a file of another kind. */
export function notABuild(what: string): InputError {
  return new InputError(`${what}. Give a .schem, .litematic, .schematic, .nbt or .mcstructure file.`);
}

/** The byte order shows in the length of the first name that has one, which is under 256. */
function editionOf(bytes: Uint8Array): Edition | undefined {
  if (bytes[0] !== TagType.Compound) return undefined;
  const at = bytes[1] || bytes[2] ? 1 : 4;
  return !bytes[at] ? "java" : !bytes[at + 1] ? "bedrock" : undefined;
}

/** The tags in a file that is gzipped, deflated or not compressed, in the byte order of either edition. */
export function unpack(file: Uint8Array): Compound {
  checkFileSize(file.length);
  if (file.length === 0) throw new InputError("The file is empty.");
  if (isZip(file)) throw notABuild("It is a zip archive, which must be unpacked first");
  // A download may have been compressed again on its way.
  const bytes = inflated(inflated(file));
  const edition = editionOf(bytes);
  if (!edition) {
    const isPage = /^\s*<(!doctype|html)/i.test(new TextDecoder().decode(bytes.subarray(0, 100)));
    throw notABuild(isPage ? "It is a web page, not the download that it links to" : "It is not a schematic");
  }
  try {
    return readNbt(bytes, edition);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`The file cannot be read: ${error.message}.`) : error;
  }
}
