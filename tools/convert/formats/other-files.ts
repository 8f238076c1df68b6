// Files that people take for schematics.
import { InputError } from "../../input-error";

const UNPACK = "Unpack it with your device's file manager or with 7-Zip, and choose the files in it.";

/** How each starts, read a byte to a character, and what to tell the user. */
const KINDS: [start: RegExp, message: string][] = [
  [/^Rar!/, `It is a RAR archive, and only zip archives can be opened. ${UNPACK}`],
  [/^7z\xbc\xaf/, `It is a 7z archive, and only zip archives can be opened. ${UNPACK}`],
  [/^.{257}ustar/s, `It is a tar archive, and only zip archives can be opened. ${UNPACK}`],
  [/^(\xfd7zXZ|BZh\d1AY)/, `It is an xz or bzip2 archive, and only zip archives can be opened. ${UNPACK}`],
  [/^PK/, `It is a zip archive that has been packed again or renamed. ${UNPACK}`],
  [
    /^(\xef\xbb\xbf)?\s*<(!doctype|html)/i,
    "It is a web page, not the download that it links to. Open it, and use its download button.",
  ],
  [
    /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s,
    "It is a picture, not a build. Look for a download button where you found it.",
  ],
  [/^\n\xe5\xbb6/, "It is an Axiom blueprint. Export it from Axiom as a .schem."],
];

/** Throws an {@link InputError} that says what a file is and what to do, if it is of a known kind that holds no tags. */
export function checkKind(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 262));
  const kind = KINDS.find(([pattern]) => pattern.test(start));
  if (kind) throw new InputError(kind[1]);
}
