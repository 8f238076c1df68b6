import { type Vec } from "../../engine";
import { boxOf, BY_FACING, eachCell, FACES, grown, keyOf, NEIGHBOURS, plus } from "../../engine/world/box";
import { type Permutation, permutationOf } from "../../engine/world/palette";
import { UNREADABLE } from "../cells";
import { isPossible } from "../possible";
import { type Step, VISITOR } from "../sequence";
import { MARKED_ENTITIES } from "../snapshot";
import { type Choices } from "./choices";

const WALL_SIGNS = [2, 3, 4, 5].map((facing) => `wall_sign[facing_direction=${facing}]`);
const TORCHES = ["top", "north", "south", "east", "west"].map((side) => `torch[torch_facing_direction=${side}]`);
const PLACED = [
  ["chest", "barrel"],
  ["chest", "barrel"],
  [...WALL_SIGNS, "standing_sign"],
  WALL_SIGNS,
  ["oak_log", "glass", "sand", "gravel", "anvil", "cactus"],
  [...TORCHES, "white_carpet", "wooden_door", "bed", "ladder[facing_direction=3]"],
];
const TRIES = 12;

export type Action = Pick<Step, "name" | "lines" | "cells">;

function place(choices: Choices): Action {
  const { random, marks } = choices;
  const at = random.chance(0.5) ? choices.handSpot() : plus(choices.handSpot(), random.pick(NEIGHBOURS));
  const [block, where] = [random.pick(random.pick(PLACED)), keyOf(at)];
  const lines = [`@place ${where} ${block}`];
  if (/chest|barrel/.test(block)) lines.push(`@use ${where}`, `@chest ${where} ${marks.stack()}`);
  if (block.includes("sign")) lines.push(`@sign ${where} ${marks.text()}`);
  return { name: "place", lines, cells: [at] };
}

/** Signs on two sides of one block, of which one may come down again. */
function hangSigns(choices: Choices): Action {
  const { random, marks } = choices;
  const wall = choices.find((block) => block.shape === "full") ?? choices.handSpot();
  const signs = random.shuffled([2, 3, 4, 5]).flatMap((facing) => {
    const where = keyOf(plus(wall, FACES[BY_FACING[facing]]));
    const line = `@place ${where} wall_sign[facing_direction=${facing}]`;
    return isPossible(choices.recorder.game, line) ? [{ where, line }] : [];
  });
  if (signs.length === 0) return place(choices);
  const lines = signs.slice(0, 2).flatMap(({ where, line }) => [line, `@sign ${where} ${marks.text()}`]);
  return { name: "place", lines: random.chance(0.5) ? [...lines, `@break ${signs[0].where}`] : lines };
}

function swap(choices: Choices): Action {
  const at = choices.handSpot();
  return { name: "swap", lines: [`@break ${keyOf(at)}`, `@place ${keyOf(at)} oak_log`], cells: [at] };
}

function dig(choices: Choices): Action {
  const at = choices.handSpot();
  return { name: "break", lines: [`@break ${keyOf(at)}`], cells: [at] };
}

function bucket(choices: Choices): Action {
  const at = choices.handSpot();
  const contents = choices.random.pick(["water", "water", "water", "empty", "empty", "lava"]);
  return { name: "bucket", lines: [`@bucket ${keyOf(at)} ${contents}`], cells: [at] };
}

function explode(choices: Choices): Action {
  const [at, radius] = [choices.handSpot(), choices.random.int(1, 2)];
  const isInReach = ({ x, y, z }: Vec): boolean => Math.hypot(x - at.x, y - at.y, z - at.z) <= radius;
  const cells = [...eachCell(grown(grown(boxOf(at, at))))].filter(isInReach);
  return { name: "explode", lines: [`@explode ${keyOf(at)} ${radius}`], cells };
}

export function useContainer(choices: Choices): Action {
  const where = keyOf(choices.find((block) => block.slots > 0) ?? choices.handSpot());
  const change = choices.random.chance(0.55) ? `@chest ${where} ${choices.marks.stack()}` : `@take ${where}`;
  return { name: "container", lines: [`@use ${where}`, change] };
}

function rewriteSign(choices: Choices): Action {
  const where = keyOf(choices.find((block) => block.isSign) ?? choices.handSpot());
  return { name: "sign", lines: [`@use ${where}`, `@sign ${where} ${choices.marks.text()}`] };
}

/** A click with an empty hand. It is work only on a block whose data scripts cannot read. */
function click(choices: Choices): Action {
  const isOther = (block: Permutation): boolean =>
    block.slots === 0 && !block.isSign && !block.isAir && !block.isLiquid;
  const at = choices.find(({ name }) => UNREADABLE.test(name)) ?? choices.find(isOther);
  if (!at) return dig(choices);
  const isWork = UNREADABLE.test(permutationOf(choices.recorder.world.store.at(at)).name);
  return { name: "click", lines: [`@use ${keyOf(at)}`], cells: isWork ? [at] : [] };
}

/** An animal walks off, or is led away. */
export function leadAway(choices: Choices): Step[] {
  const present = MARKED_ENTITIES.filter((mark) => choices.recorder.world.marks.has(mark));
  if (present.length === 0) return [];
  const to = keyOf(plus(choices.spot(), { x: 0.5, y: 0, z: 0.5 }));
  return [{ kind: "hand", actor: VISITOR, name: "lead away", lines: [`@send ${choices.random.pick(present)} ${to}`] }];
}

/** The player walks up with an empty hand, since a tool in it would take the click. */
export function approach({ lines }: Action): string[] {
  return [`@tp ${lines[0].split(" ").slice(1, 4).join(" ")}`, "@hold air"];
}

export function byHand(choices: Choices): Step[] {
  const { random, recorder } = choices;
  const actor = random.chance(0.6) ? VISITOR : choices.author();
  const choose = random.weighted([
    [7, place],
    [2, hangSigns],
    [3, dig],
    [1, swap],
    [6, useContainer],
    [1, rewriteSign],
    [1.5, bucket],
    [1, explode],
    [2, click],
  ]);
  for (let tries = 0; tries < TRIES; tries++) {
    const action = choose(choices);
    if (!isPossible(recorder.game, action.lines.find((line) => !line.startsWith("@use")) ?? "")) continue;
    return [{ kind: "hand", actor, ...action, lines: [...approach(action), ...action.lines, "@idle"] }];
  }
  return [];
}
