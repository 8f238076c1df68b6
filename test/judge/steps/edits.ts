import { type Box, contains, keyOf, plus } from "../../engine/world/box";
import { type Step } from "../sequence";
import { MARKED_ENTITIES } from "../snapshot";
import { type Choices } from "./choices";
import { PLAYED_BRUSHES, PLAYED_COMMANDS } from "./commands";

const PATTERNS: [number, string[]][] = [
  [5, ["air"]],
  [6, ["dirt", "stone", "glass", "oak_planks", "gold_block", "ice", '"stone,air"', '"dirt,glass,oak_planks"']],
  [3, ["sand", "gravel", '"sand,air"', "water"]],
  [2, ["chest", "barrel"]],
  [2, ["oak_slab", "oak_fence", '"oak_stairs[weirdo_direction=2]"', '"^spruce_stairs"', "farmland"]],
  [2, ["poppy", "torch", "white_carpet", "wooden_door", "bed", "standing_sign", "cactus", "tall_grass", "vine"]],
  [0.5, ["lectern", "command_block"]],
];
const MASKS = ["air", "water", '"#existing"', '"#surface"', '"dirt,grass_block"', '"!air"', '"<air"', '"%50"', "sand"];
export const DIRECTIONS = ["north", "south", "east", "west", "up", "down"];

/** The parts of a step that depend on the command. */
type Edit = Pick<Step, "name" | "lines" | "copies" | "pastes" | "stacks">;

/** Corners take effect at once, so they need no ticks. */
export function select({ min, max }: Box): string[] {
  return [`&/pos1 ${keyOf(min)}`, `&/pos2 ${keyOf(max)}`];
}

export function pattern({ random }: Choices): string {
  return random.pick(random.weighted(PATTERNS));
}

function named(setUp: string[], command: string): Edit {
  return { name: command.slice(1).split(" ")[0], lines: [...setUp, command] };
}

/** A line of a played command, with each of its words in capitals and each range drawn. */
function drawn(choices: Choices, line: string): string {
  const { random } = choices;
  return line
    .replace(/(-?\d+)\.\.(-?\d+)/g, (_, least, most) => String(random.int(Number(least), Number(most))))
    .replace(/\bPATTERN\b/g, () => pattern(choices))
    .replace(/\bMASK\b/g, () => random.pick(MASKS))
    .replace(/\bDIRECTION\b/g, () => random.pick(DIRECTIONS));
}

function listedEdit(choices: Choices): Edit {
  const { on, line, setUp = [], copies } = choices.random.weighted(PLAYED_COMMANDS.map((each) => [each.weight, each]));
  const after = (lines: string[]): Edit =>
    named([...lines, ...setUp.map((each) => drawn(choices, each))], drawn(choices, line));
  if (on === "selection") {
    const box = choices.box();
    return { ...after(select(box)), ...(copies ? { stacks: { box, times: copies } } : {}) };
  }
  const at = (on === "liquid" && choices.find((block) => block.isLiquid)) || choices.spot();
  return after([`@tp ${keyOf(at)}`]);
}

/** Most often takes along the entities in a box, if it has any. */
export function entitiesOption({ random, recorder }: Choices, box: Box): string {
  const hasAny = MARKED_ENTITIES.some((mark) => recorder.world.placesOf(mark).some((at) => contains(box, at)));
  return random.chance(hasAny ? 0.8 : 0.05) ? " entities" : "";
}

function move(choices: Choices): Edit {
  const box = choices.box();
  const way = `${choices.random.int(1, 4)} ${choices.random.pick(DIRECTIONS)}`;
  return named(select(box), `/move ${way}${entitiesOption(choices, box)}`);
}

function stroke(choices: Choices): Edit {
  const kind = choices.random.pick(PLAYED_BRUSHES);
  const brush = `/brush ${kind} ${pattern(choices)} ${choices.random.int(0, 2)}`;
  return { name: "brush", lines: [brush, `@use ${keyOf(choices.spot())}`] };
}

function stack(choices: Choices): Edit {
  const [box, times] = [choices.box(), choices.random.int(1, 2)];
  return {
    ...named(select(box), `/stack ${times} ${choices.random.pick(DIRECTIONS)}${entitiesOption(choices, box)}`),
    stacks: { box, times },
  };
}

/** The lines that push and turn a preview. */
export function steered({ random }: Choices): string[] {
  const ways = [`/nudge ${random.int(1, 2)} ${random.pick(DIRECTIONS)}`, "/rotate 90", "/rotate 180", "/flip east"];
  if (random.chance(0.3)) ways.push("/rotate 45");
  return random.shuffled(ways).slice(0, random.int(1, 2));
}

/** The lines that put the clipboard somewhere, in any of the ways there are. */
function paste(choices: Choices, actor: string): Edit {
  const { random } = choices;
  const turn = random.chance(0.3)
    ? [
        random.pick([
          "/rotate 90",
          "/rotate 180",
          "/flip east",
          "/flip north",
          "/flip up",
          "/rotate 45",
          "/rotate 60 x",
          "/scale 1.5",
        ]),
      ]
    : [];
  const to = keyOf(random.chance(0.5) ? choices.spot() : plus(choices.spot(), { x: 0, y: random.int(1, 4), z: 0 }));
  const blueprint = [`/blueprint save by_${actor}`, `/blueprint place by_${actor} ${to}`];
  const edit = random.weighted<Edit>([
    [8, named([`@tp ${to}`], random.pick(["/paste", "/paste", "/paste noair", "/paste original"]))],
    [2, { name: "paste", lines: [`@tp ${to}`, "/paste preview", ...steered(choices), "/confirm"] }],
    [1, { name: "blueprint", lines: blueprint }],
    [1, { name: "brush", lines: ["/brush blueprint", `@use ${to}`] }],
    [0.5, { ...named(select(choices.box()), '/set "#clipboard"'), pastes: 125 }],
  ]);
  return { pastes: 1, ...edit, lines: [...turn, ...edit.lines] };
}

/** An edit that needs no clipboard, and whose last line starts it. */
export function plainEdit(choices: Choices, actor = choices.editor()): Step {
  const choose = choices.random.weighted([
    [14, listedEdit],
    [5, move],
    [2, stroke],
  ]);
  return { kind: "edit", actor, ...choose(choices) };
}

/** An edit that works from the clipboard or repeats the selection. A cut is a step of its own. */
export function copyingEdit(choices: Choices): Step[] {
  const { random } = choices;
  const actor = choices.editor();
  if (random.chance(0.25)) return [{ kind: "edit", actor, ...stack(choices) }];
  const box = choices.box();
  const take = (command: string): Edit => ({
    ...named([...select(box), `@tp ${keyOf(box.min)}`], command + entitiesOption(choices, box)),
    copies: box,
  });
  const pasting = paste(choices, actor);
  if (random.chance(0.7)) {
    return [{ kind: "edit", actor, ...pasting, copies: box, lines: [...take("/copy").lines, ...pasting.lines] }];
  }
  choices.entries++;
  return [take("/cut"), pasting].map((edit) => ({ kind: "edit", actor, ...edit }));
}

/** A move of the block that an entity stands in, with the entity. */
export function entityMove(choices: Choices): Step[] {
  const { random, recorder } = choices;
  const places = MARKED_ENTITIES.flatMap((mark) => recorder.world.placesOf(mark));
  if (places.length === 0) return [plainEdit(choices)];
  const at = random.pick(places);
  const move = `/move ${random.int(1, 3)} ${random.pick(DIRECTIONS)} entities`;
  return [{ kind: "edit", actor: choices.editor(), ...named(select({ min: at, max: at }), move) }];
}

/** An edit under a global mask or a symmetry, or in a selection that is not a box. The next step puts the setting back. */
export function narrowedEdit(choices: Choices): Step[] {
  const { random } = choices;
  const [actor, box] = [choices.editor(), choices.box()];
  const command = random.chance(0.3) ? `/move 2 ${random.pick(DIRECTIONS)}` : `/set ${pattern(choices)}`;
  const round = { min: box.min, max: plus(box.min, { x: random.int(1, 2), y: random.int(0, 1), z: 0 }) };
  const [setUp, reset] = random.pick([
    [[`/gmask ${random.pick(MASKS)}`, ...select(box)], ["/gmask"]],
    [
      [`@tp ${keyOf(choices.spot())}`, `/symmetry ${random.pick(["x", "z", "both"])}`, ...select(box)],
      ["/symmetry off"],
    ],
    [[`/sel ${random.pick(["sphere", "cylinder"])}`, ...select(round)], ["/sel box"]],
    [[...select(box), "/seladd", ...select(choices.box()), random.pick(["/seladd", "/selsub"])], ["/desel"]],
  ]);
  return [
    { kind: "edit", actor, ...named(setUp, command) },
    { kind: "other", actor, name: "reset", lines: reset },
  ];
}
