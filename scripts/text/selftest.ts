import type { Vector3 } from "@minecraft/server";
import { messageOf } from "../session/log";
import { counted } from "./format";

/** The things that are edited and brought back. */
export type Fixture = "chest" | "sign" | "door" | "stair";

/** How the round trip went. */
export interface RoundTrip {
  /** Whether the edit replaced each fixture and the undo brought it back as it was. */
  survived: Record<Fixture, boolean>;
  /** How many item stacks fell to the ground. */
  drops: number;
}

/** How the round trip through a saved history went, in cells. */
export interface SavedTrip {
  cells: number;
  /** Those that the edits did not change as they should. */
  unedited: number;
  /** Those that the undo did not bring back. */
  unrestored: number;
}

const POINTS = {
  capture: "1. Capturing unloaded chunks",
  sameBlock: "2. Placing over the same block",
  editedCell: "3. An edited structure cell",
  water: "4. Waterlogging",
  fillResult: "5. A fill's result",
  fillCap: "6. The fill limit",
  mirror: "7. Mirror X",
  overlap: "8. Overlapping ticking chunks",
  labels: "10. Form labels",
  bigInt: "11. Printing a BigInt",
  legacyStates: "12. Legacy states",
  breaks: "13. An unsupported block",
  filteredFill: "14. Filtered fills",
  bareNumber: "15. A bare number as a name",
  members: "16. Newer API members",
  otherPacks: "17. Another pack's structures",
  searchResults: "18. A search's result",
};

/** A behaviour of the game that the self-test asks about. */
export type Point = keyof typeof POINTS;

const CALLS = {
  getBlock: "getBlock",
  setBlock: "set a block",
  getter: "getter",
  fill: "fill/cell",
  capture: "capture/cell",
  place: "place/cell",
  scan: "scan/cell",
  copy: "copy/cell",
  list: "list/entry",
  property: "property/byte",
};

/** A call that the self-test times. */
export type Call = keyof typeof CALLS;

const FIXTURES: Record<Fixture, string> = { chest: "chest", sign: "sign", door: "door", stair: "waterlogged stair" };

/** What the probes can find. */
export const ANSWERS = {
  unknown: "could not be tried here",
  capture: {
    throws: (error: unknown): string => `throws (${messageOf(error)})`,
    air: "gives air",
    other: (id: string | undefined): string => `gives ${id ?? "an empty cell"}`,
  },
  sameBlock: {
    replaces: "replaces its data",
    keeps: "keeps the old data",
    merges: "merges the old data and the new",
    empties: "loses the old data and the new",
  },
  editedCell: { keeps: "keeps its data", drops: "drops its data" },
  water: (afterFill: boolean, afterPlace: boolean): string =>
    `a fill ${afterFill ? "keeps" : "clears"} it, a placement ${afterPlace ? "keeps" : "clears"} it`,
  fillResult: { includes: "includes unchanged cells", omits: "omits unchanged cells" },
  fillCap: {
    entries: "counts a list's entries",
    box: (error: unknown): string => `counts a list's bounding box (${messageOf(error)})`,
  },
  mirror: {
    known: (axis: "x" | "z", first: "mirror" | "rotation"): string => `reverses ${axis}, and the ${first} comes first`,
    other: (mirrored: string, turned: string): string => `takes 1,0 to [${mirrored}], and with a turn to [${turned}]`,
  },
  overlap: { once: "count once", twice: "count twice" },
  labels: {
    slot: "take a slot in the answer",
    noSlot: "take no slot in the answer",
    unanswered: "not tested, as the form was not submitted",
    follows: "submit the form that opens next to find out, or close it to skip this",
    needsPlayer: "not tested, as that takes a player",
  },
  otherPacks: {
    found: "can be read",
    missing: (id: string): string => `FAULTY, ${id} cannot be read, so imported builds will not load`,
    none: "not tested, as no pack of imported builds is active",
  },
  bigInt: {
    right: "right",
    wrong: (printed: number, wanted: number): string =>
      `FAULTY, ${printed < wanted ? "cut short" : printed > wanted ? "padded" : "garbled"} ` +
      `(${printed} digits for ${wanted}). Strata works around this`,
    unusable: "FAULTY even at the length that Strata prints, so its saved history is not safe",
  },
  legacyStates: {
    variant: (id: string | undefined): string => (id ? `color=red turns white wool into ${id}` : "wool has no color"),
    oldWins: "of two mirrored names the old one wins",
    newWins: "of two mirrored names the new one wins",
    noMirror: "a slab has no top_slot_bit",
    throws: (error: unknown): string => `two mirrored names in conflict throw (${messageOf(error)})`,
    misread: "FAILED, as Strata cannot tell them from today's",
  },
  breaks: {
    atOnce: "breaks within the write",
    later: (ticks: number): string => `breaks later, after ${counted(ticks, "tick")}`,
    stays: (ticks: number): string => `is still there after ${counted(ticks, "tick")}`,
  },
  filteredFill: (wrong: number, cells: number): string =>
    wrong === 0 ? "right" : `FAULTY, with ${wrong} of ${cells} cells wrong`,
  searchResults: (searches: boolean, moves: boolean): string =>
    searches && moves
      ? "can be searched and moved"
      : `FAULTY, it cannot be ${searches ? "moved" : "searched"}, so edits may break attachments or lose sand`,
  bareNumber: "a script cannot see this. Type /guide 1, and a syntax error means that a number needs quotes",
  members: (present: string[], missing: string[]): string =>
    `has ${present.join(", ") || "none"}; lacks ${missing.join(", ") || "none"}`,
};

/** The lines of the report. */
export const TEXT = {
  busy: "The self-test is already running. Wait for its report.",
  noRoom: (side: number): string =>
    `The self-test needs an empty, loaded space ${side} blocks on each side nearby, and found none. ` +
    "Go somewhere under open sky and run it again.",
  disturbed: "Something entered the test area, or it is no longer loaded. Keep clear of it and run the test again.",
  heading: ({ x, y, z }: Vector3): string => `Strata self-test, in the air at ${x} ${y} ${z}`,
  roundTrip: ({ survived, drops }: RoundTrip): string => {
    const parts = Object.entries(FIXTURES).map(
      ([key, name]) => `${name} ${survived[key as Fixture] ? "ok" : "FAILED"}`,
    );
    return `Edit and undo: ${parts.join(", ")}, ${drops === 0 ? "no drops" : `${drops} DROPS`}`;
  },
  savedTrip: ({ cells, unedited, unrestored }: SavedTrip): string =>
    unedited + unrestored === 0
      ? `Saved history: ${cells} mixed blocks ok`
      : `Saved history: FAILED (of ${cells} mixed blocks, ${unedited} were edited wrongly and ${unrestored} not restored)`,
  savedTripFailed: (error: unknown): string => `Saved history: FAILED (${messageOf(error)})`,
  point: (point: Point, answer: string): string => `${POINTS[point]}: ${answer}`,
  unseen:
    "9. What a crash rolls back, and whether ticking areas outlive a restart: a script cannot see either in one run",
  timings: (costs: readonly [Call, number][]): string =>
    `Microseconds: ${costs.map(([call, cost]) => `${CALLS[call]} ${Number(cost.toPrecision(2))}`).join(", ")}`,
  roundTripFailed: (error: unknown): string => `Edit and undo: FAILED (${messageOf(error)})`,
  pointFailed: (point: Point, error: unknown): string => `${POINTS[point]}: FAILED (${messageOf(error)})`,
  timingsFailed: (error: unknown): string => `Timings: FAILED (${messageOf(error)})`,
  form: {
    title: "Strata self-test",
    label: "Submit this form to finish the last check.",
    toggle: "This switch does nothing",
  },
};
