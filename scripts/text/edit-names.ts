import { maskWords, patternWords } from "./blocks";
import { about } from "./commands";
import { capital, counted } from "./format";

/** What replies and the history call edits. */
export const editNames = {
  /** What a command builds, by the label of its button. */
  built: (command: keyof typeof about, pattern: string): string => `${about[command][0]} of ${patternWords(pattern)}`,
  generated: (pattern: string): string => `Generated shape of ${patternWords(pattern)}`,
  repeat: (copies: number): string => `Repeat ${counted(copies, "time")}`,
  forest: (kind: string): string => `${capital(kind.replace("_", " "))} forest`,
  scatter: (names: readonly string[]): string => `Scatter of ${names.join(", ").replace("#", "the ")}`,
  mirroredHand: "Mirrored block",
  fill: (pattern: string): string => `Fill with ${patternWords(pattern)}`,
  pour: (pattern: string): string => `Fill a hollow with ${patternWords(pattern)}`,
  centre: (pattern: string): string => `Centre mark of ${patternWords(pattern)}`,
  replace: (mask: string | undefined, pattern: string): string =>
    `Replace ${mask === undefined ? "all but air" : maskWords(mask)} with ${patternWords(pattern)}`,
  replaceNearby: (mask: string, pattern: string): string =>
    `Replace ${maskWords(mask)} nearby with ${patternWords(pattern)}`,
  removeNearby: (mask: string): string => `Remove ${maskWords(mask)} nearby`,
};
