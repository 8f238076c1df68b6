import type { BlockSpec } from "../../blocks/block-spec";
import type { Mask } from "../../region/mask";
import type { Piece } from "../../world/snapshots/piece";
import {
  decodeMask,
  decodeSource,
  encodeMask,
  encodeSource,
  type SavedSource,
} from "../../world/snapshots/piece-codec";
import type { Content, Layer, Patch, Waiting } from "../layer";
import type { Mark } from "../marks";
import { contentOfFirstFormat, type FirstFormatPatch, layerOfFirstFormat } from "./first-format";

/** Blocks as they are saved: cells, source, and 1 or 0 if their water is not the source's. */
interface SavedPatch {
  m: string;
  s: SavedSource;
  w?: number;
}

/** A mark as it is saved. */
interface SavedMark {
  m: string;
  /** The author's id and name, and `after`. */
  by: [string, string, number];
  change?: "water" | "contents";
  firm?: 1;
  holds?: string;
  unless?: string;
}

/** A surface, or with more fields a layer. Whatever is empty is left out. */
interface SavedLayer {
  b?: SavedPatch[];
  marks?: SavedMark[];
  undone?: string;
  drained?: string;
  lifted?: [string, number][];
  relies?: [string, number][];
  from?: string;
  to?: string;
}

type SavedWaiting = SavedPatch & { from: number; in: SavedSource; provisional?: 1 };

function listOrNone<T, Saved>(list: readonly T[], encode: (item: T) => Saved): Saved[] | undefined {
  return list.length > 0 ? list.map(encode) : undefined;
}

function maskOrNone(mask: Mask): string | undefined {
  return mask ? encodeMask(mask) : undefined;
}

function maskOf(text: string | undefined): Mask {
  return text === undefined ? 0n : decodeMask(text);
}

/** A record is saved again whenever one of its patches changes, and the others are then as they were. */
const encoded = new WeakMap<Patch, SavedPatch>();

function encodePatch(patch: Patch): SavedPatch {
  let saved = encoded.get(patch);
  if (saved) return saved;
  const { mask, source, wet } = patch;
  if (!source) throw new Error("Blocks were about to be saved before they had been captured.");
  saved = { m: encodeMask(mask), s: encodeSource(source), w: wet === undefined ? undefined : Number(wet) };
  encoded.set(patch, saved);
  return saved;
}

function decodePatch({ m, s, w }: SavedPatch): Piece {
  return { mask: decodeMask(m), source: decodeSource(s), wet: w === undefined ? undefined : w === 1 };
}

function encodeMark({ mask, author, after, change, firm, holds, unlessStill }: Mark): SavedMark {
  const what = change === "block" ? undefined : change;
  const by: SavedMark["by"] = [author.id, author.name, after];
  return { m: encodeMask(mask), by, change: what, firm: firm ? 1 : undefined, holds, unless: unlessStill };
}

function decodeMark({ m, by: [id, name, after], change, firm, holds, unless }: SavedMark): Mark {
  const author = { id, name };
  return { mask: decodeMask(m), author, after, change: change ?? "block", firm: !!firm, holds, unlessStill: unless };
}

/** A surface as JSON, or `undefined` if it is blank. */
export function encodeSurface({ blocks, marks }: Content): SavedLayer | undefined {
  if (blocks.length + marks.length === 0) return undefined;
  return { b: listOrNone(blocks, encodePatch), marks: listOrNone(marks, encodeMark) };
}

/** A saved surface of any version. */
export function decodeSurface(saved: SavedLayer | FirstFormatPatch[]): Content {
  if (Array.isArray(saved)) return contentOfFirstFormat(saved);
  return { blocks: (saved.b ?? []).map(decodePatch), marks: (saved.marks ?? []).map(decodeMark) };
}

/** A layer as JSON, or `undefined` if it is empty. */
export function encodeLayer(layer: Layer): SavedLayer | undefined {
  if (layer.blocks.length + layer.reliesOn.length === 0 && !layer.drained) return undefined;
  return {
    ...encodeSurface(layer),
    undone: maskOrNone(layer.undone),
    drained: maskOrNone(layer.drained),
    lifted: listOrNone(layer.lifted, ({ mask, by }) => [encodeMask(mask), by]),
    relies: listOrNone(layer.reliesOn, ({ mask, on }) => [encodeMask(mask), on]),
    from: maskOrNone(layer.carriedFrom),
    to: maskOrNone(layer.carriedTo),
  };
}

/** A saved layer of any version. */
export function decodeLayer(saved: SavedLayer | FirstFormatPatch[]): Layer {
  if (Array.isArray(saved)) return layerOfFirstFormat(saved);
  if (!(saved.b ?? saved.relies ?? saved.drained)) throw new SyntaxError("A layer has no cells.");
  return {
    ...decodeSurface(saved),
    undone: maskOf(saved.undone),
    drained: maskOf(saved.drained),
    lifted: (saved.lifted ?? []).map(([mask, by]) => ({ mask: decodeMask(mask), by })),
    reliesOn: (saved.relies ?? []).map(([mask, on]) => ({ mask: decodeMask(mask), on })),
    carriedFrom: maskOf(saved.from),
    carriedTo: maskOf(saved.to),
  };
}

/** Waiting blocks as JSON, or `undefined` if there are none. */
export function encodeWaiting(waiting: readonly Waiting[]): SavedWaiting[] | undefined {
  return listOrNone(waiting, (blocks) => ({
    ...encodePatch(blocks),
    from: blocks.from,
    in: encodeSource(blocks.standIn),
    provisional: blocks.provisional ? 1 : undefined,
  }));
}

/** The blocks that {@link encodeWaiting} wrote. */
export function decodeWaiting(saved: SavedWaiting[]): Waiting[] {
  return saved.map((blocks) => ({
    ...decodePatch(blocks),
    from: blocks.from,
    standIn: decodeSource(blocks.in) as BlockSpec,
    provisional: blocks.provisional ? true : undefined,
  }));
}
