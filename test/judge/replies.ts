import { type Vec } from "../engine";
import { cellOfKey } from "./cells";

const EDIT = /^[^#].*?: (?:([\d,]+) (?:blocks? changed|changes? in)|nothing changed \(0 blocks\))/;
const HISTORY = /^(?:Undid|Redid|Reverted|Rolled back|Restored) [\d,]+ edits?(?: \(.*\))?: ([\d,]+) blocks?/;

function numberIn(digits = "0"): number {
  return Number(digits.replaceAll(",", ""));
}

/** The replies that say how many blocks changed. */
export function countsIn(chat: string[]): { reply: string; count: number }[] {
  return chat.flatMap((reply) => {
    const match = HISTORY.exec(reply) ?? EDIT.exec(reply);
    return match ? [{ reply, count: numberIn(match[1]) }] : [];
  });
}

function sumOf(chat: string[], pattern: RegExp): number {
  return [...chat.join(" ").matchAll(pattern)].reduce((sum, match) => sum + numberIn(match[1]), 0);
}

/** How many blocks were said to be kept, for all players together. */
export function keptIn(chat: string[]): number {
  return sumOf(chat, /([\d,]+) blocks? changed since by/g);
}

export function waitingIn(chat: string[]): number {
  return sumOf(chat, /([\d,]+) blocks? waits?\b/g);
}

/** How many blocks a repair says that it changed, unless it found nothing to repair. */
export function repairedIn(chat: string[]): number | undefined {
  const pattern = /Repaired [\d,]+ changes? by hand: ([\d,]+) block/g;
  return chat.some((reply) => reply.startsWith("Repaired")) ? sumOf(chat, pattern) : undefined;
}

/** How many blocks a repair says that it kept, left out or let fall. */
export function namedIn(chat: string[]): number {
  return keptIn(chat) + sumOf(chat, /Left out ([\d,]+) block/g) + sumOf(chat, /([\d,]+) blocks? fell/g);
}

/** How many items a repair says that there may now be twice. */
export function doubledIn(chat: string[]): number {
  return sumOf(chat, /(?:Of those,|Up to|The drops of) ([\d,]+)/g) + sumOf(chat, /([\d,]+) blocks?, such as/g);
}

export function saysSandFell(chat: string[]): boolean {
  return chat.some((reply) => /\bblocks? fell\b/.test(reply));
}

/** A line of `/history`. */
export interface ListedEntry {
  id: number;
  author: string;
  name: string;
  state: string;
  /** The lowest corner of its box. */
  corner?: Vec;
}

/** The lines of `/history`, newest first. */
export function entriesIn(chat: string[]): ListedEntry[] {
  return chat
    .flatMap((reply) => reply.split("\n"))
    .flatMap((line) => {
      const match = /^#(\d+) (\w+): (.*), (\w+)$/.exec(line);
      if (!match) return [];
      const [, id, author, rest, state] = match;
      const corner = /, at (\S+ \S+ \S+) in /.exec(rest)?.[1];
      const name = rest.split(", ")[0].toLowerCase();
      return [{ id: Number(id), author, name, state, corner: corner ? cellOfKey(corner) : undefined }];
    });
}

export function saysListIsCut(chat: string[]): boolean {
  return chat.some((reply) => /^and [\d,]+ older edit/.test(reply));
}

/** Whether an edit says that it failed and was taken back. */
export function saysRolledBack(chat: string[]): boolean {
  return chat.some((reply) => reply.includes("failed and was rolled back"));
}

/** Whether an undo says that it took work by hand of an edit's own author. */
export function saysTookOwnWork(chat: string[]): boolean {
  return chat.some((reply) => reply.includes("changed by hand"));
}
