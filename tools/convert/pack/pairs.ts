import { FACES, SIDES, STEPS, turned } from "../../faces";
import { Fields } from "../../nbt/fields";
import type { Vector } from "../../vector";
import type { Build, Layers } from "../build";

/** The way from one half of a door, a tall plant, a bed or an extended piston to the other. */
function stepToPartner({ block }: Layers): Vector | undefined {
  const states = new Fields(block).child("states") ?? new Fields();
  if (states.number("upper_block_bit") || states.text("sea_grass_type") === "double_top") return STEPS.down;
  if (states.number("head_piece_bit")) {
    return STEPS[
      turned(states.text("minecraft:cardinal_direction") ?? SIDES[(states.number("direction") ?? 0) & 3], 2)
    ];
  }
  if (!/piston_?arm/i.test(block.name)) return undefined;
  // A piston's sides are numbered by its back, and its ends by its front.
  const facing = states.number("facing_direction") ?? 0;
  return STEPS[FACES[facing < 2 ? facing ^ 1 : facing]];
}

/** Visits the two cells of each block that has two halves, and of each double chest. */
export function forEachPair(build: Build, visit: (first: number, second: number) => void): void {
  const pair = (index: number, step: Vector): void => {
    const other = build.beside(index, step);
    if (other !== undefined) visit(Math.min(index, other), Math.max(index, other));
  };
  build.forEach(stepToPartner, pair);
  for (const [index, data] of build.data) {
    const chest = new Fields(data).child("block_entity_data");
    const [x, z] = ["x", "z"].map((axis) => (chest?.number(`pair${axis}`) ?? NaN) - (chest?.number(axis) ?? NaN));
    if (Math.abs(x) + Math.abs(z) === 1 && x * z === 0) pair(index, { x, y: 0, z });
  }
}
