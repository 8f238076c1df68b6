import { type Structure, type Vector3, world } from "@minecraft/server";
import { air, type BlockSpec, specOf } from "../../blocks/block-spec";
import { type BoundingBox, BoundingBoxUtils, enclosing, inBox, sizeOf } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import type { Face } from "../../geometry/face";
import { cellAt, countMask, hasCell, indexesOf, type Mask, maskOfIndexes } from "../../region/mask";
import { boxSections, type Section } from "../../region/section";
import type { Job, Progress } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { across } from "../../world/read/cells";
import { chestSides, facesOf } from "../../world/read/neighbourhood";
import { type Piece, unionOf } from "../../world/snapshots/piece";
import { tieOf } from "../../world/snapshots/snapshot";
import { lacksStates } from "../operations/unheld";
import { quoted } from "../syntax/reader";
import { BlueprintError } from "./blueprint-error";
import { Clipboard, ClipStore } from "./clipboard";
import { MAX_COPIED_ENTITIES, TooManyEntitiesError } from "./entities";

/** A part of a build: a structure with its lowest corner at a place, or a box of air. */
export type Tile = { structure: string; corner: Vector3 } | { air: BoundingBox };

/** A structure of one cell that holds some entities. All of them are placed, even dropped items. */
export interface EntityTile {
  structure: string;
  cell: Vector3;
  count: number;
  /** The type and the yaw of one of them, by which a mirrored placement is checked. */
  sample: readonly [typeId: string, yaw: number];
}

/** Options of {@link clipboardOfTiles}. */
export interface TilesOptions extends OperationOptions {
  /** The clipboard's entities, of which there may be {@link MAX_COPIED_ENTITIES}. */
  entities?: readonly EntityTile[];
}

/** A tile is placed in one call, so it must be small. */
const LONGEST_SIDE = 32;
const CELLS_PER_STEP = 128;
/** Up to this many plain blocks cost less as fills than as a placement. */
const MOST_FILLS = 6;

/** A tile's structure, and the cells that it covers. */
interface Located {
  readonly structure: Structure;
  readonly box: BoundingBox;
}

/**
 * Makes one clipboard of some small structures that share no cell but for empty ones, with its anchor at 0 0 0. They
 * are not copied, so they must stay as they are for as long as it is used.
 */
export function clipboardOfTiles(tiles: Iterable<Tile>, options?: TilesOptions): Operation<Clipboard> {
  options ??= {};
  requireWorldAccess("Loading tiles");
  const { entities = [] } = options;
  if (entities.reduce((sum, { count }) => sum + count, 0) > MAX_COPIED_ENTITIES) throw new TooManyEntitiesError();
  return schedule((progress) => assemble(tiles, progress, entities), options);
}

/** The work of {@link clipboardOfTiles}. */
export function* assemble(
  tiles: Iterable<Tile>,
  progress: Progress,
  entities: readonly EntityTile[] = [],
): Job<Clipboard> {
  const store = new ClipStore({ x: 0, y: 0, z: 0 });
  const all: Tile[] = [];
  for (const tile of tiles) if (all.push(tile) % 64 === 0) yield;
  progress.total = all.filter((tile) => "structure" in tile).length;
  for (const tile of all) {
    yield 0.5;
    const located = "structure" in tile ? locate(tile.structure, toCell(tile.corner, "corner")) : undefined;
    const box = "air" in tile ? tile.air : located!.box;
    store.bounds = store.bounds ? BoundingBoxUtils.expand(store.bounds, box) : box;
    for (const section of boxSections(box)) {
      const pieces = located ? yield* piecesOf(located, section) : [{ mask: section.mask, source: air() }];
      if (pieces.length > 0) store.chunks.push({ origin: section.origin, pieces });
      store.cells += countMask(unionOf(pieces));
      yield;
    }
    if (located) progress.done++;
  }
  for (const { structure, cell, count, sample } of entities) {
    yield 0.1;
    const { min } = locate(structure, toCell(cell, "cell")).box;
    store.bounds = enclosing(store.bounds, { min, max: min });
    store.entities.push({ structure, cell: min, count, sample, keepsLitter: true });
  }
  return new Clipboard(store);
}

function locate(id: string, min: Vector3): Located {
  const structure = world.structureManager.get(id);
  if (!structure) throw new BlueprintError(`The game cannot find the structure ${quoted(id)}.`);
  const { x, y, z } = structure.size;
  if (Math.max(x, y, z) > LONGEST_SIDE) {
    throw new BlueprintError(
      `The structure ${quoted(id)} is more than ${LONGEST_SIDE} blocks across, so it is no tile.`,
    );
  }
  return { structure, box: { min, max: { x: min.x + x - 1, y: min.y + y - 1, z: min.z + z - 1 } } };
}

function specIn({ structure, box: { min } }: Located, { x, y, z }: Vector3): BlockSpec | undefined {
  const permutation = structure.getBlockPermutation({ x: x - min.x, y: y - min.y, z: z - min.z });
  return permutation && specOf(permutation);
}

/** The indexes of the cells that hold each block. */
function* groupsOf(tile: Located, { origin, mask }: Section): Job<Map<BlockSpec, number[]>> {
  const groups = new Map<BlockSpec, number[]>();
  const indexes = indexesOf(mask);
  for (let count = 0; count < indexes.length; count++) {
    if (count % CELLS_PER_STEP === 0) yield 1;
    const spec = specIn(tile, cellAt(origin, indexes[count]));
    if (spec) (groups.get(spec) ?? groups.set(spec, []).get(spec)!).push(indexes[count]);
  }
  return groups;
}

/** The pieces that a copy of the same blocks would have: air, and the rest as fills or as a snapshot. */
function* piecesOf(tile: Located, section: Section): Job<Piece[]> {
  const groups = yield* groupsOf(tile, section);
  yield 2;
  const specs = [...groups.keys()];
  const areFills = specs.length <= MOST_FILLS && specs.every((spec) => spec.plain && !lacksStates(spec));
  const fills = areFills ? specs : specs.filter((spec) => spec === air());
  const pieces: Piece[] = fills.map((source) => ({ source, mask: maskOfIndexes(groups.get(source)!) }));
  if (areFills) return pieces;
  const rest = specs.filter((spec) => spec !== air());
  const mask = maskOfIndexes(rest.flatMap((spec) => groups.get(spec)!));
  const ties: number[] = [];
  for (const spec of rest) {
    const needed = lacksStates(spec) ? [] : facesOf(spec);
    for (const index of needed.length > 0 || spec.kind === "chest" ? groups.get(spec)! : []) {
      const cell = cellAt(section.origin, index);
      const faces = spec.kind === "chest" ? pairedAcross(tile, section.origin, mask, cell, spec) : needed;
      if (faces.length > 0) ties.push(tieOf(tile.box, cell, faces));
      if (index % 8 === 0) yield;
    }
  }
  const source = { structure: tile.structure.id, box: tile.box, group: 0, ties };
  // Where all of a tile is placed, its air goes in with the rest and need not be emptied.
  const isWhole = countMask(section.mask) === sizeOf(tile.box);
  return isWhole ? [{ mask: mask | unionOf(pieces), source }] : [...pieces, { mask, source }];
}

/** Scripts cannot see which chests are paired, so like chests of one tile are taken to be where a section's edge parts them. */
function pairedAcross(tile: Located, origin: Vector3, mask: Mask, cell: Vector3, chest: BlockSpec): Face[] {
  const pairs = (other: Vector3): boolean =>
    inBox(tile.box, other) && !hasCell(origin, mask, other) && specIn(tile, other) === chest;
  return chestSides(chest)
    .filter((side) => pairs(across(cell, side)))
    .slice(0, 1);
}
