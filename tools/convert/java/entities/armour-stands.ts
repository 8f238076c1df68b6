import { Fields } from "../../../nbt/fields";
import { byte, type Compound, int } from "../../../nbt/tags";
import type { Context } from "../context";

const PARTS = ["Head", "Body", "LeftArm", "RightArm", "LeftLeg", "RightLeg"];

/**
 * Bedrock's poses in the order of their numbers, as each part's turn in degrees about x, y and z. The first is also
 * Java's default. The angles are those of the game's `armor_stand.animation.json`.
 */
const POSES = [
  "0 0 0, 0 0 0, -10 0 -10, -15 0 10, -1 0 -1, 1 0 1",
  "0 0 0, 0 0 0, 0 0 0, 0 0 0, 0 0 0, 0 0 0",
  "15 0 0, 0 0 2, -30 15 15, -60 -20 -10, -1 0 -1, 1 0 1",
  "-5 0 0, 0 0 2, 10 0 -5, -60 20 -10, -3 -3 -3, 3 3 3",
  "-15 0 0, 0 0 -2, 20 0 -10, -110 50 0, 5 -3 -3, -5 3 3",
  "-15 0 0, 0 0 0, -110 35 0, -110 -35 0, 5 -3 -3, -5 3 3",
  "-15 0 0, 0 0 0, -110 -35 0, -110 35 0, 5 -3 -3, -5 3 3",
  "0 0 0, 0 0 0, 10 0 -5, -70 -40 0, -1 0 -1, 1 0 1",
  "16 20 0, 0 0 0, 4 8 237, 246 0 89, -14 -18 -16, 8 20 4",
  "-10 0 -5, 0 0 0, -105 0 0, -100 0 0, 7 0 0, -46 0 0",
  "-5 18 0, 0 22 0, 8 0 -114, 0 84 111, -111 55 0, 0 23 -13",
  "-10 -20 0, 0 -18 0, 0 0 -112, 8 90 111, 0 0 13, -119 -42 0",
  "-4 67 0, 0 8 0, 16 32 -8, -99 63 0, 0 -75 -8, 4 63 8",
].map((pose) => pose.split(/,? /).map(Number));

/** Turns that differ by fewer degrees than this look the same. */
const CLOSE = 10;
const INVISIBILITY = 14;
const FOREVER = int(2 ** 31 - 1);

/** Java turns each part freely, and Bedrock has 13 poses. */
function nearestPose(pose: Fields, { notes }: Context): number {
  const angles = PARTS.flatMap((part, index) =>
    [0, 1, 2].map((axis) => pose.numbers(part)[axis] ?? POSES[0][index * 3 + axis]),
  );
  const gaps = POSES.map((other) =>
    other.map((angle, index) => 180 - Math.abs((Math.abs(angle - angles[index]) % 360) - 180) || 0),
  );
  const distances = gaps.map((each) => Math.hypot(...each));
  const nearest = distances.indexOf(Math.min(...distances));
  if (Math.max(...gaps[nearest]) > CLOSE) notes.add("Gave an armour stand the nearest of Bedrock's 13 poses");
  return nearest;
}

/** An armour stand's pose. One that is invisible gets the effect, which Bedrock has in place of a setting. */
export function armourStandOf(fields: Fields, context: Context): Compound {
  if (fields.number("Small")) context.notes.add("Made a small armour stand full size");
  if (fields.number("NoGravity") || fields.number("Marker"))
    context.notes.add("Kept an armour stand that floated, which in Bedrock falls if nothing is under it");
  const durations = { Duration: FOREVER, DurationEasy: FOREVER, DurationNormal: FOREVER, DurationHard: FOREVER };
  const unseen = { Id: byte(INVISIBILITY), Amplifier: byte(0), Ambient: byte(0), ShowParticles: byte(0), ...durations };
  return {
    Pose: { PoseIndex: int(nearestPose(fields.child("Pose") ?? new Fields(), context)), LastSignal: int(0) },
    ActiveEffects: fields.number("Invisible") ? [unseen] : undefined,
  };
}
