import type { Vector } from "../vector";
import { sizeText } from "./grid";

/** What people are told of a build. */
export interface Report {
  format: string;
  size: Vector;
  /** How many cells hold something other than air. */
  blocks: number;
  entities: number;
  /** What was left out or changed. */
  notes: string[];
}

/** A number with its noun. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** A report's first line, without the name. */
export function summaryOf({ size, blocks, entities, format }: Report): string {
  const others = entities > 0 ? [counted(entities, "entity", "entities")] : [];
  return [sizeText(size), counted(blocks, "block"), ...others, format].join(", ");
}

/** What to say of a build that is probably not what its user hoped for. */
export function warningOf({ blocks, entities }: Report): string | undefined {
  return blocks + entities === 0 ? "It holds nothing but air. Placing it only clears away what is there." : undefined;
}
