import { type Game, type Vec } from "../engine";
import { floored, keyOf, plus } from "../engine/world/box";
import { canonical, listItems } from "../engine/world/items";
import { type DimensionName, DIMENSIONS } from "../engine/world/level";
import { shortName } from "../engine/world/names";
import { type Cell, isWet, permutationOf } from "../engine/world/palette";
import { type BlockData, BlockStore, type Section, SECTION_CELLS } from "../engine/world/store";
import { isSignMark, markOfStack } from "../support/marks";

export interface Contents {
  cell: Cell;
  data: BlockData | undefined;
}

export interface Difference {
  at: Vec;
  before: Contents;
  after: Contents;
}

/** The entities that count as marks. A scene has one of each at most. */
export const MARKED_ENTITIES = ["cow", "pig", "armor_stand"];

export function isEntityMark(mark: string): boolean {
  return MARKED_ENTITIES.includes(mark);
}

/** The other dimensions lie this far apart to the east of the scene's, so that three numbers name any cell. */
const DIMENSION_GAP = 2 ** 24;

/** A cell in words. */
export function placeName(at: Vec): string {
  const gaps = Math.round(at.x / DIMENSION_GAP);
  return gaps === 0 ? keyOf(at) : `${keyOf({ ...at, x: at.x - gaps * DIMENSION_GAP })} in ${DIMENSIONS[gaps - 1]}`;
}

/** The whole world at one moment. It shares the sections that have not been written since, and so costs little. */
export class Snapshot {
  readonly store: BlockStore;
  private readonly sections: Map<string, Section>;
  private readonly entities: [mark: string, at: Vec][];
  private foundMarks: Map<string, Vec[]> | undefined;

  constructor({ world }: Game, home: DimensionName = "overworld") {
    const moved = (at: Vec, dimension: DimensionName): Vec =>
      dimension === home ? at : { ...at, x: at.x + DIMENSION_GAP * (DIMENSIONS.indexOf(dimension) + 1) };
    const { store } = world.levels.overworld;
    const sections = DIMENSIONS.flatMap((name) =>
      world.levels[name].store
        .save()
        .map((each) => (name === home ? each : { ...each, origin: moved(each.origin, name) })),
    );
    this.entities = [...world.entities.values()]
      .filter(({ typeId }) => isEntityMark(shortName(typeId)))
      .map(({ typeId, location, dimension }) => [shortName(typeId), moved(floored(location), dimension)]);
    this.sections = new Map(sections.map((section) => [keyOf(section.origin), section]));
    this.store = new BlockStore(store.minY, store.maxY);
    this.store.load(sections);
  }

  /** Where each mark is. */
  get marks(): Map<string, Vec[]> {
    if (this.foundMarks) return this.foundMarks;
    const found = new Map<string, Vec[]>();
    for (const { origin, data } of this.sections.values()) {
      for (const [offset, held] of data ?? []) {
        for (const mark of marksIn(held)) found.set(mark, [...(found.get(mark) ?? []), placeOf(origin, offset)]);
      }
    }
    for (const [mark, at] of this.entities) found.set(mark, [...(found.get(mark) ?? []), at]);
    return (this.foundMarks = found);
  }

  placesOf(mark: string): Vec[] {
    return this.marks.get(mark) ?? [];
  }

  contentsAt(at: Vec): Contents {
    return { cell: this.store.at(at), data: this.store.dataAt(at) };
  }

  /** The marks that have come, gone or moved in a later world. */
  movedMarks(later: Snapshot): string[] {
    const where = (world: Snapshot, mark: string): string => world.placesOf(mark).map(keyOf).sort().join();
    return [...new Set([...this.marks.keys(), ...later.marks.keys()])].filter(
      (mark) => where(this, mark) !== where(later, mark),
    );
  }

  /** The cells in which a later world differs in any way. */
  differences(later: Snapshot): Difference[] {
    const found: Difference[] = [];
    for (const [key, { origin }] of new Map([...this.sections, ...later.sections])) {
      const [was, is] = [this.sections.get(key), later.sections.get(key)];
      if (was === is) continue;
      const [old, now] = [was?.cells ?? this.store.at(origin), is?.cells ?? later.store.at(origin)];
      const withData = new Set([...(was?.data?.keys() ?? []), ...(is?.data?.keys() ?? [])]);
      const offsets = new Set([...withData].filter((at) => !isSame(was?.data?.get(at), is?.data?.get(at))));
      for (let at = 0; at < SECTION_CELLS; at++) if (cellIn(old, at) !== cellIn(now, at)) offsets.add(at);
      for (const offset of offsets) {
        const before = { cell: cellIn(old, offset), data: was?.data?.get(offset) };
        const after = { cell: cellIn(now, offset), data: is?.data?.get(offset) };
        found.push({ at: placeOf(origin, offset), before, after });
      }
    }
    return found;
  }
}

/** How many of each item there are in containers, on the ground and with players. Items with data count apart. */
export function itemsIn({ world }: Game): Map<string, number> {
  const stored = DIMENSIONS.flatMap((name) => world.levels[name].store.save()).flatMap(({ data }) => [
    ...(data?.values() ?? []),
  ]);
  const slots = [...stored.map(({ items }) => items), ...[...world.players.values()].map(({ inventory }) => inventory)];
  const dropped = [...world.entities.values()].flatMap(({ item }) => item ?? []);
  const counts = new Map<string, number>();
  for (const { typeId, amount, ...rest } of [...slots.flatMap((each) => listItems(each)), ...dropped]) {
    const name = `${shortName(typeId)} ${canonical({ ...rest, slot: undefined })}`.replace(" {}", "");
    if (typeId.startsWith("minecraft:")) counts.set(name, (counts.get(name) ?? 0) + amount);
  }
  return counts;
}

export function isSameContents(a: Contents, b: Contents): boolean {
  return a.cell === b.cell && isSame(a.data, b.data);
}

/** Whether a reply has to count it: the block, its water, its items or its text differ. */
export function isCounted({ before, after }: Difference): boolean {
  const counted = ({ data }: Contents) => [data?.items, data?.frontText, data?.backText];
  return before.cell !== after.cell || !isSame(counted(before), counted(after));
}

/** A cell in words, such as `chest[…] in water {red_dye 1}`. States with their default values are left out. */
export function describe({ cell, data }: Contents): string {
  const { name, states, type } = permutationOf(cell);
  const unusual = Object.entries(states).filter(([state, value]) => value !== type.defaults[state]);
  const held = [
    ...listItems(data?.items).map(({ typeId, amount }) => `${shortName(typeId)} ${amount}`),
    ...(data?.frontText ? [JSON.stringify(data.frontText)] : []),
    ...(data?.extra ? ["other data"] : []),
  ];
  const withStates = unusual.length > 0 ? `${name}[${unusual.map((state) => state.join("=")).join(",")}]` : name;
  return `${withStates}${isWet(cell) ? " in water" : ""}${held.length > 0 ? ` {${held.join(", ")}}` : ""}`;
}

function marksIn({ items, frontText = "" }: BlockData): string[] {
  return [
    ...listItems(items).flatMap((item) => markOfStack(item) ?? []),
    ...(isSignMark(frontText) ? [frontText] : []),
  ];
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || canonical(a) === canonical(b);
}

function cellIn(cells: Uint16Array | Cell, offset: number): Cell {
  return typeof cells === "number" ? cells : cells[offset];
}

function placeOf(origin: Vec, offset: number): Vec {
  return plus(origin, { x: offset & 15, y: offset >> 8, z: (offset >> 4) & 15 });
}
