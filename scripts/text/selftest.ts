import type { Vector3 } from "@minecraft/server";
import { messageOf } from "../session/log";
import { counted } from "./format";
import { type Call, CALLS, WORKED_AROUND } from "./selftest-terms";

/** The things that are edited and brought back. */
export type Fixture = "chest" | "sign" | "door" | "stair";

/** A step of a round trip. */
export type Step = "edit" | "undo" | "redo";

/** How a round trip went. */
export interface RoundTrip {
  /** Whether each fixture came back as it was. */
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
  ticks: "19. Idle ticks",
  fillUpdates: "20. A fill's neighbours",
  families: "21. An old family's name in a filter",
  filterStates: "22. States in a filter",
  lists: "23. A list of cells",
  emptyCell: "24. A structure's empty cell",
  capturedData: "25. A captured chest",
};

/** A behaviour of the game that the self-test asks about. */
export type Point = keyof typeof POINTS;

const FIXTURES: Record<Fixture, string> = { chest: "chest", sign: "sign", door: "door", stair: "waterlogged stair" };

function fixturesOf({ survived, drops }: RoundTrip): string {
  const parts = Object.entries(FIXTURES).map(([key, name]) => `${name} ${survived[key as Fixture] ? "ok" : "FAILED"}`);
  return `${parts.join(", ")}, ${drops === 0 ? "no drops" : `${drops} DROPS`}`;
}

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
      `(${printed} digits for ${wanted}). ${WORKED_AROUND}`,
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
  filteredFill: (wrong: number, cells: number, areUsed: boolean): string =>
    wrong === 0 ? "right" : `FAULTY, with ${wrong} of ${cells} cells wrong${areUsed ? "" : `. ${WORKED_AROUND}`}`,
  searchResults: {
    right: "can be searched and moved",
    empty: `FAULTY, a search of it finds nothing. ${WORKED_AROUND}`,
    inexact: "FAULTY, a search of it finds the wrong cells",
    notMoved: "FAULTY, it cannot be moved, so edits may break attachments or lose sand",
    throws: (error: unknown): string => `FAULTY, a search of it throws (${messageOf(error)}). ${WORKED_AROUND}`,
  },
  ticks: (areEven: boolean, least: number, most: number): string =>
    `${areEven ? "even" : "uneven"}, from ${least} to ${most} ms`,
  fillUpdates: {
    atEnd: "are told at its end",
    eachCell: `FAULTY, they are told after each cell, so a door breaks halfway. ${WORKED_AROUND}`,
  },
  families: (matching: readonly [string, string][]): string =>
    matching.length === 0
      ? "matches only that type"
      : `FAULTY, ${matching.map(([name, relative]) => `${name} matches ${relative}`).join(", ")}. ${WORKED_AROUND}`,
  filterStates: (found: number): string =>
    found === 1 ? "are matched" : `FAULTY, a search for one of two turned logs finds ${found}`,
  lists: (searchesEntries: boolean, fillsEntries: boolean): string => {
    const wrong = [searchesEntries ? [] : "search", fillsEntries ? [] : "fill"].flat();
    return wrong.length === 0
      ? "is searched and filled exactly"
      : `FAULTY, a ${wrong.join(" or a ")} takes other cells`;
  },
  emptyCell: { right: "leaves the world as it is", wrong: "FAULTY, it overwrites the world" },
  capturedData: { right: "keeps its items", wrong: "FAULTY, it loses its items" },
  bareNumber: "a script cannot see this. Type /guide 1, and a syntax error means that a number needs quotes",
  members: (present: string[], missing: string[]): string =>
    `has ${present.join(", ") || "none"}; lacks ${missing.join(", ") || "none"}`,
};

/** The lines of the report. */
export const TEXT = {
  busy: "The self-test is already running. Wait for its report.",
  noRoom: (side: number): string =>
    `The self-test needs an empty, loaded space ${side} blocks on each side nearby, and found none. ` +
    "Run it again under open sky, or give it such a place, as in /selftest 0 200 0.",
  tooFar: (furthest: number): string => `The self-test needs a place within ${counted(furthest, "block")} of 0 0.`,
  noAreas: "The self-test cannot load that place, as the pack's ticking areas are all in use. Try again later.",
  notLoaded: "The self-test cannot run there, as the game did not load the place in time. Try again, or elsewhere.",
  loadingFailed: (error: unknown): string => `The self-test cannot load that place (${messageOf(error)}).`,
  wrongCells: (step: Step, wrong: number, cells: number): string => `the ${step} left ${wrong} of ${cells} cells wrong`,
  disturbed: "Something entered the test area, or it is no longer loaded. Keep clear of it and run the test again.",
  heading: ({ x, y, z }: Vector3): string => `Strata self-test, in the air at ${x} ${y} ${z}`,
  roundTrip: (trip: RoundTrip): string => `Edit and undo: ${fixturesOf(trip)}`,
  trackedTrip: (trip: RoundTrip): string => `Tracked transaction: ${fixturesOf(trip)}`,
  trackedTripFailed: (error: unknown): string => `Tracked transaction: FAILED (${messageOf(error)})`,
  savedTrip: ({ cells, unedited, unrestored }: SavedTrip): string =>
    unedited + unrestored === 0
      ? `Saved history: ${cells} mixed blocks ok`
      : `Saved history: FAILED (of ${cells} mixed blocks, ${unedited} were edited wrongly and ${unrestored} not restored)`,
  savedTripFailed: (error: unknown): string => `Saved history: FAILED (${messageOf(error)})`,
  point: (point: Point, answer: string): string => `${POINTS[point]}: ${answer}`,
  unseen:
    "9. What a crash rolls back, and whether ticking areas outlive a restart: a script cannot see either in one run",
  roundTripFailed: (error: unknown): string => `Edit and undo: FAILED (${messageOf(error)})`,
  pointFailed: (point: Point, error: unknown): string => `${POINTS[point]}: FAILED (${messageOf(error)})`,
  timingsFailed: (calls: readonly Call[], reason: string): string =>
    `Timing ${calls.map((call) => CALLS[call]).join(", ")}: FAILED (${reason})`,
  form: {
    title: "Strata self-test",
    label: "Submit this form to finish the last check.",
    toggle: "This switch does nothing",
  },
};
