/** What a formula is made of. The game has no `eval`, so each part becomes a function that calls those of its parts. */
import { noiseAt } from "./noise";

/** A part of a formula. */
export type Term = (x: number, y: number, z: number) => number;

/** The variables and constants. */
export const NAMES: Readonly<Record<string, Term>> = {
  x: (x) => x,
  y: (_, y) => y,
  z: (_, __, z) => z,
  pi: () => Math.PI,
  e: () => Math.E,
  true: () => 1,
  false: () => 0,
};

/** The remainder has the divisor's sign, so that a rhythm goes on unbroken through the negative coordinates. */
function modulo(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

/** The operators between two terms, from those that bind least. Of two that begin alike, the longer comes first. */
export const OPERATORS: readonly Readonly<Record<string, (a: Term, b: Term) => Term>>[] = [
  { "||": (a, b) => (x, y, z) => (a(x, y, z) > 0 || b(x, y, z) > 0 ? 1 : 0) },
  { "&&": (a, b) => (x, y, z) => (a(x, y, z) > 0 && b(x, y, z) > 0 ? 1 : 0) },
  {
    "==": (a, b) => (x, y, z) => (a(x, y, z) === b(x, y, z) ? 1 : 0),
    "!=": (a, b) => (x, y, z) => (a(x, y, z) !== b(x, y, z) ? 1 : 0),
  },
  {
    "<=": (a, b) => (x, y, z) => (a(x, y, z) <= b(x, y, z) ? 1 : 0),
    ">=": (a, b) => (x, y, z) => (a(x, y, z) >= b(x, y, z) ? 1 : 0),
    "<": (a, b) => (x, y, z) => (a(x, y, z) < b(x, y, z) ? 1 : 0),
    ">": (a, b) => (x, y, z) => (a(x, y, z) > b(x, y, z) ? 1 : 0),
  },
  { "+": (a, b) => (x, y, z) => a(x, y, z) + b(x, y, z), "-": (a, b) => (x, y, z) => a(x, y, z) - b(x, y, z) },
  {
    "*": (a, b) => (x, y, z) => a(x, y, z) * b(x, y, z),
    "/": (a, b) => (x, y, z) => a(x, y, z) / b(x, y, z),
    "%": (a, b) => (x, y, z) => modulo(a(x, y, z), b(x, y, z)),
  },
];

/** A function of a formula. */
export interface Callable {
  readonly least: number;
  readonly most: number;
  /** How many operators it takes as long as. */
  readonly cost: number;
  apply(...values: number[]): number;
}

function taking(least: number, most: number, apply: Callable["apply"], cost = 2): Callable {
  return { least, most, cost, apply };
}

const OF_ONE = [
  ...(["abs", "sqrt", "cbrt", "exp", "log", "log10", "floor", "ceil", "round", "sign"] as const),
  ...(["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"] as const),
];

/** The functions, by name. */
export const FUNCTIONS: ReadonlyMap<string, Callable> = new Map([
  ...OF_ONE.map((name): [string, Callable] => [name, taking(1, 1, Math[name])]),
  ["ln", taking(1, 1, Math.log)],
  ["atan2", taking(2, 2, Math.atan2)],
  ["pow", taking(2, 2, Math.pow)],
  ["min", taking(2, 8, Math.min)],
  ["max", taking(2, 8, Math.max)],
  ["hypot", taking(2, 3, Math.hypot)],
  ["random", taking(0, 0, () => Math.random())],
  ["noise", taking(1, 3, (a, b = 0, c?: number) => (c === undefined ? noiseAt(a, 0, b) : noiseAt(a, b, c)), 40)],
]);

/** A call of a function. */
export function called({ apply }: Callable, terms: readonly Term[]): Term {
  const [a, b, c] = terms;
  if (terms.length === 1) return (x, y, z) => apply(a(x, y, z));
  if (terms.length === 2) return (x, y, z) => apply(a(x, y, z), b(x, y, z));
  if (terms.length === 3) return (x, y, z) => apply(a(x, y, z), b(x, y, z), c(x, y, z));
  return (x, y, z) => apply(...terms.map((term) => term(x, y, z)));
}
