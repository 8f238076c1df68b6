// Reads what minecraft-data says of Java's blocks, and of the Bedrock block for each of their states.
import { join } from "node:path";
import { readJson } from "../sources";

/** The releases whose data is read. The mapping is published for fewer releases than the blocks are. */
export const JAVA_VERSION = "26.1";
export const MAPPING_VERSION = "1.26.30";

/** States by name, with their values as text. */
export type States = Record<string, string>;

/** One state of a Java block, and the Bedrock block for it. */
export interface Mapping {
  java: States;
  name: string;
  bedrock: States;
}

/** A block of Java Edition. Its default state is the first of its mappings. */
export interface JavaBlock {
  name: string;
  displayName: string;
  mappings: Mapping[];
}

interface DataBlock {
  name: string;
  displayName: string;
  defaultState: number;
  minStateId: number;
  states: { name: string; values?: string[] }[];
}

/** Splits `minecraft:name[state=value,…]`. */
export function parseBlock(text: string): [name: string, states: States] {
  const [, name, states = ""] = /^minecraft:([^[]+)(?:\[(.*)\])?$/.exec(text)!;
  return [name, Object.fromEntries(states ? states.split(",").map((pair) => pair.split("=")) : [])];
}

/** Java numbers a block's states with the last changing fastest, and `true` before `false`. */
function defaultsOf({ defaultState, minStateId, states }: DataBlock): States {
  const defaults: States = {};
  let rest = defaultState - minStateId;
  for (const { name, values = ["true", "false"] } of states.toReversed()) {
    defaults[name] = values[rest % values.length];
    rest = Math.floor(rest / values.length);
  }
  return defaults;
}

function dataIn(folder: string): string {
  return join(folder, "node_modules", "minecraft-data", "minecraft-data", "data");
}

/** The published Bedrock block for each state of each Java block, both as text. */
function readMapping(folder: string): [java: string, bedrock: string][] {
  return Object.entries(readJson<States>(dataIn(folder), "bedrock", MAPPING_VERSION, "blocksJ2B.json"));
}

/** Every block of Java Edition, from the packages in a folder. */
export function readJavaBlocks(folder: string): JavaBlock[] {
  const byName = new Map<string, Mapping[]>();
  for (const [from, to] of readMapping(folder)) {
    const [[javaName, java], [name, bedrock]] = [parseBlock(from), parseBlock(to)];
    if (!byName.has(javaName)) byName.set(javaName, []);
    byName.get(javaName)!.push({ java, name, bedrock });
  }
  return readJson<DataBlock[]>(dataIn(folder), "pc", JAVA_VERSION, "blocks.json").map((block) => {
    const [all, defaults] = [byName.get(block.name)!, Object.entries(defaultsOf(block))];
    const first = all.find(({ java }) => defaults.every(([state, value]) => java[state] === value))!;
    return { name: block.name, displayName: block.displayName, mappings: [first, ...all.filter((m) => m !== first)] };
  });
}
