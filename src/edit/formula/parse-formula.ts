import { MAX_SYNTAX_DEPTH, quoted, Reader } from "../syntax/reader";
import { called, FUNCTIONS, NAMES, OPERATORS, type Term } from "./terms";

/** The most numbers, names and operators in one formula. A long sum is as deep as it is long when it is worked out. */
const MOST_TERMS = 200;
const NAME = /[a-z_][a-z0-9_]*/y;
/** In a mask, these begin the next condition when a space stands before them, as in `=y<70 <air`. */
const NEXT_CONDITION = /^\s+[<>]([!#~]|[a-z][\w:]*)/;

/** A formula over x, y and z. Made by `parseFormula`. */
export interface Formula {
  /** Its value at a place. A comparison gives 1 or 0, and a formula holds where its value is above 0. */
  valueAt(x: number, y: number, z: number): number;
  /** @internal About how many operators one value takes. */
  readonly cost: number;
}

class FormulaParser {
  cost = 0;
  private terms = 0;
  private depth = 0;

  constructor(
    private readonly reader: Reader,
    private readonly isInMask: boolean,
  ) {}

  readChoice(): Term {
    const test = this.readOperators(0);
    if (!this.reader.take("?")) return test;
    const [yes, no] = this.deeper(() => [this.readThen(":"), this.readChoice()]);
    return (x, y, z) => (test(x, y, z) > 0 ? yes(x, y, z) : no(x, y, z));
  }

  private readThen(closing: string): Term {
    const term = this.readChoice();
    if (!this.reader.take(closing)) throw this.reader.unexpected(`"${closing}"`);
    return term;
  }

  private deeper<T>(read: () => T): T {
    if (++this.depth > MAX_SYNTAX_DEPTH)
      throw this.reader.error(`That formula is nested more than ${MAX_SYNTAX_DEPTH} levels deep.`);
    const result = read();
    this.depth--;
    return result;
  }

  private count(cost = 1): void {
    this.cost += cost;
    if (++this.terms > MOST_TERMS)
      throw this.reader.error(`That formula has more than ${MOST_TERMS} numbers, names and operators.`);
  }

  private meetsCondition(): boolean {
    const word = this.isInMask && this.depth === 0 ? NEXT_CONDITION.exec(this.reader.afterLastWord())?.[1] : undefined;
    return word !== undefined && !Object.hasOwn(NAMES, word) && !FUNCTIONS.has(word);
  }

  private readOperators(level: number): Term {
    if (level === OPERATORS.length) return this.readSigned();
    let term = this.readOperators(level + 1);
    for (;;) {
      const symbol = this.meetsCondition()
        ? undefined
        : Object.keys(OPERATORS[level]).find((each) => this.reader.take(each));
      if (!symbol) return term;
      this.count();
      term = OPERATORS[level][symbol](term, this.readOperators(level + 1));
    }
  }

  private readSigned(): Term {
    const { reader } = this;
    const sign = ["-", "+", "!"].find((each) => reader.take(each));
    if (sign) {
      this.count();
      const term = this.deeper(() => this.readSigned());
      return sign === "+"
        ? term
        : sign === "-"
          ? (x, y, z): number => -term(x, y, z)
          : (x, y, z): number => (term(x, y, z) > 0 ? 0 : 1);
    }
    const base = this.readAtom();
    if (!reader.take("^") && !reader.take("**")) return base;
    this.count(2);
    const power = this.deeper(() => this.readSigned());
    return (x, y, z) => base(x, y, z) ** power(x, y, z);
  }

  private readAtom(): Term {
    const { reader } = this;
    if (reader.take("(")) return this.deeper(() => this.readThen(")"));
    this.count();
    const digits = reader.read(/(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/y);
    const number = Number(digits);
    if (digits !== undefined) return () => number;
    const name = reader.read(NAME);
    if (name === undefined) throw reader.unexpected("a number, x, y, z or a function");
    return Object.hasOwn(NAMES, name) ? NAMES[name] : this.readCall(name);
  }

  private readCall(name: string): Term {
    const [{ reader }, callable] = [this, FUNCTIONS.get(name)];
    if (!callable) {
      throw reader.error(
        `A formula has no ${quoted(name)}. It knows x, y, z, pi, e and ${[...FUNCTIONS.keys()].join(", ")}.`,
        name,
      );
    }
    if (!reader.take("(")) throw reader.unexpected(`"(" after ${name}`);
    const terms: Term[] = [];
    if (!reader.sees(")")) {
      do terms.push(this.deeper(() => this.readChoice()));
      while (reader.take(","));
    }
    if (!reader.take(")")) throw reader.unexpected('"," or ")"');
    const { least, most, cost } = callable;
    if (terms.length < least || terms.length > most) {
      throw reader.error(
        `${name} takes ${least === most ? least : `${least} to ${most}`} in its brackets, not ${terms.length}.`,
        ")",
      );
    }
    this.cost += cost;
    return called(callable, terms);
  }
}

/** Reads as much as makes a formula. In a mask, other conditions may follow it. */
export function readFormula(reader: Reader, isInMask: boolean): Formula {
  const parser = new FormulaParser(reader, isInMask);
  const valueAt = parser.readChoice();
  const isJoined = !/^\s/.test(reader.afterLastWord());
  if (reader.sees("=") && (isJoined || !isInMask)) throw reader.error('A formula compares with "==", not "=".');
  if (!reader.atEnd() && (!isInMask || (isJoined && !reader.sees(",") && !reader.sees(")"))))
    throw reader.unexpected("an operator, such as *");
  return { valueAt, cost: parser.cost };
}

/** Reads a formula such as `x^2 + z^2 < 1`. Throws a `BlockSyntaxError` that names the cause. */
export function parseFormula(text: string): Formula {
  const reader = new Reader(text, "formula");
  reader.take("=");
  return readFormula(reader, false);
}
