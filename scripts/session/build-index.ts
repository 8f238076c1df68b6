// The index with which a converted pack tells of its builds. docs/import.md describes it. The converter writes and reads
// it with this file too, so nothing here may need the game.

/** The newest format that can be read. A field that older readers can do without does not raise it. */
export const INDEX_FORMAT = 1;
const MOST_PARTS = 1000;
const LONGEST_SIDE = 4096;
const MOST_TILES = 200_000;
const MOST_ENTITIES = 1000;

interface Size {
  x: number;
  y: number;
  z: number;
}

/** A cell that holds entities: how many, and the type and the yaw of one. */
export type EntityCell = [x: number, y: number, z: number, count: number, typeId: string, yaw: number];

/** A build that a pack has told of. */
export interface IndexedBuild {
  name: string;
  /** Set if `name` is shortened. */
  fullName?: string;
  /** The same for two builds only if they hold the same. Packs of 0.2.0 have none. */
  digest?: string;
  /** The start of its structures' ids. */
  id: string;
  size: Size;
  tileSize: Size;
  cells: number;
  /** When it was converted, in milliseconds since 1970. */
  time: number;
  tiles: string;
  entities?: EntityCell[];
}

/** One message, which has a part of a build's `tiles` and `entities`. */
export interface IndexMessage extends IndexedBuild {
  format: number;
  part: number;
  parts: number;
}

function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
}

function isSize(size: Size | undefined): boolean {
  return [size?.x, size?.y, size?.z].every((side) => isWhole(side, 1, LONGEST_SIDE));
}

function matches(text: unknown, pattern: RegExp): boolean {
  return typeof text === "string" && pattern.test(text);
}

function isEntityCell(cell: EntityCell, { x, y, z }: Size): boolean {
  return (
    Array.isArray(cell) &&
    [x, y, z].every((side, axis) => isWhole(cell[axis], 0, side - 1)) &&
    isWhole(cell[3], 1, MOST_ENTITIES) &&
    typeof cell[4] === "string" &&
    isWhole(cell[5], -360, 360)
  );
}

/** Reads a message, or throws. Anyone who can run `/scriptevent` can send one, so nothing in it is taken on trust. */
export function parseMessage(text: string): IndexMessage {
  const message = JSON.parse(text) as IndexMessage;
  if (message.format > INDEX_FORMAT) throw new Error("It is from a newer converter. Update Strata.");
  const { fullName = "a", digest = "0000", entities = [] } = message;
  const isValid =
    matches(message.name, /^[^\s§"\\]{1,64}$/) &&
    matches(fullName, /^[^\s§"\\]{1,300}$/) &&
    matches(digest, /^[\da-f]{4,64}$/) &&
    matches(message.id, /^\w{1,32}:[\w-]{1,32}$/) &&
    matches(message.tiles, /^[\dsae]+$/) &&
    isSize(message.size) &&
    isSize(message.tileSize) &&
    isWhole(message.cells, 0, LONGEST_SIDE ** 3) &&
    isWhole(message.time, 0, Number.MAX_SAFE_INTEGER) &&
    isWhole(message.parts, 1, MOST_PARTS) &&
    isWhole(message.part, 0, message.parts - 1) &&
    Array.isArray(entities) &&
    entities.every((cell) => isEntityCell(cell, message.size));
  if (!isValid) throw new Error("Its index is damaged. Convert it again.");
  return message;
}

/** The build that some messages tell of, unless one is missing. Each is at the index of its `part`. */
export function joinedBuild(messages: readonly IndexMessage[]): IndexedBuild | undefined {
  const parts = messages.filter(Boolean);
  if (parts.length < parts[0].parts) return undefined;
  const entities = parts.flatMap((part) => part.entities ?? []);
  return { ...parts[0], tiles: parts.map(({ tiles }) => tiles).join(""), entities };
}

/** A build's tiles, without those that are empty. */
export function* tilesOf({
  id,
  size,
  tileSize,
  tiles,
}: IndexedBuild): Generator<{ structure: string; corner: Size } | { air: { min: Size; max: Size } }> {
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
      const last = (axis: keyof Size): number => Math.min(size[axis], corner[axis] + tileSize[axis]) - 1;
      if (kind === "s") yield { structure: `${id}_${x}_${y}_${z}`, corner };
      else yield { air: { min: corner, max: { x: last("x"), y: last("y"), z: last("z") } } };
    }
  }
}

/** The structures that hold a build's entities. */
export function entityTilesOf({
  id,
  entities = [],
}: IndexedBuild): { structure: string; cell: Size; count: number; sample: [string, number] }[] {
  return entities.map(([x, y, z, count, ...sample]) => ({
    structure: `${id}_${x}_${y}_${z}_e`,
    cell: { x, y, z },
    count,
    sample,
  }));
}
