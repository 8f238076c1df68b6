import type { Reading } from "../../world/write/reading";
import type { Vector3 } from "@minecraft/server";
import type { Mask } from "../../region/mask";
import type { Region } from "../../region/region";
import { type Section, splitOnGrid } from "../../region/section";
import { inColumn, isSnapshot, unionOf, within } from "../../world/snapshots/piece";
import type { Save, Writer } from "../../world/write/writer";
import type { Entry } from "../entry";
import { contentIn, type Patch } from "../layer";
import { type LayerStack, WORLD } from "../layer-stack";
import type { Mark } from "../marks";
import type { JournalState } from "../state";
import type { DimensionCounts } from "./replay-counts";
import type { ReplayRecorder } from "./replay-recorder";

/** One go at making the layers of some edits in a dimension agree with which entries are in force. */
export interface Pass {
  readonly state: JournalState;
  readonly writer: Writer;
  readonly recorder: ReplayRecorder;
  readonly counts: DimensionCounts;
  /** The edits that are being undone or redone, by id. */
  readonly targets: ReadonlyMap<number, Entry>;
  readonly force: boolean;
  /** Work by hand stops its own author's edits too. */
  readonly keepsOwnWork?: boolean;
  /** Work by hand that a redo has brought back, whose supports are marked once all is written. */
  readonly returned: { readonly origin: Vector3; readonly work: Mark }[];
  /** For each move, the cells of its containers and signs that may be swapped. */
  readonly cleared: Map<number, Region>;
  /** Water that is taken away last, when the blocks that stood in it are back. */
  readonly drying: Drying[];
  /** Whether what it has to leave is worth telling of. */
  readonly reports: boolean;
}

/** Cells in which an edit only changed the water, and what holds their blocks. */
export interface Drying extends Section {
  readonly edit: Entry;
  readonly cover: number;
}

/** Writes the blocks that some cells of a column are owed, having saved what they hold. Call it within a batch of the recorder. */
export function writeOwed({ state, writer }: Pass, origin: Vector3, mask: Mask, save?: Save, reading?: Reading): void {
  const stackAt = (cell: Vector3): LayerStack => state.stackAt(writer.dimensionId, cell);
  const owed = splitOnGrid(origin, mask).map((part) => ({
    ...part,
    pieces: within(stackAt(part.origin).owed(), part.mask),
  }));
  writer.write(
    { origin, pieces: inColumn(owed, origin) },
    (overwriting) => {
      stackAt(overwriting.origin).resolve(overwriting.before);
      save?.(overwriting);
    },
    reading,
  );
}

/** Undoes or redoes a change of water, on whatever blocks the cells hold now. */
export function swapWater({ state, writer }: Pass, { edit, cover, origin, mask }: Drying, wet: boolean): void {
  const stack = state.stackAt(edit.dimension, origin);
  if (cover === WORLD) writer.supersede(origin, mask);
  const { blocks, marks } =
    cover === WORLD ? stack.takeFromWorld(writer.dimension, mask) : contentIn(stack.layer(cover), mask);
  const held = blocks.filter(({ source }) => source);
  const holdsWater = ({ source }: Patch): boolean => isSnapshot(source!) || !source!.plain;
  stack.put(cover, mask, { blocks: held.map((patch) => (holdsWater(patch) ? { ...patch, wet } : patch)), marks });
  writer.setWater(origin, mask & ~unionOf(held), wet);
  stack.update(edit.id, { undone: stack.layer(edit.id).undone ^ mask });
}
