// Writes Java's names and states, and the names in the inventory, as the source of src/blocks/java-table.ts.
import { type JavaStates, NEEDS_DATA } from "../../../src/blocks/java-format";
import { statesOf, typeStates, withShape } from "./java-rules";
import { JAVA_VERSION, type JavaBlock, MAPPING_VERSION } from "./java-sources";
import { PACKAGES, type PublishedBlock } from "../sources";
import { groupBy } from "../table-text";

/** A word of a row's owners, and the rest of that row as source text. */
type Owner = [word: string, states: string];

const NO_STATES = textOf([{}, []]);

/** Names of earlier releases that builders still type. Bedrock's own commands take `grass` for the block. */
const FORMER_NAMES = { grass: "grass_block", chain: "iron_chain", sign: "standing_sign" };

function textOf(states: JavaStates): string {
  return JSON.stringify(states)
    .slice(1, -1)
    .replace(/"(\w+)":/g, "$1:");
}

/** The Java states for each Bedrock block: those of its namesake, or else of the first Java block that has any. */
function bedrockOwners(java: readonly JavaBlock[]): Owner[] {
  const names = new Set(java.flatMap(({ mappings }) => mappings.map(({ name }) => name)));
  return [...names].map((name): Owner => {
    const sources = java.filter(({ mappings }) => mappings.some((mapping) => mapping.name === name));
    const stated = sources.filter(({ mappings }) => mappings.length > 1);
    const source = stated.find((block) => block.name === name) ?? stated[0];
    if (!source) return [name, NO_STATES];
    if (source.mappings[0].name === name) return [name, textOf(statesOf(source.mappings))];
    // The name of a double slab or a lit furnace already says what those Java states would.
    const said = typeStates(source.mappings);
    const own = source.mappings.filter((mapping) => mapping.name === name);
    const [states, rules] = statesOf(own);
    const rest = Object.entries(states).filter(([state, values]) => !said.includes(state) || values.includes(" "));
    return [name, textOf([Object.fromEntries(rest), rules])];
  });
}

/** Names the owners by their endings where most agree, which also covers the stairs and slabs of later releases. */
function byEnding(owners: readonly Owner[], ending = "", inherited = NO_STATES): Owner[] {
  const wordBefore = ([name]: Owner): string =>
    name
      .slice(0, name.length - ending.length)
      .split("_")
      .at(-1)!;
  return groupBy(owners, wordBefore).flatMap(([word, group]) => {
    const whole = group.filter(([name]) => name === word + ending);
    const longer = group.filter((owner) => !whole.includes(owner));
    // Double slabs are as many as single ones, but a new id that ends in `_slab` is better taken for a single one.
    const voters = longer.filter(([name]) => !name.slice(0, -(word + ending).length).includes("double"));
    const [states, agreeing] = groupBy(voters, ([, each]) => each).sort((a, b) => b[1].length - a[1].length)[0] ?? [];
    const shared: Owner[] = agreeing?.length > 1 && states !== inherited ? [[`_${word}${ending}`, states]] : [];
    const rest = byEnding(longer, `_${word}${ending}`, shared[0]?.[1] ?? inherited);
    return [...whole.filter(([, each]) => each !== inherited), ...shared, ...rest];
  });
}

function javaOwners(java: readonly JavaBlock[], bedrock: ReadonlySet<string>): Owner[] {
  return java
    .filter(({ name }) => !bedrock.has(name))
    .map(({ name, mappings }): Owner => {
      const target = mappings[0].name;
      const siblings = java.flatMap((block) => (block.mappings[0].name === target ? block.mappings : []));
      return [`${name}>${target}`, textOf(statesOf(mappings, siblings))];
    });
}

/** The names in the inventory that are no id, or the id of another block, and the former ids. */
function otherNames(java: readonly JavaBlock[], bedrock: readonly PublishedBlock[]): string[] {
  const found = new Map(Object.entries(FORMER_NAMES));
  const [javaIds, bedrockIds] = [java, bedrock].map((blocks) => new Set(blocks.map(({ name }) => name)));
  const wordsOf = (displayName: string): string => displayName.toLowerCase().replace(/[^a-z0-9]+/g, "_");
  for (const { name, displayName, mappings } of java) {
    const [words, target] = [wordsOf(displayName), mappings[0].name];
    const taken = name === words && words.includes("_") && bedrockIds.has(words) && target !== words;
    if (taken || !(javaIds.has(words) || bedrockIds.has(words) || found.has(words))) found.set(words, target);
  }
  for (const { name, displayName } of bedrock) {
    const words = wordsOf(displayName);
    const known = javaIds.has(words) || bedrockIds.has(words) || found.has(words);
    if (!known && !/^(element|hard|deprecated)_|double_/.test(name)) found.set(words, name);
  }
  return [...found].map(([words, name]) => `${words}>${name}`).sort();
}

/** The whole file. */
export function typedNamesText(all: readonly JavaBlock[], bedrock: readonly PublishedBlock[]): string {
  const statesByName = new Map(bedrock.map(({ name, states }) => [name, states]));
  const isWritable = ({ name, mappings }: JavaBlock): boolean =>
    mappings[0].name !== "unknown" && statesByName.has(mappings[0].name) && !name.startsWith("potted_");
  const java = all.filter(isWritable).map((block) => ({
    ...block,
    mappings: block.mappings.map((mapping) => withShape(mapping, statesByName.get(mapping.name) ?? [])),
  }));
  const named = java.filter(({ name }) => !NEEDS_DATA.some(([form]) => form.test(name)));
  const owners = [...byEnding(bedrockOwners(java)), ...javaOwners(named, new Set(statesByName.keys()))];
  const rows = groupBy(owners, ([, states]) => states).map(
    ([states, group]) => `  ["${group.map(([word]) => word).join(" ")}",\n    ${states}],`,
  );
  return [
    `// Java Edition ${JAVA_VERSION} in the terms of Bedrock ${MAPPING_VERSION}. Written by \`npm run data\`: change tools/data, not this file.`,
    `// From minecraft-data ${PACKAGES["minecraft-data"]} (PrismarineJS, MIT). See docs/blocks.md.`,
    `import type { JavaRow } from "./java-format";`,
    "",
    "/** Java's states and the names that only Java has. */",
    "export const JAVA_TABLE: readonly JavaRow[] = [",
    ...rows,
    "];",
    "",
    "/** Names in the inventory and former ids, each with its block. */",
    `export const OTHER_NAMES: string =\n  "${otherNames(named, bedrock).join(" ")}";`,
    "",
  ].join("\n");
}
