import type { JavaRule, JavaStates } from "./java-format";
import { JAVA_TABLE, OTHER_NAMES } from "./java-table";

/** A block under a name that is not its Bedrock id. */
export interface Alias {
  /** Its Bedrock id, without the namespace. */
  readonly name: string;
  /** Its states, if the name is Java's. */
  readonly java?: JavaStates;
}

interface Index {
  aliases: Map<string, Alias>;
  /** By Bedrock name or by ending. */
  states: Map<string, JavaStates>;
}

let index: Index | undefined;

function readTable(): Index {
  const [aliases, states]: [Index["aliases"], Index["states"]] = [new Map(), new Map()];
  for (const [word, name] of OTHER_NAMES.split(" ").map((pair) => pair.split(">"))) aliases.set(word, { name });
  for (const [owners, ...java] of JAVA_TABLE) {
    for (const [word, name] of owners.split(" ").map((pair) => pair.split(">"))) {
      if (name) aliases.set(word, { name, java });
      else states.set(word, java);
    }
  }
  return { aliases, states };
}

/** The blocks by their Java ids, their former ids and their names in the inventory, with `_` between the words. */
export function aliases(): ReadonlyMap<string, Alias> {
  return (index ??= readTable()).aliases;
}

/** The states that Java has for the Bedrock block with a full id. */
export function javaStatesOf(id: string): JavaStates | undefined {
  const { states } = (index ??= readTable());
  let ending = id.startsWith("minecraft:") ? id.slice("minecraft:".length) : "";
  while (ending && !states.has(ending)) ending = ending.replace(/^_?[^_]*/, "");
  return states.get(ending);
}

/** The values of one Java state, with the default first. There are none if these blocks lack it. */
export function javaValues([states]: JavaStates, name: string): string[] {
  return Object.hasOwn(states, name) ? states[name].split(" ") : [];
}

/** Whether any Java block can have a value for a state. */
export function isJavaValue(name: string, value: string): boolean {
  return JAVA_TABLE.some(([, ...java]) => javaValues(java, name).includes(value));
}

/** The Java states that a rule reads. */
export function inputsOf([, javaStates]: JavaRule): string[] {
  return javaStates ? javaStates.split(" ") : [];
}

/** One result of a rule, and the Java states that give it. */
export interface Outcome {
  readonly java: Readonly<Record<string, string>>;
  readonly value: string;
}

/** The results that a rule can give when some Java states are fixed. The first has the defaults for the others. */
export function outcomesOf(java: JavaStates, rule: JavaRule, fixed: Outcome["java"] = {}): Outcome[] {
  const combinations = inputsOf(rule).reduce<Outcome["java"][]>(
    (heads, name) => heads.flatMap((head) => javaValues(java, name).map((value) => ({ ...head, [name]: value }))),
    [{}],
  );
  const values = rule[2].split(" ");
  return combinations
    .map((each, at) => ({ java: each, value: values[at] }))
    .filter((outcome) => Object.entries(outcome.java).every(([name, value]) => (fixed[name] ?? value) === value));
}

/** An id as a result of the rule for `id` changes it. */
export function renamed(id: string, change: string): string {
  const [ending, replacement] = change.split(">");
  return replacement && id.endsWith(ending) ? id.slice(0, -ending.length) + replacement : id;
}
