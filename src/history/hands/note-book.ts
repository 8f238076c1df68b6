import type { Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import type { Author } from "../../hands/change";
import { cellIndex, cellMask, cellsOf, indexesOf, layersMask, type Mask, maskOfIndexes } from "../../region/mask";
import { splitOnGrid } from "../../region/section";
import type { Job } from "../../runtime/job";
import type { SavedRecords } from "../../runtime/records";
import { unionOf, within } from "../../world/snapshots/piece";
import { type LayerStack, WORLD } from "../layer-stack";
import { type Mark, workOf } from "../marks";
import { sectionBeside, sectionId } from "../store/section-id";
import type { SectionStore } from "../store/section-store";
import { readUndamaged } from "../store/undamaged";
import { claimOf, endsMark, type Note, provesMark, withNote } from "./note";
import type { CellNote } from "./notes-of";

/** The letter of each kind of note. It is a capital if the note is firm. */
const LETTERS = {
  block: "b",
  water: "w",
  support: "s",
  upholds: "u",
  released: "r",
  opened: "o",
  closed: "c",
} as const;
const KINDS = Object.fromEntries(Object.entries(LETTERS).map(([kind, letter]) => [letter, kind as Note["kind"]]));
const AUTHORS_KEY = "authors";
/** Whose work a note is if the list of authors is lost. */
const SOMEONE: Author = { id: "", name: "someone" };
/** The notes of a layer of cells are folded ahead of a write, in a step of their own, if their text is longer than this. */
const LONG_TEXT = 200;
const MS_PER_CHAR = 0.002;

function startOfNote(index: number): string {
  return `;${(256 + (index & 255)).toString(16).slice(1)}`;
}

/** Appends notes to their sections, and folds them into marks. Each is `;`, two digits for its cell, and its fields. */
export class NoteBook {
  private authors?: [id: string, name: string][];
  private readonly numbers = new Map<string, number>();

  constructor(
    private readonly records: SavedRecords,
    private readonly sections: SectionStore,
  ) {}

  /** Appends a note, if any layer could overwrite its cell. Call it within a change of the sections. */
  add({ dimension, cell, note }: CellNote): void {
    const section = sectionId(dimension, cell);
    if (this.sections.idsIn(section).length === 0) return;
    const stack = this.sections.stack(section);
    const start = startOfNote(cellIndex(cell));
    const text = stack.notesAt(cell.y & 15);
    // The notes of one cell stand together.
    const from = text.indexOf(start);
    if (from < 0) return stack.setNotes(cell.y & 15, text + start + this.encode(note));
    const to = (text + ";").indexOf(";", text.lastIndexOf(start) + 1);
    const old =
      note.kind === "block"
        ? []
        : text
            .slice(from + 3, to)
            .split(start)
            .map((each) => this.decode(each));
    const fields = new Set(withNote(old, note).map((each) => this.encode(each)));
    stack.setNotes(cell.y & 15, text.slice(0, from) + text.slice(to) + start + [...fields].join(start));
  }

  /** Those of some cells that have notes. */
  cellsWithNotes(stack: LayerStack, mask: Mask): Mask {
    const near = stack.layersWithNotes.reduce((all, y) => all | (mask & layersMask(y, y)), 0n);
    return (
      near && maskOfIndexes(indexesOf(near).filter((index) => stack.notesAt(index >> 8).includes(startOfNote(index))))
    );
  }

  /** Makes marks of the notes of some cells. */
  fold(stack: LayerStack, mask: Mask): void {
    const taken = this.take(stack, mask);
    const after = stack.ids.at(-1);
    if (taken.length === 0 || after === undefined) return;
    const all = unionOf(taken);
    const old = stack.surface.marks;
    let marks = within(old, all);
    for (const { mask: cells, note } of taken) marks = marks.flatMap((mark) => afterNote(mark, note, cells));
    for (const { mask: cells, note } of taken) {
      const claim = claimOf(note);
      if (claim) marks.push({ ...claim, mask: cells, after });
    }
    stack.setMarks(WORLD, [...within(old, ~all), ...marks]);
    for (const { mask: cells, note } of taken) if (note.kind === "upholds") this.uphold(stack, cells, note.holds!);
    // A block that an interrupted step still owes a cell must not overwrite the new one.
    const replaced = unionOf(taken.filter(({ note }) => note.kind === "block")) & unionOf(stack.surface.blocks);
    if (!replaced) return;
    stack.addWaiting(within(stack.owed(), replaced).map((owed) => ({ ...owed, from: after, standIn: air() })));
    stack.settle(replaced);
  }

  /** Folds the notes of some cells where they are many, so that the step which writes the cells has few left. */
  *foldAhead(dimension: string, corner: Vector3, cells: Mask): Job {
    const { sections } = this;
    for (const { origin, mask } of sections.hasNotes ? splitOnGrid(corner, cells) : []) {
      const section = sectionId(dimension, origin);
      for (const y of sections.layersWithNotes(section)) {
        const { length } = sections.stack(section).notesAt(y);
        if (length <= LONG_TEXT || !(mask & layersMask(y, y))) continue;
        yield 1 + length * MS_PER_CHAR;
        sections.change(() => this.fold(sections.stack(section), mask & layersMask(y, y)));
      }
    }
  }

  /** Deletes the list of authors once no note needs it. */
  tidy(): void {
    if (this.sections.hasNotes || this.known().length === 0) return;
    this.records.write({ [AUTHORS_KEY]: undefined });
    this.authors = [];
    this.numbers.clear();
  }

  /** Removes the notes of some cells, and returns each with the cells that had it. */
  private take(stack: LayerStack, mask: Mask): { note: Note; mask: Mask }[] {
    const indexes = new Map<string, number[]>();
    for (const y of stack.layersWithNotes) {
      const cells = (mask >> BigInt(256 * y)) & layersMask(0, 0);
      const text = cells ? stack.notesAt(y) : "";
      if (!text) continue;
      const wanted = new Set(indexesOf(cells));
      const rest = text.replace(/;(..)([^;]*)/g, (whole, digits: string, fields: string) => {
        const index = parseInt(digits, 16);
        if (!wanted.has(index)) return whole;
        if (!indexes.get(fields)?.push(256 * y + index)) indexes.set(fields, [256 * y + index]);
        return "";
      });
      if (rest !== text) stack.setNotes(y, rest);
    }
    return [...indexes].map(([fields, own]) => ({ note: this.decode(fields), mask: maskOfIndexes(own) }));
  }

  /** Gives cells the marks of holding up whatever work lies a way off. */
  private uphold(stack: LayerStack, cells: Mask, holds: string): void {
    const added = cellsOf(stack.origin, cells).flatMap((cell) => {
      const work = workOf({ holds }, cell);
      const other = this.sections.stack(sectionBeside(stack.section, work));
      this.fold(other, cellMask(work));
      return within(other.surface.marks, cellMask(work))
        .filter((mark) => mark.holds === undefined)
        .map((mark): Mark => ({
          ...mark,
          mask: cellMask(cell),
          change: mark.change === "water" ? "block" : mark.change,
          holds,
        }));
    });
    if (added.length > 0) stack.setMarks(WORLD, [...stack.surface.marks, ...added]);
  }

  private encode({ kind, author, firm, holds = "", digest = "" }: Note): string {
    const letter = firm ? LETTERS[kind].toUpperCase() : LETTERS[kind];
    const start = author ? letter + this.numberOf(author).toString(36) : letter;
    return digest ? `${start},${holds},${digest}` : holds ? `${start},${holds}` : start;
  }

  private decode(fields: string): Note {
    const [start, holds, digest] = fields.split(",");
    const letter = start[0].toLowerCase();
    const [id, name] = this.known()[parseInt(start.slice(1), 36)] ?? [SOMEONE.id, SOMEONE.name];
    const author = start.length > 1 ? { id, name } : undefined;
    return { kind: KINDS[letter] ?? "block", author, firm: letter !== start[0], holds: holds || undefined, digest };
  }

  private numberOf({ id, name }: Author): number {
    const known = this.known();
    const number = this.numbers.get(id) ?? known.length;
    if (known[number]?.[1] === name) return number;
    const authors = known.toSpliced(number, 1, [id, name]);
    this.records.write({ [AUTHORS_KEY]: authors });
    this.authors = authors;
    this.numbers.set(id, number);
    return number;
  }

  private known(): [id: string, name: string][] {
    if (this.authors) return this.authors;
    const saved = readUndamaged<[string, string][]>(this.records, AUTHORS_KEY);
    this.authors = Array.isArray(saved) ? saved : [];
    this.authors.forEach(([id], number) => this.numbers.set(id, number));
    return this.authors;
  }
}

/** What is left of a mark once some cells have got a note. */
function afterNote(mark: Mark, note: Note, cells: Mask): Mark[] {
  if (!(mark.mask & cells)) return [mark];
  if (endsMark(note, mark)) return within([mark], ~cells);
  if (!provesMark(note, mark)) return [mark];
  return [...within([mark], ~cells), ...within([{ ...mark, unlessStill: undefined }], cells)];
}
