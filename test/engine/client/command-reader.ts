/** A command that the game refuses before any pack sees it. The message goes to whoever sent it. */
export class CommandRefusal extends Error {}

export const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?= |$)/;

/** Reads a command as the game's lexer does: digits and punctuation end a bare word or cannot start one. */
export class CommandReader {
  private at = 0;

  constructor(private readonly text: string) {}

  get isDone(): boolean {
    return this.rest === "";
  }

  get rest(): string {
    return this.text.slice(this.at).trim();
  }

  /** Consumes a match of `pattern` that `meaning` gives a value for, or refuses the command. */
  read<T>(pattern: RegExp, meaning: (...match: string[]) => T | undefined): T {
    while (this.text[this.at] === " ") this.at++;
    const match = pattern.exec(this.text.slice(this.at));
    const value = match ? meaning(...match) : undefined;
    if (!match || value === undefined) throw this.unexpected();
    this.at += match[0].length;
    return value;
  }

  /** A bare word or a string in double quotes. */
  word<T>(meaning: (word: string) => T | undefined): T {
    return this.read(/^(?:"((?:[^"\\]|\\.)*)"|[A-Za-z_\u0080-\uffff][\w:.\-\u0080-\uffff]*)/, (bare, quoted?: string) =>
      meaning(quoted?.replace(/\\(["\\])/g, "$1") ?? bare),
    );
  }

  string(): string {
    return this.word((word) => word);
  }

  /** A string parameter, which under one of the switches may be a bare number. */
  stringOrNumber(): string {
    return NUMBER.test(this.rest) ? this.read(NUMBER, (text) => text) : this.string();
  }

  unexpected(): CommandRefusal {
    const [before, after] = [this.text.slice(0, this.at), this.text.slice(this.at)];
    const token = /^\s*(?:[\w:.]+|\S)?/.exec(after)?.[0] ?? "";
    const context = `${before.slice(-10)}>>${token}<<${after.slice(token.length, token.length + 10)}`;
    return new CommandRefusal(`Syntax error: Unexpected "${token.trim()}": at "${context}"`);
  }
}
