import { BlockPermutation, BlockTypes } from "@minecraft/server";
import { type BlockTraits, fallsById, traitsOf, UNKNOWN_TRAITS } from "./block-kinds";
import { BlockStates, withStates } from "./states";

export type { BlockStates } from "./states";

/** A permutation with all that is known of it. There is one object for each, so `===` compares them. */
export interface BlockSpec extends BlockTraits {
  readonly id: string;
  /** As the game reports them, legacy states included. */
  readonly states: BlockStates;
  readonly permutation: BlockPermutation;
  readonly falls: boolean;
  /** Air or liquid: it holds nothing up. */
  readonly open: boolean;
}

const byText = new Map<string, BlockSpec>();
const byRequest = new Map<string, BlockSpec>();
const byHandle = new WeakMap<BlockPermutation, BlockSpec>();

/** Only a rail that slopes needs more than its floor. */
function isLevelRail({ rail_direction: direction }: BlockStates): boolean {
  return typeof direction === "number" && (direction < 2 || direction > 5);
}

/** The spec of a permutation. */
export function specOf(permutation: BlockPermutation): BlockSpec {
  let spec = byHandle.get(permutation);
  if (spec) return spec;
  // The game does not promise one handle for each permutation, so a new handle is identified by its contents.
  const { id } = permutation.type;
  const states = permutation.getAllStates();
  const text = id + JSON.stringify(states);
  spec = byText.get(text);
  if (!spec) {
    // A block of a type that the game does not list could not be resolved again after a restart.
    const traits = BlockTypes.get(id) ? traitsOf(id) : UNKNOWN_TRAITS;
    const open = traits.kind === "air" || traits.kind === "liquid";
    const unpredictable = traits.unpredictable && !isLevelRail(states);
    spec = { ...traits, unpredictable, id, states, permutation, falls: fallsById(id), open };
    byText.set(text, spec);
  }
  byHandle.set(permutation, spec);
  return spec;
}

/**
 * The spec of a type with some states; the others take their defaults. The type is always the one asked for: see
 * {@link withStates} for the states that are passed over. Throws if the game knows no such block.
 */
export function resolveSpec(id: string, states: BlockStates = {}): BlockSpec {
  const text = id + JSON.stringify(states);
  let spec = byRequest.get(text);
  if (!spec) byRequest.set(text, (spec = specOf(withStates(BlockPermutation.resolve(id), states))));
  return spec;
}

let airSpec: BlockSpec | undefined;
let stoneSpec: BlockSpec | undefined;

/** The spec of air. */
export function air(): BlockSpec {
  return (airSpec ??= resolveSpec("minecraft:air"));
}

/** The block that holds a cell for a moment: solid, dry and without data. */
export function standIn(): BlockSpec {
  return (stoneSpec ??= resolveSpec("minecraft:stone"));
}
