import { SIDES, STEPS, turned } from "../../../faces";
import type { Fields } from "../../../nbt/fields";
import { byte, type Compound, float } from "../../../nbt/tags";
import { byAxis, plus, type Vector } from "../../../vector";
import { shortId } from "../../notes";
import type { Context } from "../context";
import type { JavaEntity } from "../java-build";

/** Bedrock's names for the pictures of each width and height. Java has the same words, or had them in this form. */
const PICTURES: [width: number, height: number, names: string][] = [
  [1, 1, "Kebab Aztec Alban Aztec2 Bomb Plant Wasteland meditative"],
  [1, 2, "Wanderer Graham prairie_ride"],
  [2, 1, "Pool Courbet Sunset Sea Creebet"],
  [2, 2, "Match Bust Stage Void SkullAndRoses Wither Earth Wind Water Fire baroque humble"],
  [3, 3, "bouquet cavebird cotan endboss fern owlemons sunflowers tides dennis"],
  [3, 4, "backyard pond"],
  [4, 2, "Fighters changing finding lowmist passage"],
  [4, 3, "Skeleton DonkeyKong"],
  [4, 4, "Pointer Pigscene BurningSkull unpacked orb"],
];

const lettersOf = (name: string): string => name.replaceAll("_", "").toLowerCase();
const BY_LETTERS = new Map(
  PICTURES.flatMap(([width, height, names]) =>
    names.split(" ").map((name) => [lettersOf(name), { name, width, height }] as const),
  ),
);

/** From the middle of its cell to the middle of a painting, which is a sixteenth thick. */
const TO_WALL = 15 / 32;

/** The side that something on a wall faces. The oldest files count the other way round. */
export function sideOf(fields: Fields): string {
  const number = fields.number("facing", "Facing", "Direction");
  return SIDES[(number ?? 2 - (fields.number("Dir") ?? 2)) & 3];
}

/** Both editions place a painting by its middle, but WorldEdit may write the cell that it is hung from. */
function middleOf(position: Vector, side: string, width: number, height: number): Vector {
  const cell = byAxis((axis) => Math.floor(position[axis]) + 0.5);
  const hung = plus(cell, STEPS[side], -TO_WALL);
  const depth = STEPS[side].x === 0 ? "z" : "x";
  const isMiddle = Math.abs(position[depth] - hung[depth]) < 0.05 && !Number.isInteger(position[depth]);
  if (isMiddle) return { ...position, [depth]: hung[depth] };
  return plus(plus(hung, STEPS[turned(side, -1)], width % 2 ? 0 : 0.5), STEPS.up, height % 2 ? 0 : 0.5);
}

/** Where a painting goes and what it shows, unless Bedrock lacks its picture. */
export function paintingOf(
  { position, fields }: JavaEntity,
  { notes }: Context,
): { position: Vector; tags: Compound } | undefined {
  const saved = shortId(fields.text("variant", "Motive") ?? "kebab");
  const picture = BY_LETTERS.get(lettersOf(saved));
  if (!picture) return void notes.add(`Left out the painting ${saved}, which Bedrock lacks`);
  const side = sideOf(fields);
  const direction = SIDES.indexOf(side);
  return {
    position: middleOf(position, side, picture.width, picture.height),
    // Sources disagree on the name of the picture's tag, and the game skips a tag that it does not know.
    tags: {
      Motif: picture.name,
      Motive: picture.name,
      Direction: byte(direction),
      Rotation: [direction * 90, 0].map(float),
    },
  };
}
