import { StrataError } from "../../geometry/strata-error";

/** The longest pattern or mask, in characters. */
export const MAX_SYNTAX_LENGTH = 1024;

/** The deepest nesting in a mask. */
export const MAX_SYNTAX_DEPTH = 32;

/** A pattern or mask cannot be read. The message names the cause. */
export class BlockSyntaxError extends StrataError {
  override readonly name = "BlockSyntaxError";

  /** `position` is the index in the text at which the cause stands. */
  constructor(
    message: string,
    readonly position: number,
  ) {
    super(message);
  }
}

/** Quotes a piece of what was typed, shortened and without anything that chat would read as formatting. */
export function quoted(text: string): string {
  const plain = text.replace(/§.?|[^ -~\u00a1-\ud7ff]/g, "");
  return `"${plain.length > 40 ? `${plain.slice(0, 40)}…` : plain}"`;
}

/** Walks through a pattern or mask as people type it: in any case, with any spaces and any kind of quotes. */
export class Reader {
  position = 0;
  private readonly text: string;

  constructor(
    text: string,
    private readonly what: "pattern" | "mask" | "formula",
  ) {
    if (typeof text !== "string") throw new BlockSyntaxError(`A ${what} must be text, not ${typeof text}.`, 0);
    if (text.length > MAX_SYNTAX_LENGTH) {
      const message = `That ${what} has ${text.length} characters, and the limit is ${MAX_SYNTAX_LENGTH}.`;
      throw new BlockSyntaxError(message, MAX_SYNTAX_LENGTH);
    }
    // Quotes only ever surround words, so they can stand as spaces. Each character keeps its position.
    this.text = text.replace(/["'`‘’‚“”„«»\u200b-\u200d]/g, " ").replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    if (this.atEnd())
      throw this.error(
        `The ${what} is empty. ${what === "formula" ? "Give one such as y<0" : "Name a block, such as stone"}.`,
      );
  }

  /** Whether only spaces are left. */
  atEnd(): boolean {
    this.match(/\s*/y);
    return this.position === this.text.length;
  }

  /** Whether a symbol comes next. */
  sees(symbol: string): boolean {
    return !this.atEnd() && this.text.startsWith(symbol, this.position);
  }

  /** All that follows what was read last, with the spaces before it. */
  afterLastWord(): string {
    let start = this.position;
    while (start > 0 && /\s/.test(this.text[start - 1])) start--;
    return this.text.slice(start);
  }

  /** Passes a symbol, if it comes next. */
  take(symbol: string): boolean {
    const seen = this.sees(symbol);
    if (seen) this.position += symbol.length;
    return seen;
  }

  /** Passes what a sticky expression matches next, and returns it. */
  read(form: RegExp): string | undefined {
    return this.atEnd() ? undefined : this.match(form);
  }

  /** Passes a name, such as an id, a state or a value. */
  word(expected: string): string {
    const word = this.read(/[a-z0-9_.:-]+/y);
    if (word === undefined) throw this.unexpected(expected);
    return word;
  }

  /** An error that says what should have come next. */
  unexpected(expected: string): BlockSyntaxError {
    if (this.atEnd()) return this.error(`The ${this.what} ends where ${expected} should follow.`);
    const found = this.text.slice(this.position);
    return this.error(
      `Expected ${expected} at character ${this.position + 1} of the ${this.what}, not ${quoted(found)}.`,
    );
  }

  /** An error about the word that was just read, or else about what comes next. */
  error(message: string, word = ""): BlockSyntaxError {
    return new BlockSyntaxError(message, this.position - word.length);
  }

  private match(form: RegExp): string | undefined {
    form.lastIndex = this.position;
    const found = form.exec(this.text)?.[0];
    this.position += found?.length ?? 0;
    return found;
  }
}
