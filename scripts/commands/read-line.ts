import type { Vector3 } from "@minecraft/server";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { generalText } from "../text/index";
import { type Command, usageOf } from "./command";

const WORD = /"((?:\\.|[^"\\])*)"|\S+/g;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)$/;

/** The words of a line, of which those in double quotes may hold spaces. */
export function wordsOf(line: string): string[] {
  return Array.from(line.matchAll(WORD), ([word, quoted]) => quoted?.replace(/\\(.)/g, "$1") ?? word);
}

/** The values that the game would give a command for some words. */
export function valuesFor(actor: Actor, command: Command, given: readonly string[]): unknown[] {
  const words = [...given];
  const misfit = (): Refusal => new Refusal(generalText.badArguments(usageOf(command)));
  const number = (word = ""): number => {
    if (!NUMBER.test(word)) throw misfit();
    return Number(word);
  };
  const coordinate = (axis: keyof Vector3): number => {
    const word = words.shift();
    return word?.startsWith("~") ? actor.position()[axis] + number(word.slice(1) || "0") : number(word);
  };
  const values: unknown[] = [];
  for (const { kind, optional } of command.parameters) {
    if (words.length === 0 && optional) break;
    if (words.length === 0) throw misfit();
    if (kind === "location") values.push({ x: coordinate("x"), y: coordinate("y"), z: coordinate("z") });
    else values.push(kind === "integer" || kind === "decimal" ? number(words.shift()) : words.shift());
    if (kind === "integer" && !Number.isInteger(values.at(-1))) throw misfit();
  }
  if (words.length > 0) throw misfit();
  return values;
}
