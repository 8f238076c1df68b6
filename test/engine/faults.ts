/**
 * Ways in which a game could break something that is documented but that nobody has measured. Unlike a quirk, a fault
 * need not be survivable: a pack may refuse to work under one, so no seed sets them.
 */
export const FAULTS = [
  /** Searching a list that the game returned throws. */
  "returnedListsThrow",
  /** Searching a list that the game returned finds nothing. */
  "returnedListsAreEmpty",
  /** A search of a list looks at all of its bounding box. */
  "searchesTakeListsAsBoxes",
  /** A fill of a list writes all of its bounding box. */
  "fillsTakeListsAsBoxes",
  /** A permutation in a filter matches every block of its type. */
  "filtersIgnoreStates",
  /** An empty cell of a structure is placed as air. */
  "emptyCellsPlaceAir",
  /** A captured structure has no block data. */
  "capturesLoseData",
] as const;

export type Fault = (typeof FAULTS)[number];
