import { PNG } from "pngjs";
import { draw } from "../../tools/picture/draw";
import { type Particle } from "./client/screen";
import { ScenarioError } from "./errors";
import { type Box, plus, sizeOf } from "./world/box";
import { AIR, permutationOf } from "./world/palette";
import { type BlockStore } from "./world/store";

const LONGEST_SIDE = 1024;
const PARTICLE_COLOURS: Record<string, number> = {
  "minecraft:blue_flame_particle": 0x2fb4ff,
  "minecraft:basic_flame_particle": 0xff9a2e,
  "minecraft:villager_happy": 0x22c93c,
};

/** An isometric PNG of a box, seen from above its south-east corner, on a transparent background. */
export function render(store: BlockStore, box: Box, particles: readonly Particle[] = []): Buffer {
  const size = sizeOf(box);
  if (Math.max(size.x, size.y, size.z) > LONGEST_SIDE)
    throw new ScenarioError(`A picture's side is at most ${LONGEST_SIDE} blocks`);
  const sparks = particles
    .map(({ effect, location }) => ({ at: plus(location, box.min, -1), colour: PARTICLE_COLOURS[effect] ?? 0xffffff }))
    .filter(({ at }) => (["x", "y", "z"] as const).every((axis) => at[axis] >= 0 && at[axis] <= size[axis]));
  const blockOf = (cell: number) => {
    const { id, states, shape, support } = permutationOf(cell);
    return cell === AIR ? undefined : { id, states, collides: shape !== "none", heldAt: support?.offsets[0] };
  };
  const { width, height, pixels } = draw(size, store.read(box), blockOf, undefined, sparks);
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(pixels) }));
}
