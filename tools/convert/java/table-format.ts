// The layout of table.json, which `npm run data` writes. Ids have no namespace.

/** The value of a Bedrock block state. */
export type StateValue = boolean | number | string;

/**
 * Something that follows from a few of a Java block's properties. `values` has an entry for each combination of theirs,
 * with the last property changing fastest.
 */
export interface Choice<T> {
  by: string[];
  values: T[];
}

/** Java blocks that have the same properties and translate in the same way. */
export interface BlockFamily {
  /** The Bedrock ids that each may become. An empty list stands for its own id. */
  blocks: Record<string, string[]>;
  /** The values of each property, with the default first. */
  properties: Record<string, string[]>;
  /** The place in a block's list of Bedrock ids. */
  id: Choice<number>;
  /** `null` where that Bedrock block has no such state. */
  states: Record<string, Choice<StateValue | null>>;
}

/** The whole file. */
export interface JavaTable {
  sources: string;
  /** The `version` that the game gives to blocks with these ids and states. */
  blockVersion: number;
  families: BlockFamily[];
  /** The Bedrock blocks that the oldest game that runs Strata lacks. */
  newBlocks: string[];
  /** Bedrock's items. */
  items: string[];
  /** The Bedrock item for each Java item that places a block with another id there. */
  blockItems: Record<string, string>;
  /** The block for each numeric id and data value of Java 1.12, as in `"35:14"`. */
  numericBlocks: Record<string, string>;
  /** The item for each numeric id and damage value. */
  numericItems: Record<string, string>;
  /** The numeric id of each item name of Java 1.12. */
  itemNumbers: Record<string, number>;
  /** Bedrock's number for each enchantment. */
  enchantments: Record<string, number>;
  /** The name of each numbered enchantment of Java 1.12. */
  numericEnchantments: Record<string, string>;
}
