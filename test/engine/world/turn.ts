import { BY_CORAL_DIRECTION, BY_DIRECTION, BY_FACE_BIT, BY_FACING, BY_STAIR_DIRECTION, type Vec } from "./box";
import { intern, type Permutation, type StateValue } from "./palette";

/** A quarter turn clockwise from above, or the reversal of one axis. */
export type Move = "turn" | "flipX" | "flipZ";

const COMPASS: Record<Move, Record<string, string>> = {
  turn: { north: "east", east: "south", south: "west", west: "north" },
  flipX: { north: "north", east: "west", south: "south", west: "east" },
  flipZ: { north: "south", east: "east", south: "north", west: "west" },
};

/** States whose number stands for a set of directions. */
const NUMBERED: Record<string, readonly string[] | undefined> = {
  facing_direction: BY_FACING,
  // The game turns a trapdoor by this table although its numbers are those of stairs, so trapdoors come out wrong.
  direction: BY_DIRECTION,
  weirdo_direction: BY_STAIR_DIRECTION,
  coral_direction: BY_CORAL_DIRECTION,
  rail_direction: [
    ...["north south", "east west", "east", "west", "north", "south"],
    ...["east south", "south west", "north west", "east north"],
  ],
};

/** States with one bit for each direction, lowest first. */
const BITS: Record<string, readonly string[] | undefined> = {
  vine_direction_bits: BY_DIRECTION,
  multi_face_direction_bits: BY_FACE_BIT,
};

const moved: Record<Move, Map<Permutation, Permutation>> = { turn: new Map(), flipX: new Map(), flipZ: new Map() };

/** Where a point of a box of this size is after the move. `extent` is 1 for a cell and 0 for an exact position. */
export function movePoint({ x, y, z }: Vec, size: Vec, move: Move, extent: number): Vec {
  if (move === "turn") return { x: size.z - extent - z, y, z: x };
  return move === "flipX" ? { x: size.x - extent - x, y, z } : { x, y, z: size.z - extent - z };
}

export function moveYaw(yaw: number, move: Move): number {
  const turned = { turn: yaw + 90, flipX: -yaw, flipZ: 180 - yaw }[move];
  return ((turned + 540) % 360) - 180;
}

export function movePermutation(permutation: Permutation, move: Move): Permutation {
  let result = moved[move].get(permutation);
  if (!result) {
    // A door's stored direction is a quarter turn from the way it faces, so a flip acts on the other axis.
    const isDoorFlip = move !== "turn" && "door_hinge_bit" in permutation.states;
    const effective = isDoorFlip ? (move === "flipX" ? "flipZ" : "flipX") : move;
    // The game does not know what a pack's own states mean.
    const isOwn = (name: string): boolean => name.includes(":") && !name.startsWith("minecraft:");
    const states = Object.entries(permutation.states).map(([name, value]) =>
      isOwn(name) ? [name, value] : [moveWords(name, effective), moveState(name, value, effective)],
    );
    result = intern(permutation.type, Object.fromEntries(states));
    moved[move].set(permutation, result);
  }
  return result;
}

function moveWords(text: string, move: Move): string {
  return text.replace(/north|east|south|west/g, (word) => COMPASS[move][word]);
}

function moveState(name: string, value: StateValue, move: Move): StateValue {
  if (name === "door_hinge_bit") return move === "turn" ? value : !value;
  if (typeof value === "boolean") return value;
  if (typeof value === "string") {
    if (name === "minecraft:corner" && move !== "turn") {
      return value.replace(/left|right/, (hand) => (hand === "left" ? "right" : "left"));
    }
    if (name.endsWith("_axis")) return move === "turn" ? ({ x: "z", z: "x" }[value] ?? value) : value;
    return moveWords(value, move).replace("south_north", "north_south").replace("west_east", "east_west");
  }
  if (name === "ground_sign_direction" || name === "minecraft:sixteen_way_rotation") {
    return { turn: value + 4, flipX: 16 - value, flipZ: 24 - value }[move] % 16;
  }
  const numbered = NUMBERED[name];
  if (numbered?.[value]) return numbered.indexOf(moveWords(numbered[value], move).split(" ").sort().join(" "));
  const bits = BITS[name];
  if (!bits) return value;
  return bits.reduce((sum, face, bit) => sum | (((value >> bit) & 1) << bits.indexOf(moveWords(face, move))), 0);
}
