import { seededBytes } from "./random";

/** Behaviours of the game that nobody has measured. A pack must be right under every value of each. */
export interface Quirks {
  /** Capturing unloaded chunks throws. Otherwise it yields air. */
  captureUnloadedThrows: boolean;
  /** A fill or a placement over a block of the same type keeps the old block data. Otherwise it replaces it. */
  sameBlockKeepsData: boolean;
  /** An edited structure cell keeps its block data. Otherwise it drops it. */
  editedCellKeepsData: boolean;
  /** Fills and placements keep the water that a cell holds. Otherwise they clear it. */
  writesKeepWater: boolean;
  /** A fill's result includes cells that already held the block. */
  fillReportsUnchanged: boolean;
  /** The fill cap counts a list's bounding box. Otherwise it counts its entries. */
  fillCapCountsBox: boolean;
  /** `place` mirrors first and `X` reverses x. Otherwise it rotates first and `X` reverses z. */
  mirrorFirst: boolean;
  /** A chunk in two ticking areas counts twice, as the typings say. The game counts it once, so no seed sets this. */
  overlapCountsTwice: boolean;
  /** Ticking areas outlive a restart. */
  areasSurviveRestart: boolean;
  /** In a crash, chunks, structures and properties each roll back or not. Otherwise all three roll back. */
  crashSplitsSave: boolean;
  /** Labels, headers and dividers of a modal form take a slot in `formValues`. */
  labelsTakeSlots: boolean;
  /** How `toString`, in a radix that is a power of two, prints a BigInt whose length in bits is a multiple of 64. */
  bigIntPrinting: "right" | "cut" | "padded";
  /** When `resolve` gets both names of a mirrored state, the old one wins. Otherwise the new one does. */
  oldStateWins: boolean;
  /** An unsupported block breaks on a later tick. Otherwise it breaks within the write. */
  breaksLater: boolean;
  /** Before 1.26.40 a filtered fill is wrong. */
  filteredFillsWrong: boolean;
  /** A bare number passes as a command's string parameter. */
  numberPassesAsString: boolean;
  /** An item starts to charge even if a pack cancels its click on a block. */
  cancelledClickCharges: boolean;
  /** A fill tells neighbours after each cell, and a lone half of a door or bed breaks at once. Otherwise at its end. */
  fillUpdatesEachCell: boolean;
  /** A filter for `stone`, `dirt`, `sand` or another old family's name matches the whole family. */
  filtersMatchFamilies: boolean;
  /** A fifth of the ticks start up to 7 ms late, and the next is early by as much. */
  unevenTicks: boolean;
  /** Each kind of charge is multiplied by its own seeded factor, from 0.5 to 3. */
  pricesDiffer: boolean;
  /** `Container.setItem` cuts an overfull stack down. No pack could then put one back in its slot, so no seed sets this. */
  slotsCutStacks: boolean;
}

export const DEFAULT_QUIRKS: Readonly<Quirks> = {
  captureUnloadedThrows: false,
  sameBlockKeepsData: false,
  editedCellKeepsData: false,
  writesKeepWater: false,
  fillReportsUnchanged: false,
  fillCapCountsBox: false,
  mirrorFirst: false,
  overlapCountsTwice: false,
  areasSurviveRestart: false,
  crashSplitsSave: false,
  labelsTakeSlots: true,
  bigIntPrinting: "right",
  oldStateWins: true,
  breaksLater: true,
  filteredFillsWrong: false,
  numberPassesAsString: true,
  cancelledClickCharges: true,
  fillUpdatesEachCell: false,
  filtersMatchFamilies: false,
  unevenTicks: false,
  pricesDiffer: false,
  slotsCutStacks: false,
};

/**
 * A switch reads the seed's byte at its own place in the list, but for these. With them seeds 1 to 8 set every switch
 * each way, and give all four pairs of `fillUpdatesEachCell` and `breaksLater`.
 */
const OTHER_BYTES: Record<string, number> = { fillUpdatesEachCell: 18, filtersMatchFamilies: 17, pricesDiffer: 22 };

/** Every switch from a seed, or the defaults with some switches changed. */
export function resolveQuirks(choice: number | string | Partial<Quirks> = {}): Quirks {
  if (typeof choice === "object") return { ...DEFAULT_QUIRKS, ...choice };
  const bytes = seededBytes("quirks", choice);
  const pick = (name: string, byte: number): unknown =>
    name === "bigIntPrinting" ? ["right", "cut", "padded"][byte % 3] : byte >= 128;
  const picked = Object.keys(DEFAULT_QUIRKS).map((name, i) => [name, pick(name, bytes[OTHER_BYTES[name] ?? i])]);
  return { ...(Object.fromEntries(picked) as Quirks), overlapCountsTwice: false, slotsCutStacks: false };
}
