import type { Vector3 } from "@minecraft/server";
import { MAX_COURSE_WIDTH } from "../../src/index";
import { type Direction, DIRECTIONS, SHORT_DIRECTIONS } from "../session/directions";

/** How a form asks for a number. It offers the number's whole range. */
export interface Asking {
  initial: number;
  /** A value of 0 stands for leaving the parameter out. */
  zeroOmits?: boolean;
  /** A negative number is the same as another direction or command, so none is offered. */
  positive?: boolean;
}

/** One parameter of a command, whose handler receives a `T`. */
export type Parameter<T = unknown> = {
  readonly name: string;
  readonly optional?: boolean;
  /** What a form offers first, for a pattern. */
  readonly preset?: string;
  /** Whether a pattern may hold tall plants. */
  readonly tall?: boolean;
  /** Never set: it carries the type. */
  readonly value?: T;
} & (
  | { readonly kind: "pattern" | "mask" | "word" | "location" }
  | { readonly kind: "integer" | "decimal"; readonly least: number; readonly most: number; readonly asking?: Asking }
  | {
      readonly kind: "choice";
      readonly values: readonly string[];
      readonly offered: readonly string[];
      /** The word that a form asks about with a switch. */ readonly switches?: string;
    }
);

/** A parameter that may be left out. */
export function optional<T>(parameter: Parameter<T>): Parameter<T | undefined> {
  return { ...parameter, optional: true };
}

/** A whole number in a range. */
export function integer(name: string, least: number, most: number, asking?: Asking): Parameter<number> {
  return { kind: "integer", name, least, most, asking };
}

/** A number in a range, which may have a fraction. */
export function decimal(name: string, least: number, most: number, asking?: Asking): Parameter<number> {
  return { kind: "decimal", name, least, most, asking };
}

/**
 * One of some words, which the game completes. Choices with the same name must have the same words. `synonyms` can be
 * typed too, but no form offers them.
 */
export function choice<const T extends string>(
  name: string,
  offered: readonly T[],
  synonyms: readonly T[] = [],
): Parameter<T> {
  return { kind: "choice", name, values: [...offered, ...synonyms], offered };
}

/** The place of one more of some words, which may come in any order. A form has a switch for the word that it `switches`. */
export function option<const T extends string>(
  name: string,
  words: readonly T[],
  switches?: T,
): Parameter<T | undefined> {
  return { kind: "choice", name, values: words, offered: [], switches, optional: true };
}

/** A name. */
export function word(name: string): Parameter<string> {
  return { kind: "word", name };
}

export const pattern: Parameter<string> = { kind: "pattern", name: "pattern" };
export const mask: Parameter<string> = { kind: "mask", name: "mask" };
export const position: Parameter<Vector3 | undefined> = { kind: "location", name: "position", optional: true };
export const direction: Parameter<Direction | undefined> = optional(choice("direction", DIRECTIONS, SHORT_DIRECTIONS));
export const editId = integer("id", 0, 2 ** 31 - 1);
export const force = optional(choice("force", ["force"]));

const STACK_WORDS = ["select", "noair", "entities"] as const;
const MOVE_WORDS = [...STACK_WORDS, "preview"] as const;

export const stackOptions = [
  option("option", STACK_WORDS, "select"),
  option("option2", STACK_WORDS, "noair"),
  option("option3", STACK_WORDS, "entities"),
] as const;
export const moveOptions = [
  option("how", MOVE_WORDS, "select"),
  option("how2", MOVE_WORDS, "noair"),
  option("how3", MOVE_WORDS, "entities"),
  option("how4", MOVE_WORDS),
] as const;
export const withEntities = option("include", ["entities"]);

/** A number of blocks to move something by. */
export const distance = integer("n", -1_000_000, 1_000_000, { initial: 1, positive: true });

/** How far a line or a curve reaches from its middle. */
export const lineThickness = optional(integer("thickness", 0, 256, { initial: 0 }));
/** How many blocks wide a road or a river is. */
export const courseWidth = integer("width", 1, MAX_COURSE_WIDTH, { initial: 3 });

/** How many things stand on every 100 columns. */
export function density(initial: number): Parameter<number | undefined> {
  return optional(decimal("density", 0.1, 100, { initial }));
}

/** How far back to go. */
export const minutesBack = optional(integer("minutes", 1, 2 ** 31 - 1, { initial: 0, zeroOmits: true }));
/** Everywhere, or only in the selection. */
export const scope = optional(choice("scope", ["all", "selection"]));
