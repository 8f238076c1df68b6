import type { BlockSpec } from "../../blocks/block-spec";
import type { Mask } from "../../region/mask";
import type { Job } from "../../runtime/job";
import { inAscii } from "../../runtime/records";
import { isSnapshot, type Piece, type Source, unionOf } from "../../world/snapshots/piece";
import {
  decodeMask,
  decodeSource,
  encodeMask,
  encodeSource,
  type SavedSource,
} from "../../world/snapshots/piece-codec";
import type { Content, Layer, Patch, Reliance, Waiting } from "../layer";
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
  uncompared?: SavedPatch[];
  mayRely?: [string, number][];
  lent?: string;
  borrowed?: string;
  fall?: string;
}

/** In place of a mask, all the cells of a layer's blocks. */
const ALL = "all";
const ENCODED_AT_ONCE = 32;
const MS_PER_ENCODED = 0.15;

type SavedWaiting = SavedPatch & { from: number; in: SavedSource; provisional?: 1 };

// Records are put together as text. A record is saved again whenever one of its patches changes, and `JSON.stringify`
// would go through every digit of the others.

function listField<T>(name: string, list: readonly T[], encode: (item: T) => string): string {
  return list.length > 0 ? `,"${name}":${listOf(list, encode)}` : "";
}

function listOf<T>(list: readonly T[], encode: (item: T) => string): string {
  let text = "[" + encode(list[0]);
  for (let index = 1; index < list.length; index++) text += "," + encode(list[index]);
  return text + "]";
}

function maskField(name: string, mask: Mask): string {
  return mask ? `,"${name}":"${encodeMask(mask)}"` : "";
}

function maskOf(text: string | undefined): Mask {
  return text === undefined ? 0n : decodeMask(text);
}

const encoded = new WeakMap<Patch | Source | Mark | Reliance, string>();

function sourceJson(source: Source): string {
  let json = encoded.get(source);
  if (json) return json;
  json = JSON.stringify(encodeSource(source));
  encoded.set(source, (json = isSnapshot(source) ? json : inAscii(json)));
  return json;
}

function encodePatch(patch: Patch): string {
  let json = encoded.get(patch);
  if (json) return json;
  const { mask, source, wet } = patch;
  if (!source) throw new Error("Blocks were about to be saved before they had been captured.");
  json = `{"m":"${encodeMask(mask)}","s":${sourceJson(source)}${wet === undefined ? "" : `,"w":${Number(wet)}`}}`;
  encoded.set(patch, json);
  return json;
}

function decodePatch({ m, s, w }: SavedPatch): Piece {
  return { mask: decodeMask(m), source: decodeSource(s), wet: w === undefined ? undefined : w === 1 };
}

function encodeMark(mark: Mark): string {
  if (!encoded.has(mark)) encoded.set(mark, markJson(mark));
  return encoded.get(mark)!;
}

function markJson({ mask, author, after, change, firm, holds, unlessStill }: Mark): string {
  const what = change === "block" ? undefined : change;
  const by: SavedMark["by"] = [author.id, author.name, after];
  const saved: SavedMark = {
    m: encodeMask(mask),
    by,
    change: what,
    firm: firm ? 1 : undefined,
    holds,
    unless: unlessStill,
  };
  return inAscii(JSON.stringify(saved));
}

function decodeMark({ m, by: [id, name, after], change, firm, holds, unless }: SavedMark): Mark {
  const author = { id, name };
  return { mask: decodeMask(m), author, after, change: change ?? "block", firm: !!firm, holds, unlessStill: unless };
}

function contentFields({ blocks, marks }: Content): string {
  return listField("b", blocks, encodePatch) + listField("marks", marks, encodeMark);
}

function objectOf(fields: string): string {
  return fields && "{" + fields.slice(1) + "}";
}

/** A surface as JSON, or nothing if it is blank. */
export function encodeSurface(surface: Content): string {
  return objectOf(contentFields(surface));
}

/** A saved surface of any version. */
export function decodeSurface(saved: SavedLayer | FirstFormatPatch[]): Content {
  if (Array.isArray(saved)) return contentOfFirstFormat(saved);
  return { blocks: (saved.b ?? []).map(decodePatch), marks: (saved.marks ?? []).map(decodeMark) };
}

function encodeLift({ mask, by }: Layer["lifted"][number]): string {
  return `["${encodeMask(mask)}",${by}]`;
}

function encodeReliance(reliance: Reliance): string {
  let json = encoded.get(reliance);
  if (!json) encoded.set(reliance, (json = `["${encodeMask(reliance.mask)}",${reliance.on}]`));
  return json;
}

/** Makes the text of marks and reliances before the step that saves them. A section of a well-used base has hundreds. */
export function* encodeAhead(items: readonly (Mark | Reliance)[]): Job {
  const fresh = items.length > ENCODED_AT_ONCE ? items.filter((item) => !encoded.has(item)) : [];
  for (let start = ENCODED_AT_ONCE; start < fresh.length; start += ENCODED_AT_ONCE) {
    yield ENCODED_AT_ONCE * MS_PER_ENCODED;
    for (const item of fresh.slice(start, start + ENCODED_AT_ONCE))
      if ("on" in item) encodeReliance(item);
      else encodeMark(item);
  }
}

function decodeReliance([mask, on]: [string, number]): Reliance {
  return { mask: decodeMask(mask), on };
}

/** A layer as JSON, or nothing if it is empty. */
export function encodeLayer(layer: Layer): string {
  if (layer.blocks.length + layer.reliesOn.length === 0 && !layer.drained)
    return layer.uncompared ? '{"uncompared":[]}' : "";
  return objectOf(
    contentFields(layer) +
      (layer.undone && layer.undone === unionOf(layer.blocks)
        ? `,"undone":"${ALL}"`
        : maskField("undone", layer.undone)) +
      maskField("drained", layer.drained) +
      listField("lifted", layer.lifted, encodeLift) +
      listField("relies", layer.reliesOn, encodeReliance) +
      listField("uncompared", layer.uncompared ?? [], encodePatch) +
      listField("mayRely", layer.mayRelyOn ?? [], encodeReliance) +
      maskField("from", layer.carriedFrom) +
      maskField("to", layer.carriedTo) +
      maskField("lent", layer.lent) +
      maskField("borrowed", layer.borrowed) +
      maskField("fall", layer.sharedFall ?? 0n),
  );
}

/** A saved layer of any version. */
export function decodeLayer(saved: SavedLayer | FirstFormatPatch[]): Layer {
  if (Array.isArray(saved)) return layerOfFirstFormat(saved);
  if (!(saved.b ?? saved.relies ?? saved.drained ?? saved.uncompared)) throw new SyntaxError("A layer has no cells.");
  const content = decodeSurface(saved);
  return {
    ...content,
    undone: saved.undone === ALL ? unionOf(content.blocks) : maskOf(saved.undone),
    drained: maskOf(saved.drained),
    lifted: (saved.lifted ?? []).map(([mask, by]) => ({ mask: decodeMask(mask), by })),
    reliesOn: (saved.relies ?? []).map(decodeReliance),
    uncompared: saved.uncompared?.map(decodePatch),
    mayRelyOn: saved.mayRely?.map(decodeReliance),
    carriedFrom: maskOf(saved.from),
    carriedTo: maskOf(saved.to),
    lent: maskOf(saved.lent),
    borrowed: maskOf(saved.borrowed),
    sharedFall: saved.fall === undefined ? undefined : decodeMask(saved.fall),
  };
}

function encodeWait(blocks: Waiting): string {
  const { from, standIn, provisional } = blocks;
  return `{"from":${from},"in":${sourceJson(standIn)},${provisional ? '"provisional":1,' : ""}${encodePatch(blocks).slice(1)}`;
}

/** Waiting blocks as JSON, or nothing if there are none. */
export function encodeWaiting(waiting: readonly Waiting[]): string {
  return waiting.length > 0 ? listOf(waiting, encodeWait) : "";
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
