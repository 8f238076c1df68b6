import { type Game } from "../engine";
import { Random } from "../support/random";
import { eachCell } from "./scenes";
import { type Cell, type Workload } from "./workloads";

/** Six floors of machines, off the grid of sections. */
export const MACHINES: [Cell, Cell] = [
  [3, 64, 5],
  [34, 81, 36],
];

const SIDES = ["north", "south", "east", "west"];

function partOf(random: Random): string {
  const facing = `["minecraft:cardinal_direction"="${random.pick(SIDES)}"]`;
  return random.weighted([
    [8, "redstone_wire"],
    [3, `unpowered_repeater${facing}`],
    [1, `unpowered_comparator${facing}`],
    [2, 'redstone_torch["torch_facing_direction"="top"]'],
    [1, "rail"],
    [1, "hopper"],
    [1, `observer`],
    [6, "stone"],
    [9, "air"],
  ]);
}

/** Lays floors of stone with a seeded part of a machine on seven cells in ten. */
export function layMachines(game: Game): void {
  const [blocks, random] = [game.blocks(), new Random("machines", 1)];
  eachCell(MACHINES, 0, (x, y, z) => {
    if (y % 3 !== 0) blocks.set({ x, y, z }, y % 3 === 1 ? "stone" : partOf(random));
  });
}

const [low, high] = MACHINES;
const selected = [`/pos1 ${low.join(" ")}`, `/pos2 ${high.join(" ")}`, "@tp 0 64 0"];
const isInside = (...cell: Cell) => cell.every((value, axis) => value >= low[axis] && value <= high[axis]);

export const MACHINE_WORKLOADS: Workload[] = [
  { name: "set", setUp: selected, edit: ["/set air"], box: MACHINES, expected: () => ["air"] },
  {
    name: "paste",
    setUp: [...selected, "/copy"],
    edit: ["@tp 5 64 3", "/paste"],
    box: [low, [high[0] + 5, high[1], high[2] + 3]],
    expected: (x, y, z, before) => (isInside(x - 5, y, z - 3) ? [before(x - 5, y, z - 3)] : undefined),
  },
  {
    name: "move",
    setUp: selected,
    edit: ["/move 5 east"],
    box: [low, [high[0] + 5, high[1], high[2]]],
    expected: (x, y, z, before) => [isInside(x - 5, y, z) ? before(x - 5, y, z) : "air"],
  },
];
