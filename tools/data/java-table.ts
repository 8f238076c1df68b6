// Makes the converter's table, from Java's ids and states to Bedrock's. See docs/import.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { DYES } from "../convert/java/dyes";
import type { JavaTable, StateValue } from "../convert/java/table-format";
import { InputError } from "../input-error";
import { familiesOf, type StatePair } from "./java-families";
import { GAME_VERSION, PACKAGES } from "./sources";

/** The newest release with a table from Java to Bedrock, the newest of Java, and the oldest that runs Strata. */
const [MAPPED, JAVA, OLDEST] = ["bedrock/1.26.30", "pc/26.1", "bedrock/1.26.10"];
/** What these become is no block that a world can keep. */
const UNUSABLE = ["unknown", "moving_block"];
/** The blocks that are newer than that table are taken to have Bedrock's names in Java, and to translate as these do. */
const NEWER_KINDS: Record<string, string[]> = {
  cherry_: ["poplar_", "red_poplar_", "orange_poplar_", "yellow_poplar_"],
  granite_: DYES.flatMap((dye) => [`${dye}_wool_`, `${dye}_concrete_`]),
};

interface JavaBlockData {
  name: string;
  defaultState: number;
  minStateId: number;
  states: { name: string; type: string; num_values: number; values?: string[] }[];
}

interface Permutation {
  name: string;
  states: Record<string, { type: string; value: number | string }>;
  version: number;
}

interface Named {
  id: number;
  name: string;
}

type Read = <T>(file: string) => T;

function split(text: string): [string, Record<string, string>] {
  const [name, ...properties] = text
    .replaceAll("minecraft:", "")
    .split(/[[\],]/)
    .filter(Boolean);
  return [name, Object.fromEntries(properties.map((each) => each.split("=")))];
}

function keyOf(name: string, states: Record<string, StateValue>): string {
  return `${name} ${Object.entries(states)
    .map(([key, value]) => `${key.replace("minecraft:", "")}=${value}`)
    .sort()
    .join()}`;
}

function typedStates({ states }: Permutation): Record<string, StateValue> {
  const entries = Object.entries(states);
  return Object.fromEntries(entries.map(([key, { type, value }]) => [key, type === "byte" ? value === 1 : value]));
}

/** The published table is older than Bedrock's states for corners and connections, which are Java's under new names. */
function newerStates(known: string[], properties: Record<string, string>): Record<string, string> {
  const states = known.flatMap((state) => {
    if (state === "minecraft:corner") return [[state, properties.shape.replace("straight", "none")]];
    return state.startsWith("minecraft:connection_") ? [[state, properties[state.split("_")[1]]]] : [];
  });
  return Object.fromEntries(states);
}

function defaultsOf({ defaultState, minStateId, states }: JavaBlockData): Record<string, string> {
  let rest = defaultState - minStateId;
  const defaults: Record<string, string> = {};
  for (const { name, num_values: count, values = ["true", "false"] } of states.toReversed()) {
    defaults[name] = values[rest % count];
    rest = Math.floor(rest / count);
  }
  return defaults;
}

/** Every Java block with all its states, the default first. */
function statePairs(read: Read, permutations: Permutation[]): Map<string, StatePair[]> {
  const valid = new Map(permutations.map((each) => [keyOf(each.name, typedStates(each)), typedStates(each)]));
  const stateNames = new Map(permutations.map(({ name, states }) => [name, Object.keys(states)]));
  const defaults = new Map(read<JavaBlockData[]>(`${JAVA}/blocks`).map((block) => [block.name, defaultsOf(block)]));
  const blocks = new Map<string, StatePair[]>();
  for (const [from, to] of Object.entries(read<Record<string, string>>(`${MAPPED}/blocksJ2B`))) {
    const [[name, properties], [id, named]] = [split(from), split(to)];
    if (UNUSABLE.includes(id)) continue;
    const states = valid.get(keyOf(id, { ...named, ...newerStates(stateNames.get(id) ?? [], properties) }));
    if (!states) throw new InputError(`${from} becomes ${to}, which Minecraft ${GAME_VERSION} does not have.`);
    // A block that is newer than the Java data has the defaults of an older one of its shape.
    const usual = defaults.get(name) ?? defaults.get(name.replace(/.*_/, "granite_")) ?? { waterlogged: "false" };
    const isDefault = Object.entries(usual).every(([key, value]) => (properties[key] ?? value) === value);
    const pairs = blocks.get(name) ?? blocks.set(name, []).get(name)!;
    pairs[isDefault ? "unshift" : "push"]({ properties, id, states });
  }
  for (const [part, others] of Object.entries(NEWER_KINDS)) {
    for (const [name, pairs] of [...blocks].filter(([name]) => name.includes(part))) {
      for (const other of others) {
        const alike = pairs.map((pair) => ({ ...pair, id: pair.id.replace(part, other) }));
        const isNew = alike.every(({ id, states }) => id.includes(other) && valid.has(keyOf(id, states)));
        if (isNew) blocks.set(name.replace(part, other), alike);
      }
    }
  }
  return blocks;
}

/** Signs, banners, beds, repeaters and comparators have an item that is not one of their blocks. */
function blockItems(read: Read, blocks: Map<string, StatePair[]>, items: string[]): Record<string, string> {
  const pairs = read<Named[]>(`${JAVA}/items`).map(({ name }) => [name, blocks.get(name)?.[0].id ?? name]);
  return Object.fromEntries(
    pairs.filter(([name, id]) => name !== id && items.includes(id) && !/sign$|banner$|bed$|^unpowered/.test(id)),
  );
}

function withoutNamespace(table: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(table).map(([key, id]) => [key, id.replace("minecraft:", "")]));
}

/** The table, from the packages in a folder. */
export function javaTable(folder: string): JavaTable {
  const data = join(folder, "node_modules", "minecraft-data", "minecraft-data", "data");
  const read: Read = (file) => JSON.parse(readFileSync(join(data, `${file}.json`), "utf8"));
  const permutations = read<Permutation[]>(`bedrock/${GAME_VERSION}/blockStates`);
  const blocks = statePairs(read, permutations);
  const old = new Set(read<Named[]>(`${OLDEST}/blocks`).map(({ name }) => name));
  const ids = new Set([...blocks.values()].flat().map(({ id }) => id));
  const items = read<Named[]>(`bedrock/${GAME_VERSION}/items`)
    .map(({ name }) => name)
    .filter((name) => !name.includes("."));
  const legacy = read<Record<"blocks" | "items", Record<string, string>>>("pc/common/legacy");
  const numbers = (file: string): [string, number][] => read<Named[]>(file).map(({ name, id }) => [name, id]);
  return {
    sources: `Written by \`npm run data\` from minecraft-data ${PACKAGES["minecraft-data"]} (PrismarineJS, MIT).`,
    blockVersion: permutations[0].version,
    families: familiesOf(blocks),
    newBlocks: [...ids].filter((id) => !old.has(id)).sort(),
    items: items.sort(),
    blockItems: blockItems(read, blocks, items),
    numericBlocks: withoutNamespace(legacy.blocks),
    numericItems: withoutNamespace(legacy.items),
    itemNumbers: Object.fromEntries(numbers("pc/1.12/items")),
    enchantments: Object.fromEntries(numbers("bedrock/1.19.1/enchantments")),
    numericEnchantments: Object.fromEntries(numbers("pc/1.12/enchantments").map(([name, id]) => [id, name])),
  };
}

/** The table as JSON, with a line for each family. */
export function javaTableText({ sources, families, ...rest }: JavaTable): string {
  const lines = Object.entries({ sources, ...rest }).map(([key, value]) => `"${key}": ${JSON.stringify(value)},\n`);
  return `{\n${lines.join("")}"families": [\n${families.map((family) => JSON.stringify(family)).join(",\n")}\n]\n}\n`;
}
