import type { BlockSpec } from "../../blocks/block-spec";
import type { BlockStates, StateValue } from "../../blocks/states";

/** A block as it was named. All states are under today's Bedrock names. */
export interface NamedBlock {
  /** The block, with defaults for the states that were not named. */
  readonly spec: BlockSpec;
  /** The states that were named. */
  readonly named: BlockStates;
  /** The types that the name fits. Java's `repeater` is two of Bedrock's. */
  readonly types: readonly string[];
  /** The values that fit, for each state that the name limits. Java's `wall_torch` faces any of four ways. */
  readonly fitting: Readonly<Record<string, readonly StateValue[]>>;
  /** Whether it stands in water, if that was said. */
  readonly wet?: boolean;
}

/** What a block is named for: to be written, or to be looked for. */
export type Purpose = "pattern" | "mask";

/** A block with none of its states named. */
export function anyStates(spec: BlockSpec): NamedBlock {
  return { spec, named: {}, types: [spec.id], fitting: {} };
}
