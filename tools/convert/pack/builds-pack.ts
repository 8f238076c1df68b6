// The behavior pack that carries converted builds. docs/import.md describes its layout and its index.
import {
  type EntityCell,
  INDEX_FORMAT,
  type IndexedBuild,
  type IndexMessage,
} from "../../../scripts/session/build-index";
import { type Files, jsonFile, textFile, uuidFrom } from "../../file-map";
import type { Manifest, Version } from "../../manifest";
import type { Vector } from "../../vector";
import { listedName } from "../build-name";
import type { Converted } from "../convert-build";
import { type Tile, TILE_SIZE } from "./tiles";

/** A script event's message holds 2,048 characters, and the other fields take up to 800. */
const LONGEST_PART = 1200;
const LONGEST_STEM = 32;
const EPOCH = Date.UTC(2020, 0, 1);
const [MINUTE, DAY] = [60_000, 86_400_000];

/** What a pack is made from, besides its builds. */
export interface PackSettings {
  /** The output's name without its extension. The game takes packs of one name for the same pack. */
  name: string;
  /** In milliseconds since 1970. The game replaces a pack only with a higher version, so that follows the clock. */
  time: number;
  /** Strata's own pack, which lends its icon and the versions that it needs. */
  strata: Files;
}

/** The files of a pack with some builds, by their names. */
export function buildsPack(builds: ReadonlyMap<string, Converted>, settings: PackSettings): Files {
  const manifest = manifestOf([...builds.keys()].map(listedName), settings);
  const namespace = `builds_${manifest.header.uuid.slice(0, 8)}`;
  const files: Files = new Map([
    ["manifest.json", jsonFile(manifest)],
    ["pack_icon.png", settings.strata.get("pack_icon.png")!],
  ]);
  const messages: string[] = [];
  for (const [fullName, { report, cells, tiles, entityTiles, digest }] of builds) {
    const [name, stem] = [listedName(fullName), idStemOf(fullName)];
    const addFile = ({ x, y, z }: Vector, ending: string, contents: Tile["contents"]): void => {
      if (typeof contents !== "string")
        files.set(`structures/${namespace}/${stem}_${x}_${y}_${z}${ending}.mcstructure`, contents);
    };
    for (const { corner, contents } of tiles) addFile(corner, "", contents);
    for (const { cell, contents } of entityTiles) addFile(cell, "_e", contents);
    const build: IndexedBuild = {
      name,
      fullName: name === fullName ? undefined : fullName,
      digest,
      id: `${namespace}:${stem}`,
      size: report.size,
      tileSize: TILE_SIZE,
      cells,
      time: settings.time,
      tiles: runsOf(tiles),
      entities: entityTiles.map(({ cell: { x, y, z }, count, sample }) => [x, y, z, count, ...sample]),
    };
    messages.push(...messagesOf(build).map((message) => JSON.stringify(message)));
  }
  return files.set("scripts/main.js", textFile(scriptOf(messages)));
}

/** Only these characters are known to work in a structure's id. */
function idStemOf(name: string): string {
  return /^\w+$/.test(name) && name.length <= LONGEST_STEM ? name : `build_${uuidFrom(name).slice(0, 8)}`;
}

/** Entities follow in parts of their own, with a run of no tiles, so that Strata 0.2.0 still places the blocks. */
function messagesOf({ tiles, entities = [], ...build }: IndexedBuild): IndexMessage[] {
  const lists: EntityCell[][] = [];
  for (const cell of entities) {
    const fits = lists.length > 0 && JSON.stringify([...lists.at(-1)!, cell]).length <= LONGEST_PART;
    if (fits) lists.at(-1)!.push(cell);
    else lists.push([cell]);
  }
  const parts = [
    ...tiles.match(new RegExp(`.{1,${LONGEST_PART}}`, "g"))!.map((runs) => ({ tiles: runs })),
    ...lists.map((list) => ({ tiles: "0e", entities: list })),
  ];
  return parts.map((fields, part) => ({ format: INDEX_FORMAT, ...build, part, parts: parts.length, ...fields }));
}

/** The tiles in order, as runs: `3s1a2e` is three structures, a tile of air and two empty ones. */
function runsOf(tiles: readonly Tile[]): string {
  const kinds = tiles.map(({ contents }) => (typeof contents === "string" ? contents[0] : "s")).join("");
  return kinds.replace(/s+|a+|e+/g, (run) => `${run.length}${run[0]}`);
}

function scriptOf(messages: readonly string[]): string {
  return `// Tells Strata which builds this pack holds, since one pack cannot read another's files.
import { system } from "@minecraft/server";

const INDEX = ${JSON.stringify(messages, undefined, 2)};

system.afterEvents.scriptEventReceive.subscribe(({ id }) => {
  if (id === "strata:find_builds") for (const message of INDEX) system.sendScriptEvent("strata:build", message);
});
`;
}

function manifestOf(builds: readonly string[], { name, time, strata }: PackSettings): Manifest {
  const own = JSON.parse(new TextDecoder().decode(strata.get("manifest.json"))) as Manifest;
  const age = Math.max(0, time - EPOCH);
  const version: Version = [Math.floor(age / DAY), Math.floor((age % DAY) / MINUTE), age % MINUTE];
  const uuid = (part: string): string => uuidFrom(`builds ${part} ${name.normalize("NFC").toLowerCase()}`);
  const listed = builds.slice(0, 5).join(", ") + (builds.length > 5 ? ` and ${builds.length - 5} more` : "");
  return {
    format_version: 2,
    header: {
      name: `Strata builds: ${name.replaceAll("§", "")}`,
      description: `For /blueprint in Strata: ${listed}`,
      uuid: uuid("pack"),
      version,
      min_engine_version: own.header.min_engine_version,
    },
    modules: [
      { type: "data", uuid: uuid("data"), version },
      { type: "script", language: "javascript", uuid: uuid("script"), version, entry: "scripts/main.js" },
    ],
    dependencies: own.dependencies.filter(({ module_name }) => module_name === "@minecraft/server"),
  };
}
