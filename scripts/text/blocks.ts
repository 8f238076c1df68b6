import { blockName } from "../../src/index";
import { plain } from "./format";

const MOST_NAMED = 3;

/** A block's name as the inventory writes it. */
export function blockTitle(id: string): string {
  return blockName(id).replace(/\b(?!of\b|with\b)[a-z]/g, (letter) => letter.toUpperCase());
}

function listed(words: readonly string[]): string {
  const names = [...new Set(words.map((word) => plain(blockName(word.trim()), 36)))];
  const shown = names.length > MOST_NAMED ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown[0];
}

function withoutStates(text: string): string {
  return text.toLowerCase().replace(/\[[^\][]*=[^\][]*\]|["'`]/g, "");
}

/** The blocks of a pattern in words, without their states and shares. */
export function patternWords(pattern: string): string {
  const bare = withoutStates(pattern).replace(/#(gradient|noise)\s*\[[^\]]*\]|[\d.]+\s*%|[[\]^]/g, "");
  const words = bare.split(",").map((word) => word.replace(/\*/g, " ").replace(/^[\s_]+|[\s_]+$/g, ""));
  const meanings = new Map([
    ["", "new states"],
    ["0", "air"],
    ["#clipboard", "the clipboard"],
    ["hand", "the held block"],
  ]);
  return listed(words.map((word) => meanings.get(word) ?? word));
}

/** The blocks of a mask in words, if it only lists some. */
export function maskWords(mask: string): string {
  const bare = withoutStates(mask).replace(/##|_?\*_?/g, "");
  return /^[\w:, ]+$/.test(bare) ? listed(bare.split(",")) : "some blocks";
}
