const EDIT = /^[^#].*?: (?:([\d,]+) blocks? changed|nothing changed \(0 blocks\))/;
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

/** How many blocks were kept for each player that a reply names. */
export function keptIn(chat: string[]): number[] {
  return [...chat.join(" ").matchAll(/([\d,]+) blocks? changed since by/g)].map((match) => numberIn(match[1]));
}

export function saysSandFell(chat: string[]): boolean {
  return chat.some((reply) => /\bblocks? fell\b/.test(reply));
}

/** The lines of `/history`, newest first. */
export function entriesIn(chat: string[]): { id: number; line: string }[] {
  const lines = chat.flatMap((reply) => reply.split("\n")).filter((line) => /^#\d+ /.test(line));
  return lines.map((line) => ({ id: parseInt(line.slice(1)), line }));
}

export function saysBlocksWait(chat: string[]): boolean {
  return chat.some((reply) => /\bblocks? waits?\b/.test(reply));
}
