// The names of imported builds. The converter uses this file too, so that both sides spell a name alike.

/** How many characters of a build's digest tell it from others of its name. */
const CODE_LENGTH = 4;

/** A text in lower case, with one `_` for each run of anything but letters and digits, and none at its ends. */
export function simpleName(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFC")
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "_")
    .replace(/^_|_$/g, "");
}

/** The name that finds one build, whatever else of its name the world has. */
export function exactName(name: string, digest: string): string {
  return `${name}_${digest.slice(0, CODE_LENGTH)}`;
}
