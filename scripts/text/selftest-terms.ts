// The parts of the self-test's report that `npm run verify` reads back. This file runs in Node too, so it imports nothing.

/** The calls that are timed, as the report names them. */
export const CALLS = {
  getBlock: "getBlock",
  setBlock: "set a block",
  getter: "getter",
  fill: "fill/cell",
  capture: "capture/cell",
  place: "place/cell",
  search: "search",
  filter: "filter/name",
  scan: "scan/cell",
  scanList: "scan a list/cell",
  copy: "copy/cell",
  list: "list/entry",
  structureIds: "list structures",
  property: "property/byte",
};

/** A call that the self-test times. */
export type Call = keyof typeof CALLS;

const PRICES = "Microseconds: ";

/** Ends the line of a fault of the game that does Strata no harm. */
export const WORKED_AROUND = "Strata works around this";

/** The prices in a report, in microseconds. */
export function pricesIn(report: readonly string[]): Map<Call, number> {
  const listed =
    report
      .find((line) => line.startsWith(PRICES))
      ?.slice(PRICES.length)
      .split(", ") ?? [];
  const byName = new Map(listed.map((item) => [item.replace(/ \S+$/, ""), Number(item.split(" ").at(-1))]));
  return new Map(
    Object.entries(CALLS).flatMap(([call, name]) => (byName.has(name) ? [[call as Call, byName.get(name)!]] : [])),
  );
}

/** The report's line of prices. */
export function pricesLine(costs: readonly [Call, number][]): string {
  return PRICES + costs.map(([call, cost]) => `${CALLS[call]} ${Number(cost.toPrecision(2))}`).join(", ");
}
