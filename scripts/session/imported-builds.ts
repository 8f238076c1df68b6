// The builds in packs that the converter made. A script cannot read another pack's files, so each of those packs
// answers a script event with its index. docs/import.md describes the messages.
import { system, type Vector3 } from "@minecraft/server";
import type { Tile } from "../../src/index";
import { guarded } from "./log";

const FORMAT = 1;
const MOST_BUILDS = 1000;
const MOST_PARTS = 200;
const LONGEST_SIDE = 4096;
const MOST_TILES = 200_000;

/** One message, which has a part of the list of a build's tiles. */
interface Message {
  format: number;
  name: string;
  /** The start of its structures' ids. */
  id: string;
  size: Vector3;
  tileSize: Vector3;
  cells: number;
  /** When it was converted, in milliseconds since 1970. */
  time: number;
  part: number;
  parts: number;
  tiles: string;
}

/** A build that a pack has told of. */
export type ImportedBuild = Omit<Message, "format" | "part" | "parts">;

/** The messages of each build, by its id and then by their part. */
const received = new Map<string, Message[]>();

function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

function isSize(size: Vector3 | undefined): boolean {
  return [size?.x, size?.y, size?.z].every((side) => isWhole(side, 1, LONGEST_SIDE));
}

function matches(text: unknown, pattern: RegExp): boolean {
  return typeof text === "string" && pattern.test(text);
}

/** Anyone who can run `/scriptevent` can send one, so nothing in it is taken on trust. */
function parse(text: string): Message {
  const message = JSON.parse(text) as Message;
  if (message.format > FORMAT) throw new Error("It is from a newer converter. Update Strata.");
  const isValid =
    matches(message.name, /^[^\s§"\\]{1,64}$/) &&
    matches(message.id, /^\w{1,32}:[\w-]{1,32}$/) &&
    matches(message.tiles, /^[\dsae]+$/) &&
    isSize(message.size) &&
    isSize(message.tileSize) &&
    isWhole(message.cells, 1, LONGEST_SIDE ** 3) &&
    isWhole(message.time, 0, Number.MAX_SAFE_INTEGER) &&
    isWhole(message.parts, 1, MOST_PARTS) &&
    isWhole(message.part, 0, message.parts - 1);
  if (!isValid) throw new Error("Its index is damaged. Convert it again.");
  return message;
}

function receive(text: string): void {
  const message = parse(text);
  if (!received.has(message.id)) {
    if (received.size >= MOST_BUILDS) throw new Error(`The active packs have more than ${MOST_BUILDS} builds.`);
    received.set(message.id, []);
  }
  received.get(message.id)![message.part] = message;
}

/** Listens for builds, and asks the packs for them. Call it once the world has loaded. */
export function findImportedBuilds(): void {
  system.afterEvents.scriptEventReceive.subscribe(
    ({ id, message }) => {
      if (id === "strata:build") guarded("Could not list an imported build", () => receive(message));
    },
    { namespaces: ["strata"] },
  );
  system.sendScriptEvent("strata:find_builds", "");
}

/** The builds by name. One whose own name is in `taken`, or is another's, gains a number. */
export function importedBuilds(taken: readonly string[] = []): Map<string, ImportedBuild> {
  const builds = new Map<string, ImportedBuild>();
  const others = new Set(taken);
  for (const id of [...received.keys()].sort()) {
    const parts = received.get(id)!.filter(Boolean);
    if (parts.length < parts[0].parts) continue;
    let { name } = parts[0];
    for (let number = 2; others.has(name) || builds.has(name); number++) name = `${parts[0].name}_${number}`;
    builds.set(name, { ...parts[0], name, tiles: parts.map(({ tiles }) => tiles).join("") });
  }
  return builds;
}

/** A build's tiles, without those that are empty. */
export function* tilesOf({ id, size, tileSize, tiles }: ImportedBuild): Generator<Tile> {
  const [columns, rows] = [Math.ceil(size.x / tileSize.x), Math.ceil(size.z / tileSize.z)];
  const total = Math.min(MOST_TILES, columns * rows * Math.ceil(size.y / tileSize.y));
  let index = 0;
  for (const [, count, kind] of tiles.matchAll(/(\d+)([sae])/g)) {
    const end = Math.min(total, index + Number(count));
    for (index = kind === "e" ? end : index; index < end; index++) {
      const x = (index % columns) * tileSize.x;
      const y = Math.floor(index / (columns * rows)) * tileSize.y;
      const z = (Math.floor(index / columns) % rows) * tileSize.z;
      const corner = { x, y, z };
      const last = (axis: keyof Vector3): number => Math.min(size[axis], corner[axis] + tileSize[axis]) - 1;
      if (kind === "s") yield { structure: `${id}_${x}_${y}_${z}`, corner };
      else yield { air: { min: corner, max: { x: last("x"), y: last("y"), z: last("z") } } };
    }
  }
}
