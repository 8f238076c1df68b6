import { type Call, CALLS, pricesIn } from "../../scripts/text/selftest-terms";
import { COST } from "../../test/engine/meter";

/** What the headless engine charges for each call that the self-test times, in microseconds. */
const ENGINE_PRICES: Record<Call, number> = {
  getBlock: COST.getBlock,
  setBlock: COST.setBlock,
  getter: COST.call,
  fill: COST.fillCell,
  capture: COST.captureCell,
  place: COST.placeCell,
  search: COST.search + COST.filterEntry,
  filter: COST.filterEntry,
  scan: COST.scanCell,
  scanList: COST.scanListEntry,
  copy: COST.copyCell,
  list: COST.listEntry,
  structureIds: COST.call,
  property: COST.propertyByte,
};

/** The prices in a self-test's report beside the engine's, as a Markdown table. It has no lines if there are none. */
export function priceTable(selfTest: string[]): string[] {
  const rounded = (value: number, digits: number): string => String(Number(value.toPrecision(digits)));
  const rows = [...pricesIn(selfTest)].map(([call, price]) => [
    CALLS[call],
    rounded(price, 2),
    rounded(ENGINE_PRICES[call], 3),
    rounded(price / ENGINE_PRICES[call], 2),
  ]);
  if (rows.length === 0) return [];
  const heading = ["Microseconds", "This server", "Headless engine", "Ratio"];
  const widths = heading.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column].length)));
  const rule = widths.map((width, column) => (column === 0 ? "-" : ":").padStart(width, "-"));
  const padded = (text: string, column: number): string =>
    column === 0 ? text.padEnd(widths[0]) : text.padStart(widths[column]);
  return [heading, rule, ...rows].map((row) => `| ${row.map(padded).join(" | ")} |`);
}
