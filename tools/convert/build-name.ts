const LONGEST_NAME = 32;

/** A build's name in the game: its file's stem in lower case, with `_` for all but letters and digits, and not one of `taken`. */
export function buildName(fileName: string, taken: readonly string[]): string {
  const stem = fileName
    .replace(/(?<=.)\.[^.]*?(\.gz)?$/i, "")
    .toLowerCase()
    .normalize("NFC");
  const letters = [...stem.replace(/[^\p{L}\p{M}\p{N}]/gu, "_")];
  for (let number = 1; ; number++) {
    const ending = number === 1 ? "" : `_${number}`;
    const name = (letters.slice(0, LONGEST_NAME - ending.length).join("") || "build") + ending;
    if (!taken.includes(name)) return name;
  }
}
