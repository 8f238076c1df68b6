import type { Vector } from "./vector";

/** The faces of a block, in the order in which both editions number them. */
export const FACES: readonly string[] = ["down", "up", "north", "south", "west", "east"];

/** The four sides, clockwise from above, in the order of Bedrock's `direction` and of Java's old numbers. */
export const SIDES: readonly string[] = ["south", "west", "north", "east"];

/** The way to the neighbour across each face. */
export const STEPS: Readonly<Record<string, Vector>> = {
  down: { x: 0, y: -1, z: 0 },
  up: { x: 0, y: 1, z: 0 },
  north: { x: 0, y: 0, z: -1 },
  south: { x: 0, y: 0, z: 1 },
  west: { x: -1, y: 0, z: 0 },
  east: { x: 1, y: 0, z: 0 },
};

/** The side some quarter turns clockwise from another. */
export function turned(side: string, quarters: number): string {
  return SIDES[(SIDES.indexOf(side) + quarters) & 3];
}
