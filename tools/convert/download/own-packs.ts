// Takes builds back out of a pack that this converter made.
import {
  entityTilesOf,
  type IndexedBuild,
  type IndexMessage,
  joinedBuild,
  parseMessage,
  tilesOf,
} from "../../../scripts/session/build-index";
import type { ArchiveLimits } from "../../archive-limits";
import { InputError, messageOf } from "../../input-error";
import { Fields } from "../../nbt/fields";
import { plus, type Vector } from "../../vector";
import { Build } from "../build";
import { damaged } from "../formats/damage";
import { readMcstructure } from "../formats/mcstructure";
import { unpack } from "../formats/unpack";
import { EMPTY } from "../grid";
import { paletteEntry } from "../java/blocks";
import type { Notes } from "../notes";

/** A tile is 16 × 8 × 16 cells, and may have grown by one each way. */
const LARGEST_TILE = 17 * 9 * 17;

/** The builds that a pack's script lists, or `undefined` if it is not a script of the converter's. */
export function indexIn(script: string): IndexedBuild[] | undefined {
  const [start, mark] = [script.indexOf("\nconst INDEX = ["), script.includes('"strata:find_builds"')];
  if (start < 0 || !mark) return undefined;
  const byId = new Map<string, IndexMessage[]>();
  try {
    for (const text of JSON.parse(
      script.slice(script.indexOf("[", start), script.indexOf("];\n", start) + 1),
    ) as string[]) {
      const message = parseMessage(text);
      (byId.get(message.id) ?? byId.set(message.id, []).get(message.id)!)[message.part] = message;
    }
  } catch (error) {
    throw new InputError(`It is a pack of builds that cannot be read: ${messageOf(error)}`);
  }
  return [...byId.values()].map((messages) => {
    const build = joinedBuild(messages);
    if (!build) throw damaged("a part of its list of builds is missing");
    return build;
  });
}

/** Puts a build together from its tiles. `fileOf` gives the file at a path in the pack. */
export function joinTiles(
  indexed: IndexedBuild,
  fileOf: (path: string) => Uint8Array | undefined,
  notes: Notes,
  limits: ArchiveLimits,
): Build {
  const build = new Build(indexed.size);
  const read = (structure: string): Build => {
    const file = fileOf(`structures/${structure.replace(":", "/")}.mcstructure`);
    const root = new Fields(file && unpack(file, limits));
    if (!root.child("structure")) throw damaged(`its tile ${structure} is missing`);
    const tile = readMcstructure(root, notes);
    if (tile.cells.length > LARGEST_TILE) throw damaged(`its tile ${structure} is too large`);
    return tile;
  };
  for (const tile of tilesOf(indexed)) {
    if ("air" in tile) fillAir(build, tile.air.min, tile.air.max);
    else addTile(build, read(tile.structure), tile.corner);
  }
  for (const { structure, cell } of entityTilesOf(indexed))
    for (const entity of read(structure).entities)
      build.addEntity({ ...entity, position: plus(entity.position, cell) }, notes);
  return build;
}

function fillAir(build: Build, min: Vector, max: Vector): void {
  const layers = { block: paletteEntry("air") };
  const air = build.intern(JSON.stringify(layers), layers);
  for (let y = min.y; y <= max.y; y++) {
    for (let z = min.z; z <= max.z; z++) {
      const row = build.indexOf({ x: min.x, y, z });
      if (row !== undefined) build.cells.fill(air, row, row + max.x - min.x + 1);
    }
  }
}

function addTile(build: Build, tile: Build, corner: Vector): void {
  build.origin = plus(tile.origin, corner, -1);
  const places = tile.palette.map((layers) => (layers ? build.intern(keyOf(layers), layers) : EMPTY));
  tile.cells.forEach((cell, from) => {
    const index = cell === EMPTY ? undefined : build.indexOf(plus(tile.placeOf(from), corner));
    if (index === undefined) return;
    build.cells[index] = places[cell];
    if (tile.data.has(from)) build.data.set(index, tile.data.get(from)!);
  });
}

function keyOf(layers: object): string {
  return JSON.stringify(layers, (_, value: unknown) => (typeof value === "bigint" ? `${value}n` : value));
}
