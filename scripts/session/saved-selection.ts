import { type Vector3, world } from "@minecraft/server";
import { NewerFormatError, SavedRecords } from "../../src/index";
import { recipeOf } from "./recipes";
import { type SavedShape, shapeOfSaved, stackFrom } from "./saved-shapes";
import type { PlayerSelection, SelectionKind } from "./selection";

/** A selection whose connected blocks touch more sections than this is too large to save at every change. */
const MOST_SECTIONS = 128;

/** An author's selection and global mask. */
export interface Choices {
  readonly selection: PlayerSelection;
  readonly maskText?: string;
}

interface Saved {
  readonly kind: SelectionKind;
  readonly mask?: string;
  readonly dimension?: string;
  readonly pos1?: Vector3;
  readonly pos2?: Vector3;
  readonly points?: readonly Vector3[];
  readonly draft?: SavedShape;
  readonly stack: readonly SavedShape[];
}

const records = new SavedRecords("strata:selection/");

function toSaved({ selection, maskText: mask }: Choices): Saved | undefined {
  const { kind, dimension, pos1, pos2, points } = selection;
  if (!dimension && kind === "box" && mask === undefined) return undefined;
  const draft = selection.draft?.bounds && { bounds: selection.draft.bounds, recipe: recipeOf(selection.draft) };
  const stack = selection.stack.entries;
  const sections = [...stack, ...(draft ? [draft] : [])].reduce(
    (sum, { recipe }) => sum + (recipe.kind === "connected" ? [...recipe.cells.sections()].length : 0),
    0,
  );
  if (sections > MOST_SECTIONS) return { kind, mask, stack: [] };
  return { kind, mask, dimension: dimension?.id, pos1, pos2, points, draft, stack };
}

function fromSaved({ kind, mask, dimension, pos1, pos2, points, draft, stack }: Saved): Choices {
  const selection = { kind, pos1, pos2, points, draft: draft && shapeOfSaved(draft), stack: stackFrom(stack) };
  return {
    selection: { ...selection, dimension: dimension ? world.getDimension(dimension) : undefined },
    maskText: mask,
  };
}

/** Keeps one author's selection and global mask in the world. */
export class SavedSelection {
  private readonly key: string;
  /** What was saved last, by identity. */
  private last: readonly unknown[] = [];
  private isNewer = false;

  constructor(authorId: string) {
    this.key = encodeURIComponent(authorId);
  }

  /** What was saved, if anything. It throws if that cannot be read. */
  read(): Choices | undefined {
    try {
      const saved = records.read<Saved>(this.key);
      return saved && fromSaved(saved);
    } catch (error) {
      this.isNewer = error instanceof NewerFormatError;
      throw error;
    }
  }

  /** Notes that these need no saving. */
  markSaved({ selection, maskText }: Choices): void {
    this.last = [selection, selection.stack.entries, maskText];
  }

  /** Saves them if they have changed. What a newer version saved is never overwritten. */
  save(choices: Choices): void {
    const now = [choices.selection, choices.selection.stack.entries, choices.maskText];
    if (this.isNewer || now.every((part, index) => part === this.last[index])) return;
    records.write({ [this.key]: toSaved(choices) });
    this.last = now;
  }
}
