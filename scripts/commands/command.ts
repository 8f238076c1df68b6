import { BlockSyntaxError, parsePattern } from "../../src/index";
import { withHandFixed } from "../actions/hand";
import type { Actor } from "../session/actor";
import { perform, performInAnyMode, type Timing } from "../session/perform";
import { Refusal } from "../session/refusal";
import { about, generalText, type groupNames } from "../text/index";
import type { Parameter } from "./parameters";

export type Group = keyof typeof groupNames;

/** A command as it is written down. Its label and description are in `about`, under its name. */
interface Declaration<Values extends unknown[]> {
  readonly name: keyof typeof about;
  readonly group: Group;
  readonly parameters: { readonly [Index in keyof Values]: Parameter<Values[Index]> };
  /** Arguments that work, given a selection and a clipboard. */
  readonly example: string;
  /** It makes a new edit, which one `/undo` takes back. */
  readonly edits?: boolean;
  /** Refuses an actor who lacks the selection or clipboard that it works on, so that a form need not ask in vain. */
  readonly needs?: (actor: Actor) => unknown;
  /** `work` by default. */
  readonly timing?: Timing;
  /** Players can run it in play mode. */
  readonly worksInPlayMode?: boolean;
  run(actor: Actor, ...values: Values): void | Promise<void>;
}

/** A command. Registration, the guide, the reference and most forms are made from these. */
export interface Command<Values extends unknown[] = unknown[]> extends Declaration<Values> {
  readonly label: string;
  readonly description: string;
}

/** Completes a declaration, and types its handler from its parameters. */
export function command<Values extends unknown[] | []>(declaration: Declaration<Values>): Command<Values> {
  const [label, description] = about[declaration.name];
  return { ...declaration, label, description };
}

/** How a command is typed, with `<>` around what it needs and `[]` around what it may have. */
export function usageOf({ name, parameters }: Command): string {
  const listOf = (parameter: Parameter | undefined): string | undefined =>
    parameter?.kind === "choice" ? parameter.values.join("|") : undefined;
  const words = parameters.flatMap((parameter, index) => {
    // Options that come in any order are written once.
    if (listOf(parameter) && listOf(parameter) === listOf(parameters[index - 1])) return [];
    if (listOf(parameter) && listOf(parameter) === listOf(parameters[index + 1])) return `[${listOf(parameter)}]…`;
    const listed = parameter.kind === "choice" && parameter.values.length <= 7;
    const text = listed ? parameter.values.join("|") : parameter.kind === "location" ? "x y z" : parameter.name;
    return parameter.optional ? `[${text}]` : `<${text}>`;
  });
  return [`/${name}`, ...words].join(" ");
}

function check(parameter: Parameter, value: unknown): void {
  if (typeof value === "number" && "least" in parameter && !(value >= parameter.least && value <= parameter.most)) {
    throw new Refusal(generalText.outOfRange(parameter.name, parameter.least, parameter.most, value));
  }
  // Through runCommand, the game passes on words that are not in the list.
  if (typeof value === "string" && parameter.kind === "choice" && !parameter.values.includes(value)) {
    throw new Refusal(generalText.notAChoice(value, parameter.values));
  }
}

function isPattern(text: string): boolean {
  try {
    parsePattern(text);
    return true;
  } catch (error) {
    if (error instanceof BlockSyntaxError) return false;
    throw error;
  }
}

/** The name that the game split into two arguments, as it does in `/replace Oak Planks`. */
function splitName(values: readonly unknown[]): string | undefined {
  const words = values.map((value) => (typeof value === "string" && /^[a-z]+$/i.test(value) ? value : undefined));
  return words
    .flatMap((word, index) => (word && words[index + 1] ? `${word} ${words[index + 1]}` : []))
    .find(isPattern);
}

/** A mask may be kept for later, so its `hand` is fixed now. */
function settled(actor: Actor, parameter: Parameter | undefined, value: unknown): unknown {
  if (parameter?.kind !== "mask" || typeof value !== "string") return value;
  return withHandFixed(actor, value, actor.held?.startsWith("strata:") === true);
}

/** Runs a command for an actor, whether it was typed, clicked or chosen in a form. */
export function invoke<Values extends unknown[]>(actor: Actor, target: Command<Values>, ...values: Values): void {
  const action = async (): Promise<void> => {
    target.parameters.forEach((parameter, index) => check(parameter, values[index]));
    try {
      await target.run(actor, ...(values.map((value, at) => settled(actor, target.parameters[at], value)) as Values));
    } catch (error) {
      const name = error instanceof BlockSyntaxError && !actor.form ? splitName(values) : undefined;
      throw name ? new Refusal(`${(error as Error).message} ${generalText.needsQuotes(name)}`) : error;
    }
  };
  (target.worksInPlayMode ? performInAnyMode : perform)(actor, action, target.timing);
}
