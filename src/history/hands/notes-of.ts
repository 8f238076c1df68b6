import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import { partnerFace } from "../../blocks/supports";
import type { BlockChange, HandChange, Use } from "../../hands/change";
import { isSameBlock } from "../../hands/likeness";
import { heldUpBy, type Placed, supportsOf } from "../../hands/supports";
import { across, raised } from "../../world/read/cells";
import { isHolder, sharingContents } from "../../world/read/contents";
import { wayTo } from "../marks";
import type { Note } from "./note";

/** A note, and its cell. */
export interface CellNote {
  readonly dimension: string;
  readonly cell: Vector3;
  readonly note: Note;
}

/** The cell by which a door or a tall plant is known, and what holds the block up. */
function footingOf(dimension: Dimension, work: Placed): { work: Vector3; supports: Vector3[] } {
  const { cell, spec } = work;
  const face = partnerFace(spec);
  if (face === "down") return { work: raised(cell, -1), supports: [raised(cell, -2)] };
  const partner = face && across(cell, face);
  return {
    work: cell,
    supports: supportsOf(dimension, work).filter((each) => !partner || !Vector3Utils.equals(each, partner)),
  };
}

function onSupports({ id }: Dimension, work: Vector3, supports: readonly Vector3[], note: Note): CellNote[] {
  return supports.map((cell) => ({ dimension: id, cell, note: { ...note, holds: wayTo(work, cell) } }));
}

/** The notes of taking a block away, for the cells that held it up. They may still hold up other work. */
export function notesOfLeaving(dimension: Dimension, old: Placed): CellNote[] {
  if (old.spec.plain && !old.spec.falls) return [];
  const { work, supports } = footingOf(dimension, old);
  return onSupports(dimension, work, supports, { kind: "released" });
}

/** The notes of someone's block coming to stand, for the cells that hold it up. */
export function notesOfStanding(dimension: Dimension, placed: Placed, by: Pick<Note, "author" | "firm">): CellNote[] {
  const { work, supports } = footingOf(dimension, placed);
  return onSupports(dimension, work, supports, { kind: "support", author: by.author, firm: by.firm });
}

function notesOfWater({ author, dimension, cell, now: { spec } }: BlockChange): CellNote[] {
  const { work, supports } = footingOf(dimension, { cell, spec });
  const face = partnerFace(spec);
  const needed = face ? [...supports, across(cell, face)] : supports;
  return [
    { dimension: dimension.id, cell, note: { kind: "water", author } },
    ...onSupports(dimension, work, needed, { kind: "support", author }),
  ];
}

function notesOfBlock({ author, dimension, cell, means, before, now }: BlockChange, hasLayers: boolean): CellNote[] {
  // The crater of an author's own TNT is no more for their undo to fill than anyone else's.
  const firm = isHolder(now.spec) || means === "explosion";
  const own = (note: Note): CellNote => ({ dimension: dimension.id, cell, note });
  const notes = [own({ kind: "block", author, firm }), ...notesOfLeaving(dimension, { cell, spec: before.spec })];
  if (now.spec.open) return notes;
  const placed = { cell, spec: now.spec };
  for (const other of hasLayers ? heldUpBy(dimension, placed) : [])
    notes.push(own({ kind: "upholds", holds: wayTo(other, cell) }));
  return [...notes, ...notesOfStanding(dimension, placed, { author, firm })];
}

function notesOfUse({ kind, author, dimension, cell, spec, digest }: Use): CellNote[] {
  const note = kind === "opened" ? { kind, author, digest } : { kind, digest };
  return sharingContents(dimension.getBlock(cell)!, spec).flatMap((work) => [
    { dimension: dimension.id, cell: work, note },
    ...onSupports(dimension, work, supportsOf(dimension, { cell: work, spec }), note),
  ]);
}

/** The notes of a change that has just been made. `hasLayers` is whether any layer could overwrite its own cell. */
export function notesOf(change: HandChange, hasLayers: boolean): CellNote[] {
  // A change of contents shows in the digest that was noted when they were opened.
  if (change.kind !== "block") return change.kind === "contents" ? [] : notesOfUse(change);
  return isSameBlock(change.before.spec, change.now.spec) ? notesOfWater(change) : notesOfBlock(change, hasLayers);
}
