/** The directions by their full names. The first four follow the view. */
export const DIRECTIONS = ["me", "back", "left", "right", "north", "south", "east", "west", "up", "down"] as const;

const SHORT = {
  ...({ forward: "me", f: "me", b: "back", l: "left", r: "right" } as const),
  ...({ n: "north", s: "south", e: "east", w: "west", u: "up", d: "down" } as const),
};

/** A direction as it may be typed. */
export type Direction = (typeof DIRECTIONS)[number] | keyof typeof SHORT;

/** The other words for directions, which a form does not list. */
export const SHORT_DIRECTIONS = Object.keys(SHORT) as Direction[];

/** A direction's full name. */
export function inFull(word: Direction): (typeof DIRECTIONS)[number] {
  return word in SHORT ? SHORT[word as keyof typeof SHORT] : (word as (typeof DIRECTIONS)[number]);
}
