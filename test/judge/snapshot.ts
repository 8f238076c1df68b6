import { type Game, type Vec } from "../engine";
import { keyOf, plus } from "../engine/world/box";
import { canonical, listItems } from "../engine/world/items";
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

/** The whole overworld at one moment. It shares the sections that have not been written since, and so costs little. */
export class Snapshot {
  readonly store: BlockStore;
  private readonly sections: Map<string, Section>;
  private foundMarks: Map<string, Vec[]> | undefined;

  constructor(game: Game) {
    const { store } = game.world.levels.overworld;
    const sections = store.save();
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
    return (this.foundMarks = found);
  }

  placesOf(mark: string): Vec[] {
    return this.marks.get(mark) ?? [];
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
