import { merged, sameBlocks } from "../../world/snapshots/piece";
import { decodeMask, decodeSource, type SavedSource } from "../../world/snapshots/piece-codec";
import { type Content, EMPTY_LAYER, type Layer } from "../layer";
import { type Mark, mergedMarks } from "../marks";

/*
 * Reads records of format 1. Each record says which format it has, and is written in the present one when it next
 * changes. So a world migrates one record at a time, and can be stopped at any point in between.
 */

/** A layer or a surface was a list of these. */
export interface FirstFormatPatch {
  m: string;
  s?: SavedSource;
  /** A mark: the author's id and name, `after`, and 1 if the blocks only hold up the work. */
  h?: [string, string, number, 1?];
  /** 1 if undone. */
  u?: 1;
  /** The entry that lifted it. */
  l?: number;
}

/** The blocks and marks of a surface or a layer. */
export function contentOfFirstFormat(saved: readonly FirstFormatPatch[]): Content {
  const blocks = saved.flatMap(({ m, s }) => (s ? [{ mask: decodeMask(m), source: decodeSource(s) }] : []));
  const marks = saved.flatMap(({ m, h }): Mark[] => {
    if (!h) return [];
    const [id, name, after, isSupport] = h;
    // That format did not say which work a support holds up.
    return [{ mask: decodeMask(m), author: { id, name }, after, change: "block", holds: isSupport && "" }];
  });
  return { blocks: merged(blocks, sameBlocks), marks: mergedMarks(marks) };
}

/** A layer. Cells that its edit only relied on were saved as if it had changed them, and stay so. */
export function layerOfFirstFormat(saved: readonly FirstFormatPatch[]): Layer {
  if (!saved.every(({ s }) => s)) throw new SyntaxError("A patch has no source.");
  return {
    ...EMPTY_LAYER,
    ...contentOfFirstFormat(saved),
    undone: saved.reduce((mask, { m, u }) => (u ? mask | decodeMask(m) : mask), 0n),
    lifted: saved.flatMap(({ m, l }) => (l ? [{ mask: decodeMask(m), by: l }] : [])),
  };
}
