const LONGEST_NOTE = 200;

/** What a conversion left out or changed, and how many times. */
export class Notes {
  private readonly counts = new Map<string, number>();

  add(note: string, count = 1): void {
    this.counts.set(note, (this.counts.get(note) ?? 0) + count);
  }

  /** A line for each note, in order. */
  lines(): string[] {
    const lines = [...this.counts].map(([note, count]) => {
      const text = note.length > LONGEST_NOTE ? `${note.slice(0, LONGEST_NOTE)}…` : note;
      return `${printable(text)} (${count.toLocaleString("en")})`;
    });
    return lines.sort();
  }
}

/** Text from a file, without the characters that would steer a terminal or reverse the line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\uFFFD");
}

/** An id without the game's own namespace. */
export function shortId(id: string): string {
  return id.replace(/^minecraft:/, "");
}
