import { type BlockSpec, resolveSpec } from "./block-spec";
import { partnerFace } from "./supports";
import { currentStates, type StateValue } from "./states";

type Swap = readonly [StateValue, StateValue];

const EITHER_WAY: Swap[] = [[true, false]];
const UP_DOWN: Swap[] = [["up", "down"]];

/** The values that change places when a block is turned upside down, for each state that has such. */
const SWAPS: Record<string, readonly Swap[]> = {
  upside_down_bit: EITHER_WAY,
  "minecraft:vertical_half": [["top", "bottom"]],
  facing_direction: [[0, 1]],
  "minecraft:facing_direction": UP_DOWN,
  "minecraft:block_face": UP_DOWN,
  attachment: [["standing", "hanging"]],
  lever_direction: [
    ["up_north_south", "down_north_south"],
    ["up_east_west", "down_east_west"],
  ],
};

/** The states that tell the halves of a door or a tall plant apart. The half that is now below must be the lower. */
const HALVES: typeof SWAPS = { upper_block_bit: EITHER_WAY, sea_grass_type: [["double_top", "double_bot"]] };

/** On other blocks these states mean something else, or have no second value that works. */
const ALWAYS_UPRIGHT = /_stem$|_terracotta$|ladder$|wall_(sign|banner)$|double_.*slab$/;
const HANGS_OR_STANDS = /lantern$|dripstone$|_spike$/;

/** A block, upside down. One that has no such form, like a torch or a carpet, stays as it is. */
export function upturnSpec(spec: BlockSpec): BlockSpec {
  if (ALWAYS_UPRIGHT.test(spec.id)) return spec;
  const swaps = {
    ...SWAPS,
    ...(partnerFace(spec) && HALVES),
    ...(HANGS_OR_STANDS.test(spec.id) && { hanging: EITHER_WAY }),
  } as typeof SWAPS;
  const states = currentStates(spec.permutation);
  const changes = Object.entries(states).flatMap(([name, value]): [string, StateValue][] => {
    // The two lowest bits of a lichen's faces are down and up.
    if (name === "multi_face_direction_bits") return [[name, (Number(value) % 4) % 3 ? Number(value) ^ 3 : value]];
    const pair = swaps[name]?.find((values) => values.includes(value));
    return pair ? [[name, pair[1 - pair.indexOf(value)]]] : [];
  });
  return changes.length > 0 ? resolveSpec(spec.id, { ...states, ...Object.fromEntries(changes) }) : spec;
}
