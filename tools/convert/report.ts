import type { Vector } from "../vector";
import { sizeText } from "./grid";

/** What people are told of a build. */
export interface Report {
  format: string;
  size: Vector;
  /** How many cells hold something other than air. */
  blocks: number;
  /** What was left out or changed. */
  notes: string[];
}

/** A report's first line, without the name. */
export function summaryOf({ size, blocks, format }: Report): string {
  return `${sizeText(size)}, ${blocks.toLocaleString("en")} ${blocks === 1 ? "block" : "blocks"}, ${format}`;
}
