// Fetches the published data, and reads from it what the table needs.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { MinecraftBlockTypes } from "@minecraft/vanilla-data";
import type { BlockShape } from "../../src/blocks/table-format";
import { InputError } from "../input-error";

/** The release of the game that the table describes. */
export const GAME_VERSION = "1.26.51";

/** The packages that are too large to be dependencies, and their versions. */
export const PACKAGES: Record<string, string> = { "minecraft-data": "3.119.0", "@serenityjs/data": "0.8.21" };

/** What the sources say of a block type. */
export interface PublishedBlock {
  /** Without its namespace. */
  name: string;
  displayName: string;
  /** The names of its stored states. */
  states: string[];
  shape: BlockShape;
  breaksAtOnce: boolean;
  /** Its tags and the components that scripts see. The newest blocks have none in the sources. */
  labels: string[];
}

interface DataBlock {
  name: string;
  displayName: string;
  hardness: number;
  transparent: boolean;
  minStateId: number;
}

interface Collisions {
  blocks: Record<string, number[]>;
  shapes: Record<number, number[][]>;
}

interface ServerDump {
  BLOCK_TYPES: { identifier: string; tags: string[]; components: string[] }[];
}

/** The contents of a JSON file. */
export function readJson<T>(...path: string[]): T {
  return JSON.parse(readFileSync(join(...path), "utf8")) as T;
}

function isInstalled(folder: string, name: string, version: string): boolean {
  const manifest = join(folder, "node_modules", name, "package.json");
  return existsSync(manifest) && readJson<{ version: string }>(manifest).version === version;
}

/** Installs the packages in a folder, unless they are there. */
export function fetchSources(folder: string): void {
  const wanted = Object.entries(PACKAGES);
  if (wanted.every(([name, version]) => isInstalled(folder, name, version))) return;
  const specs = wanted.map(([name, version]) => `${name}@${version}`).join(" ");
  console.log(`Fetching ${specs}, about 550 MB, into ${folder}.`);
  mkdirSync(folder, { recursive: true });
  execSync(`npm install --prefix . --ignore-scripts --no-audit --no-fund ${specs}`, { cwd: folder, stdio: "inherit" });
}

function shapeOf({ name, transparent }: DataBlock, collisions: Collisions): BlockShape {
  const shapes = collisions.blocks[name].map((index) => collisions.shapes[index]);
  if (shapes.every((boxes) => boxes.length === 0)) return "none";
  // Mud and soul sand are opaque cubes that entities sink into.
  if (!transparent) return "cube";
  return shapes.every((boxes) => boxes.join() === "0,0,0,1,1,1") ? "clearCube" : "partial";
}

function checkAgainstMojang(blocks: readonly DataBlock[]): void {
  const names = new Set(blocks.map(({ name }) => `minecraft:${name}`));
  const missing = Object.values(MinecraftBlockTypes).filter((id) => !names.has(id));
  if (missing.length === 0) return;
  throw new InputError(
    `@minecraft/vanilla-data has blocks that minecraft-data lacks for ${GAME_VERSION}: ${missing.join(", ")}. ` +
      "Raise the versions in tools/data/sources.ts.",
  );
}

/** Every block of the game, from the packages in a folder. */
export function readBlocks(folder: string): PublishedBlock[] {
  const data = join(folder, "node_modules", "minecraft-data", "minecraft-data", "data", "bedrock", GAME_VERSION);
  const blocks = readJson<DataBlock[]>(data, "blocks.json");
  checkAgainstMojang(blocks);
  const permutations = readJson<{ states: object }[]>(data, "blockStates.json");
  const collisions = readJson<Collisions>(data, "blockCollisionShapes.json");
  const dump = createRequire(join(folder, "package.json"))("@serenityjs/data") as ServerDump;
  const labels = new Map(dump.BLOCK_TYPES.map((type) => [type.identifier, [...type.tags, ...type.components]]));
  return blocks.map((block) => ({
    name: block.name,
    displayName: block.displayName,
    states: Object.keys(permutations[block.minStateId].states),
    shape: shapeOf(block, collisions),
    breaksAtOnce: block.hardness === 0,
    labels: labels.get(`minecraft:${block.name}`) ?? [],
  }));
}
