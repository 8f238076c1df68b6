import { PNG } from "pngjs";
import { draw } from "../../tools/picture/draw";
import { ScenarioError } from "./errors";
import { type Box, sizeOf } from "./world/box";
import { AIR, permutationOf } from "./world/palette";
import { type BlockStore } from "./world/store";

const LONGEST_SIDE = 1024;

/** An isometric PNG of a box, seen from above its south-east corner, on a transparent background. */
export function render(store: BlockStore, box: Box): Buffer {
  const size = sizeOf(box);
  if (Math.max(size.x, size.y, size.z) > LONGEST_SIDE)
    throw new ScenarioError(`A picture's side is at most ${LONGEST_SIDE} blocks`);
  const { width, height, pixels } = draw(size, store.read(box), (cell) => {
    const { id, states, shape, support } = permutationOf(cell);
    return cell === AIR ? undefined : { id, states, collides: shape !== "none", heldAt: support?.offsets[0] };
  });
  return PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(pixels) }));
}
