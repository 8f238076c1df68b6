import { itemOf } from "../../engine/world/block-items";
import { keyOf, NEIGHBOURS, plus } from "../../engine/world/box";
import { permutationOf } from "../../engine/world/palette";
import { cellOfKey } from "../cells";
import { EDITORS, OPERATORS, type Step, VISITOR } from "../sequence";
import { type Choices } from "./choices";
import { type Action, approach, byHand } from "./hands";
import { otherStep } from "./history";

const MACHINE = /hopper|dropper|dispenser|crafter|furnace|smoker|brewing_stand|rail/;

function steal(choices: Choices): Action {
  const at = choices.find((block) => block.slots > 0) ?? choices.handSpot();
  return { name: "steal", lines: [`@steal ${keyOf(at)}`] };
}

function lightFire(choices: Choices): Action {
  return { name: "fire", lines: [`@ignite ${keyOf(choices.handSpot())}`] };
}

function blowUp(choices: Choices): Action {
  const where = keyOf(choices.find((block) => block.isAir) ?? choices.handSpot());
  return { name: "tnt", lines: [`@place ${where} tnt`, `@ignite ${where}`] };
}

/** Digs straight down, faster than sand falls. */
function digDown(choices: Choices): Action {
  const at = choices.handSpot();
  const lines = [0, 1, 2].flatMap((depth) => [
    `@break ${keyOf({ ...at, y: at.y - depth })}`,
    `@tick ${choices.random.int(1, 6)}`,
  ]);
  return { name: "dig down", lines };
}

/** Beside a machine a change counts only if the player's inventory shows it, which `@chest` and `@take` leave alone. */
function handWork(choices: Choices): Step[] {
  const isInMachine = ({ lines }: Step): boolean =>
    lines.some((line) => {
      if (!/^@(chest|take) /.test(line)) return false;
      const at = cellOfKey(line.replace(/^\S+ /, ""));
      const around = [at, ...NEIGHBOURS.map((offset) => plus(at, offset))];
      return around.some((cell) => MACHINE.test(permutationOf(choices.recorder.world.store.at(cell)).name));
    });
  return byHand(choices).filter((step) => !isInMachine(step));
}

function griefing(choices: Choices): Step[] {
  const choose = choices.random.weighted([
    [12, undefined],
    [3, steal],
    [1, lightFire],
    [1, blowUp],
    [3, digDown],
  ]);
  // An explosion with no source is nobody's work.
  if (!choose) return handWork(choices).filter(({ name }) => name !== "explode");
  const action = choose(choices);
  return [{ kind: "hand", actor: VISITOR, ...action, lines: [...approach(action), ...action.lines, "@idle"] }];
}

/** The visitor's step, in survival or creative mode. In survival they bring the blocks that they place. */
function inSomeMode({ random, recorder }: Choices, step: Step): Step {
  const isSurvival = random.chance(0.5);
  const lines = step.lines.flatMap((line) => {
    if (!isSurvival || !line.startsWith("@place")) return line;
    return [`@give ${itemOf(recorder.game.world.registry.parse(line.split(" ")[4]))} 1`, line];
  });
  return { ...step, actor: VISITOR, lines: [`@mode ${isSurvival ? "survival" : "creative"}`, ...lines] };
}

function smallEdit(choices: Choices): Step {
  const [where, block] = [keyOf(choices.handSpot()), choices.random.pick(["glass", "air", "white_carpet"])];
  return {
    kind: "edit",
    actor: OPERATORS[1],
    name: "set",
    lines: [`/pos1 ${where}`, `/pos2 ${where}`, `/set ${block}`],
  };
}

/** What happens next in a world whose visitor is a griefer. `othersShare` of it is other players' work. */
export function chooseGriefing(choices: Choices, othersShare: number): Step[] {
  const { random } = choices;
  if (random.chance(0.04)) return [otherStep(OPERATORS[0], "@restart", "restart")];
  if (!random.chance(othersShare)) return griefing(choices).map((step) => inSomeMode(choices, step));
  return random.chance(0.2)
    ? [smallEdit(choices)]
    : handWork(choices).map((step) => ({ ...step, actor: random.pick(EDITORS) }));
}
