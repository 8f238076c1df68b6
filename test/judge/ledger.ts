import { boxAt, contains, eachCell, keyOf, sizeOf } from "../engine/world/box";
import { cellOfKey, columnOf, falls } from "./cells";
import { type Outcome } from "./recorder";
import { type ListedEntry } from "./replies";
import { type Step } from "./sequence";
import { type Contents, type Difference } from "./snapshot";

/** An entry of the history, as far as `/history` and the world show it. */
export interface Entry extends ListedEntry {
  /** The step that made it, and that step's number. */
  step: Step;
  time: number;
  /** Whether it is an edit, and not a revert, a restore or a rollback. */
  isEdit: boolean;
  /** The cells that it is seen to have worked on. */
  cells: Set<string>;
  /** The marks that came, went or moved when it was made, undone or redone. */
  marks: Set<string>;
  /** What it changed, if it was made from start to end with nothing else going on. */
  made?: Difference[];
  isErased: boolean;
}

/** What a step did to the history. */
export interface Turnover {
  made: Entry[];
  /** The entries that it undid or redid, each with the state that it had. */
  turned: { entry: Entry; was: string }[];
  erased: Entry[];
}

/** `/history` shows no more than this many entries of one player. */
const MOST_LISTED = 20;

export function isInForce(state: string): boolean {
  return state !== "undone" && state !== "reverted";
}

/** The judge's own account of what each entry did and what each cell has held. */
export class Ledger {
  readonly entries = new Map<number, Entry>();
  /** Every step so far. */
  readonly outcomes: Outcome[] = [];
  latest: Turnover = { made: [], turned: [], erased: [] };
  private readonly past = new Map<string, { contents: Contents; until: number }[]>();

  get time(): number {
    return this.outcomes.length;
  }

  /** The entries that the latest step made, undid or redid. */
  get worked(): Entry[] {
    return [...this.latest.made, ...this.latest.turned.map(({ entry }) => entry)];
  }

  /** What a cell held before some of the changes up to a step. */
  pastOf(key: string, time = this.time): Contents[] {
    return (this.past.get(key) ?? []).flatMap(({ contents, until }) => (until <= time ? [contents] : []));
  }

  /** The edits that a rollback within a selection reaches. They stay applied in `/history`. */
  reachedBy({ rollsBack }: Step, time = this.time): Entry[] {
    return [...this.entries.values()].filter(
      (entry) => entry.author === rollsBack?.player && entry.isEdit && !entry.isErased && entry.time < time,
    );
  }

  /** The entries that carry containers together with one: a move alone, or a cut and its first paste. */
  moveOf(entry: Entry): Entry[] {
    if (entry.name.startsWith("move")) return [entry];
    const isPaste = (other?: Entry): boolean => /^(paste|blueprint brush)/.test(other?.name ?? "");
    const own = [...this.entries.values()]
      .filter((other) => other.author === entry.author && (other.name === "cut" || isPaste(other)))
      .sort((a, b) => a.id - b.id);
    const first = own.indexOf(entry) - (entry.name === "cut" ? 0 : 1);
    return own[first]?.name === "cut" && isPaste(own[first + 1]) ? own.slice(first, first + 2) : [];
  }

  /** The cells that a paste covered, changed or not. They are known only if its clipboard kept its shape and its air. */
  pastedBy({ step, time, corner }: Entry): string[] {
    const own = this.outcomes.slice(0, time).flatMap((each) => (each.step.actor === step.actor ? [each.step] : []));
    const sinceCopy = own.slice(own.findLastIndex(({ copies }) => copies));
    const isReshaped = sinceCopy.some(({ lines }) => /\/(rotate|scale|paste noair)/.test(lines.join()));
    const { copies } = sinceCopy[0];
    if (step.pastes !== 1 || !corner || !copies || isReshaped) return [];
    return [...eachCell(boxAt(corner, sizeOf(copies)))].map(keyOf);
  }

  note(outcome: Outcome): void {
    const { step, differences, before, after } = outcome;
    this.outcomes.push(outcome);
    for (const { at, before: contents } of differences)
      this.past.set(keyOf(at), [...(this.past.get(keyOf(at)) ?? []), { contents, until: this.time }]);
    this.latest = this.turnover(outcome);

    const [marks, { made, turned }] = [before.movedMarks(after), this.latest];
    const cells = [...differences, ...outcome.atRisk].map(({ at }) => keyOf(at));
    const edits = turned.flatMap(({ entry }) => (entry.isEdit ? [entry] : []));
    const landings = differences
      .filter((cell) => falls(cell.before) || falls(cell.after))
      .map(({ at }) => keyOf(at))
      .filter((key) => edits.every((edit) => !edit.cells.has(key)));
    for (const entry of this.worked) {
      // An undo of several edits shows only their sum. All that it says of any one is where the sand of its columns lands.
      const isInSum = entry.made && edits.length > 1;
      const columns = new Set([...entry.cells].map(columnOf));
      for (const key of isInSum ? landings.filter((key) => columns.has(columnOf(key))) : cells) entry.cells.add(key);
      for (const mark of isInSum ? [] : marks) entry.marks.add(mark);
    }
    for (const entry of made.filter(({ isEdit }) => !isEdit))
      for (const key of this.cellsNamedBy(step)) entry.cells.add(key);
    if (step.kind === "edit" && made.length === 1) made[0].made = differences;
  }

  private cellsNamedBy(step: Step): string[] {
    const reached = this.reachedBy(step).flatMap(({ cells }) => [...cells]);
    return [
      ...this.latest.turned.flatMap(({ entry }) => [...entry.cells]),
      ...reached.filter((key) => contains(step.rollsBack!.box, cellOfKey(key))),
    ];
  }

  private turnover({ step, listing }: Outcome): Turnover {
    const turnover: Turnover = { made: [], turned: [], erased: [] };
    if (!listing) return turnover;
    // A history that has been emptied starts again at 1.
    for (const { id } of step.kind === "edit" ? listing : [])
      if (this.entries.get(id)?.isErased) this.entries.delete(id);
    for (const entry of this.entries.values()) {
      const own = listing.filter(({ author }) => author === entry.author);
      if (own.length >= MOST_LISTED && own.every(({ id }) => id > entry.id)) continue;
      const state = listing.find(({ id }) => id === entry.id)?.state;
      if (state === undefined && !entry.isErased) turnover.erased.push(entry);
      if (state !== undefined && state !== entry.state) turnover.turned.push({ entry, was: entry.state });
      Object.assign(entry, { state: state ?? entry.state, isErased: state === undefined });
    }
    for (const listed of listing.filter(({ id }) => !this.entries.has(id))) {
      const isEdit = !/^(revert|restore|rollback)\b/.test(listed.name);
      const entry: Entry = {
        ...listed,
        step,
        time: this.time,
        isEdit,
        cells: new Set(),
        marks: new Set(),
        isErased: false,
      };
      this.entries.set(listed.id, entry);
      turnover.made.push(entry);
    }
    return turnover;
  }
}
