import { boxOf, eachCell, type Face, FACES, keyOf, plus, sizeOf } from "../engine/world/box";
import { permutationOf } from "../engine/world/palette";
import { cellOfKey, columnOf, falls, holdingUp, isContainerOrSign } from "./cells";
import { type Excuse } from "./excuses";
import { type Entry, type Ledger } from "./ledger";
import { type Outcome } from "./recorder";
import { keptIn, saysRolledBack, saysSandFell, waitingIn } from "./replies";
import { type Step } from "./sequence";
import { type Contents, type Snapshot } from "./snapshot";

/** A world that the history may be asked to return to. */
export interface Moment {
  world: Snapshot;
  time: number;
  /** The cells that the history still owed a block. Any later step may settle those. */
  owed: Map<string, Excuse>;
}

/** Knows which cells the history need not bring back, and why. */
export class ExcusedCells {
  /** For each lasting cause, the last step in which it struck each cell or mark, or with `fell` each column. */
  private readonly struck = new Map<Excuse, Map<string, number>>();
  /** The cells that are owed a block, with the blocks whose return settles that. */
  private readonly owed = new Map<string, { excuse: Excuse; blocks: number[] }>();

  constructor(private readonly ledger: Ledger) {}

  moment(world: Snapshot): Moment {
    const owed = new Map([...this.owed].map(([key, { excuse }]) => [key, excuse]));
    for (const { state, cells, isErased } of this.ledger.entries.values())
      if (state === "unfinished" && !isErased) for (const key of cells) owed.set(key, "unfinished");
    return { world, time: this.ledger.time, owed };
  }

  /** Why a cell or a mark may differ from what it was at some moment. */
  excuseFor(key: string, { time, owed }: Pick<Moment, "time" | "owed">): Excuse | undefined {
    const isStruck = (excuse: Excuse): boolean => this.hasStruck(excuse, key, time);
    return (["by-hand", "holds-up", "erased", "crash", "fell"] as const).find(isStruck) ?? owed.get(key);
  }

  hasStruck(excuse: Excuse, key: string, since = 0): boolean {
    return (this.struck.get(excuse)?.get(excuse === "fell" ? columnOf(key) : key) ?? 0) > since;
  }

  isWaiting(key: string): boolean {
    return this.owed.get(key)?.excuse === "waiting";
  }

  /** The places at both ends of a move, or of a cut and its first paste, that have had a container or a sign. */
  containersOf(entry: Entry, world: Snapshot): string[] {
    // A move onto itself shows no change, and still carries what it selected.
    const reach = ({ cells, step }: Entry): string[] => (cells.size > 0 ? [...cells] : selectedIn(step));
    const cells = new Set(this.ledger.moveOf(entry).flatMap(reach));
    const blocksIn = (key: string): number[] =>
      this.everHeld(key, world)
        .filter(isContainerOrSign)
        .map(({ cell }) => cell);
    // A container that lands on its like shows no change there.
    const landings = movedBy(entry.step).filter(([from, to]) =>
      blocksIn(from).some((block) => blocksIn(to).includes(block)),
    );
    const ends = [...cells, ...landings.flatMap(([from, to]) => (cells.has(from) ? [to] : []))].filter(
      (key) => blocksIn(key).length > 0,
    );
    // In a row of like containers that moves along itself, only the ends show a change.
    const rows = ends.flatMap((from) =>
      ends.flatMap((to) => {
        const row = boxOf(cellOfKey(from), cellOfKey(to));
        if (from >= to || Object.values(sizeOf(row)).filter((side) => side > 1).length > 1) return [];
        return [...eachCell(row)]
          .map(keyOf)
          .filter((key) => blocksIn(key).some((block) => blocksIn(from).includes(block)));
      }),
    );
    return [...new Set([...ends, ...rows])];
  }

  note(outcome: Outcome): void {
    const { step, chat, before, after, differences, worked, atRisk } = outcome;
    const byHand = step.kind === "hand" ? [...worked, ...differences.map(({ at }) => at)] : worked;
    this.strike("by-hand", [...byHand.map(keyOf), ...(step.kind === "hand" ? before.movedMarks(after) : [])]);
    this.strike("holds-up", [...holdingUp(after, byHand)]);
    for (const entry of this.ledger.latest.erased)
      this.strike("erased", [
        ...entry.cells,
        ...entry.marks,
        ...selectedIn(entry.step),
        ...this.ledger.pastedBy(entry),
      ]);
    this.strike("crash", [...atRisk.map(({ at }) => keyOf(at)), ...outcome.marksAtRisk], Infinity);

    const touched = [
      ...differences.map(({ at }) => keyOf(at)),
      ...this.ledger.worked.flatMap(({ cells }) => [...cells]),
    ];
    // A player who has left hears no reply, and none comes for an undo that the world's end cuts short.
    const isCutShort = this.ledger.latest.turned.some(({ entry }) => entry.state === "unfinished");
    const isUnheard = step.kind !== "edit" && (isCutShort || step.lines.includes("@leave"));
    if (isUnheard || ((step.kind !== "edit" || saysRolledBack(chat)) && saysSandFell(chat))) {
      this.strike("fell", touched.filter((key) => this.everHeld(key, after).some(falls)).map(columnOf));
    }
    if (step.kind !== "edit") {
      for (const { at, after } of differences)
        if (this.owed.get(keyOf(at))?.blocks.includes(after.cell)) this.owed.delete(keyOf(at));
    }
    if (waitingIn(chat) > 0) this.owe("waiting", touched, after, mayWait);
    else if (isUnheard) this.owe("waiting", touched, after, falls);
    if (keptIn(chat) > 0) {
      const places = this.ledger.worked.flatMap((entry) => this.containersOf(entry, before));
      this.owe("moved-container", [...places, ...holdingUp(after, places.map(cellOfKey))], after, () => true);
    }
  }

  private everHeld(key: string, world: Snapshot): Contents[] {
    return [...this.ledger.pastOf(key), world.contentsAt(cellOfKey(key))];
  }

  private strike(excuse: Excuse, keys: string[], until = this.ledger.time): void {
    const cells = this.struck.get(excuse) ?? new Map<string, number>();
    this.struck.set(excuse, cells);
    for (const key of keys) cells.set(key, until);
  }

  private owe(excuse: Excuse, keys: string[], world: Snapshot, suits: (block: Contents) => boolean): void {
    for (const key of keys) {
      const now = world.store.at(cellOfKey(key));
      const blocks = this.ledger.pastOf(key).flatMap((held) => (held.cell !== now && suits(held) ? [held.cell] : []));
      if (blocks.length > 0) this.owed.set(key, { excuse, blocks });
    }
  }
}

/** The cells that a step selected. An edit also owns those in which it wanted the block that was there. */
export function selectedIn({ lines }: Step): string[] {
  const corners = lines.flatMap((line) => /^&?\/pos[12] (.+)/.exec(line)?.[1] ?? []).map(cellOfKey);
  return corners.flatMap((corner, at) => (at % 2 ? [...eachCell(boxOf(corners[at - 1], corner))].map(keyOf) : []));
}

/** Each cell that a plain move selected, with the cell that it goes to. */
function movedBy(step: Step): [from: string, to: string][] {
  const [, distance, face] = /^\/move (\d+) (\w+)( entities)?$/.exec(step.lines.at(-1)!) ?? [];
  const way = FACES[face as Face];
  return way ? selectedIn(step).map((from) => [from, keyOf(plus(cellOfKey(from), way, Number(distance)))]) : [];
}

function mayWait(contents: Contents): boolean {
  return permutationOf(contents.cell).isFragile || isContainerOrSign(contents);
}
