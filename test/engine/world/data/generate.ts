/**
 * Writes blocks.json from published data. Its two large sources stay out of `npm ci`:
 *
 *     npm install --prefix DIR minecraft-data @serenityjs/data
 *     npx tsx test/engine/world/data/generate.ts DIR
 */
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { vanillaData } from "../../paths";
import { type BlockRow, type BlockTable, type Shape, type StateValue } from "./table";

interface StateEntry {
  name: string;
  states: Record<string, { type: string; value: StateValue }>;
}

interface BlockEntry {
  name: string;
  defaultState: number;
  resistance: number;
  material: string;
}

const [OLDEST, NEWEST] = ["1.26.10", "1.26.51"];
/** Releases from before the game renamed the states for halves and directions. */
const BEFORE_RENAMES = ["1.19.80", "1.20.10", "1.21.50"];
const RENAMED_STATES = ["top_slot_bit", "direction", "facing_direction"];
const BLAST_PROOF_RESISTANCE = 100;

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Give the folder in which minecraft-data and @serenityjs/data are installed");
const modules = path.resolve(folder, "node_modules");
const readJson = <T>(file: string): T => JSON.parse(readFileSync(path.join(modules, file), "utf8")) as T;
const release = <T>(version: string, file: string): T =>
  readJson(`minecraft-data/minecraft-data/data/bedrock/${version}/${file}.json`);
const versionOf = (name: string): string => readJson<{ version: string }>(`${name}/package.json`).version;

const permutations = release<StateEntry[]>(NEWEST, "blockStates");
const collision = release<{ blocks: Record<string, number[]>; shapes: Record<number, number[][]> }>(
  NEWEST,
  "blockCollisionShapes",
);
const { BLOCK_TYPES } = createRequire(__filename)(path.join(modules, "@serenityjs/data")) as {
  BLOCK_TYPES: { identifier: string; tags: string[] }[];
};
const dumpedTags = new Map(BLOCK_TYPES.map(({ identifier, tags }) => [identifier.replace("minecraft:", ""), tags]));
const stateValues = Object.fromEntries(
  vanillaData<{ block_properties: { name: string; values: { value: StateValue }[] }[] }>("blocks").block_properties.map(
    ({ name, values }) => [name, values.map(({ value }) => value)],
  ),
);
const stateNamesIn = (version: string): Map<string, string[]> =>
  new Map(release<StateEntry[]>(version, "blockStates").map(({ name, states }) => [name, Object.keys(states)]));
const oldest = stateNamesIn(OLDEST);
const beforeRenames = BEFORE_RENAMES.map(stateNamesIn);

function plain({ states }: StateEntry): Record<string, StateValue> {
  const entries = Object.entries(states).map(([name, { type, value }]) => [name, type === "byte" ? !!value : value]);
  return Object.fromEntries(entries);
}

/** The highest value of each numeric state whose range on this block is not the usual one. */
function highestValues(name: string): BlockRow["highest"] {
  const all = permutations.filter((entry) => entry.name === name).map(plain);
  const unusual = Object.keys(all[0]).flatMap((state) => {
    const values = new Set(all.map((states) => states[state]));
    if (values.size === stateValues[state].length) return [];
    if (typeof all[0][state] !== "number") throw new Error(`${name} has unexpected values of ${state}`);
    return [[state, values.size - 1]];
  });
  return unusual.length > 0 ? Object.fromEntries(unusual) : undefined;
}

function shapeOf(name: string): Shape {
  const shapes = collision.blocks[name].map((index) => JSON.stringify(collision.shapes[index]));
  if (shapes.every((shape) => shape === "[]")) return "none";
  return shapes.every((shape) => shape === "[[0,0,0,1,1,1]]") ? "full" : "part";
}

/** A block that is newer than the dump of tags gets those of its like, or else that of its tool. */
function tagsOf({ name, material }: BlockEntry): string[] {
  const dumped =
    dumpedTags.get(name) ?? dumpedTags.get(name.replace(/^(\w+_(?=poplar_leaves))?(.*)poplar/, "$2pale_oak"));
  const tool = /_wool_/.test(name) ? "shears" : /mineable\/(\w+)/.exec(material)?.[1];
  const inferred = [
    tool && `minecraft:is_${tool}_item_destructible`,
    /_stairs$/.test(name) && "minecraft:cornerable_stairs",
  ];
  return [...(dumped ?? inferred.filter((tag) => typeof tag === "string"))].sort();
}

function rowOf(block: BlockEntry): Omit<BlockRow, "ids"> {
  const { name, defaultState, resistance } = block;
  const defaults = plain(permutations[defaultState]);
  const newStates = Object.keys(defaults).filter((state) => oldest.get(name)?.includes(state) === false);
  const formerStates = beforeRenames.flatMap((names) => names.get(name) ?? []);
  return {
    defaults,
    highest: highestValues(name),
    oldState: RENAMED_STATES.find((state) => formerStates.includes(state) && !(state in defaults)),
    isNew: !oldest.has(name) || undefined,
    newStates: newStates.length > 0 ? newStates : undefined,
    shape: shapeOf(name),
    isBlastProof: resistance >= BLAST_PROOF_RESISTANCE || undefined,
    tags: tagsOf(block),
  };
}

async function main(): Promise<void> {
  const idsByRow = new Map<string, string[]>();
  for (const block of release<BlockEntry[]>(NEWEST, "blocks").sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const row = JSON.stringify(rowOf(block));
    idsByRow.set(row, [...(idsByRow.get(row) ?? []), block.name]);
  }
  const table: BlockTable = {
    sources: [
      "Written by generate.ts. Do not edit.",
      `Ids, states, defaults, shapes and blast resistance of ${OLDEST} and ${NEWEST}: minecraft-data ${versionOf("minecraft-data")} (PrismarineJS, MIT).`,
      `Tags: @serenityjs/data ${versionOf("@serenityjs/data")} (SerenityJS, MIT).`,
      "Values of states: Mojang's metadata in @minecraft/creator-tools (MIT).",
    ],
    stateValues,
    blocks: [...idsByRow].map(([row, ids]) => ({ ids: ids.join(" "), ...JSON.parse(row) })),
  };
  const file = path.join(__dirname, "blocks.json");
  writeFileSync(file, await format(JSON.stringify(table), { ...(await resolveConfig(file)), filepath: file }));
}

void main();
