/**
 * How some Java states decide one Bedrock state. `values` has a word for each combination of theirs, with the last
 * state changing fastest. For the state `id`, a word is `=` or a change to the block's name, such as
 * `slab>double_slab`. A rule that `identifies` tells this Java block from others that are the same Bedrock type.
 */
export type JavaRule = readonly [state: string, javaStates: string, values: string, identifies?: true];

/** The states of some Java blocks, each with its values and the default first, and what they mean in Bedrock. */
export type JavaStates = readonly [states: Readonly<Record<string, string>>, rules: readonly JavaRule[]];

/**
 * Some Java states, and who has them. A word of `owners` is a Bedrock name, an ending such as `_stairs` for the names
 * that no longer word covers, or a name that only Java has along with its block, such as `cobweb>web`.
 */
export type JavaRow = readonly [owners: string, ...JavaStates];

/** Java names whose colour or plant Bedrock keeps in a block entity, which scripts cannot write. */
export const NEEDS_DATA: readonly (readonly [RegExp, string])[] = [
  [/_wall_banner$/, "wall_banner"],
  [/_banner$/, "standing_banner"],
  [/_bed$/, "bed"],
  [/^potted_/, "flower_pot"],
];
