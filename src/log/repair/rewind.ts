import type { BlockSpec } from "../../blocks/block-spec";
import type { Author, WetBlock } from "../../hands/change";
import { isSameType, mayHaveBecome } from "../../hands/likeness";
import { isHolder } from "../../world/read/contents";
import { blockOfName } from "../block-names";
import { blockAfter, blockBefore, deedAt } from "../page";
import type { Line } from "./gather";
import type { LaterEdit } from "./later-edits";

/** Stands for whatever changed a cell with no event, such as a piston or a command. */
export const UNRECORDED: Author = { id: "minecraft:unrecorded", name: "something that is not recorded" };

/** How far back one cell can be taken. */
export interface Rewind {
  /** The changes that are taken back, newest first. */
  readonly lines: Line[];
  /** What it is to hold, and the change that says so, if a block changed. */
  target?: WetBlock & { readonly from: Line };
  /** Whether any of the changes gave the cell another type of block. */
  wasReplaced?: boolean;
  /** Of the changes, those that are about the items or text of the block that it will hold. */
  contents: Line[];
  /** Whose work keeps older changes from being taken back. */
  keptBy?: Author;
}

/** Goes back through the chosen changes of a cell, which come newest first among everyone's, as far as it can. */
export function rewind(lines: readonly Line[], shown: BlockSpec, edit: LaterEdit | undefined): Rewind {
  const result: Rewind = { lines: [], contents: [] };
  /** Someone else has put in or taken out items, so the container must stay. Those that were stolen can still go back. */
  let user: Author | undefined;
  let stopper: Author | undefined;
  for (const each of lines) {
    const { open, line, isChosen } = each;
    const deed = deedAt(open.page, line);
    const isInside = deed === "contents" || deed === "used";
    if (!isChosen) {
      if (isInside) user ??= open.author;
      if (!isInside || open.page.details?.[line]?.text) stopper ??= open.author;
      continue;
    }
    if (deed === "used") continue;
    const [before, after] = [blockOfName(blockBefore(open.page, line)), blockOfName(blockAfter(open.page, line))];
    const now = result.target?.spec ?? shown;
    stopper ??= edit && edit.time > open.times[line] ? edit.author : isInside ? undefined : user;
    // Fire that has burnt out needs no putting out.
    const isOver = !!before && !isInside && !isHolder(before.spec) && mayHaveBecome(before.spec, now);
    if (!before || !after || !(isOver || mayHaveBecome(after.spec, now))) stopper ??= UNRECORDED;
    if (stopper) return { ...result, keptBy: stopper };
    result.lines.push(each);
    if (!isInside && (!isOver || mayHaveBecome(after!.spec, now))) result.target = { ...before!, from: each };
    if (!isInside && !isSameType(before!.spec, after!.spec)) {
      result.contents = [];
      result.wasReplaced = true;
    }
    result.contents.push(each);
  }
  // The block stays, so all that has gone in and out of its cell since is about that one.
  if (result.target && isSameType(result.target.spec, shown)) result.contents = result.lines;
  return result;
}
