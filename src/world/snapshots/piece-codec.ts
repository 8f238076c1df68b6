import { resolveSpec } from "../../blocks/block-spec";
import type { BlockStates } from "../../blocks/states";
import { remember } from "../../geometry/remember";
import type { Turn } from "../../geometry/turn";
import {
  boxMask,
  countMask,
  FULL_MASK,
  indexesOf,
  isBoxMask,
  type Mask,
  maskBounds,
  maskOfIndexes,
} from "../../region/mask";
import { maskOfHex, maskToHex } from "../../region/mask-hex";
import { isSnapshot, type Source } from "./piece";

const ZERO = { x: 0, y: 0, z: 0 };
const HEX = "0123456789abcdef";
const MOST_LISTED = 64;

/** Each bit number that has been listed, as three digits. */
const triples: Record<number, string> = {};

function listed(mask: Mask): string {
  const indexes = indexesOf(mask);
  let text = "";
  for (let at = 0; at < indexes.length; at++)
    text += triples[indexes[at]] ??= (0x1000 + indexes[at]).toString(16).slice(1);
  return text;
}

function unlisted(text: string): Mask {
  const indexes: number[] = [];
  for (let at = 1; at < text.length; at += 3) indexes.push(parseInt(text.slice(at, at + 3), 16));
  return maskOfIndexes(indexes);
}

/** A layer's cells are saved again as those in which it is undone. */
const texts = /* @__PURE__ */ new Map<Mask, string>();

/** A mask as text: `b` and a box's corners, `c` and its cells, `n` and its holes, or `m` and all its bits. */
export function encodeMask(mask: Mask): string {
  return texts.get(mask) ?? remember(texts, mask, textOf(mask), 512);
}

function textOf(mask: Mask): string {
  if (mask && isBoxMask(mask)) {
    const { min, max } = maskBounds(ZERO, mask);
    return `b${HEX[min.x]}${HEX[min.y]}${HEX[min.z]}${HEX[max.x]}${HEX[max.y]}${HEX[max.z]}`;
  }
  const count = countMask(mask);
  if (count <= MOST_LISTED) return `c${listed(mask)}`;
  return 4096 - count <= MOST_LISTED ? `n${listed(FULL_MASK ^ mask)}` : `m${maskToHex(mask)}`;
}

/** The mask that {@link encodeMask} wrote. */
export function decodeMask(text: string): Mask {
  if (text[0] === "m") return maskOfHex(text.slice(1));
  if (text[0] === "c") return unlisted(text);
  if (text[0] === "n") return FULL_MASK ^ unlisted(text);
  if (!/^b[0-9a-f]{6}$/.test(text)) throw new SyntaxError(`"${text.slice(0, 20)}" is not a mask.`);
  const digit = (at: number): number => parseInt(text[at], 16);
  return boxMask(ZERO, {
    min: { x: digit(1), y: digit(2), z: digit(3) },
    max: { x: digit(4), y: digit(5), z: digit(6) },
  });
}

/**
 * A saved source: a block's id and states, or a structure's id, corners, group and ties, and perhaps {@link OUTER} and
 * its turn. In the place of that word, format 2 had the structure's air.
 */
export type SavedSource =
  [string, BlockStates] | [string, number[], number, readonly number[], (string | null)?, Turn?];
const OUTER = "outer";

/** A source as JSON. */
export function encodeSource(source: Source): SavedSource {
  if (!isSnapshot(source)) return [source.id, source.states];
  const { min, max } = source.box;
  const { structure, group, ties, turn } = source;
  const corners = [min.x, min.y, min.z, max.x, max.y, max.z];
  const outer = source.hasOnlyOuterTies ? OUTER : null;
  if (turn) return [structure, corners, group, ties, outer, turn];
  return outer ? [structure, corners, group, ties, outer] : [structure, corners, group, ties];
}

/** The source that {@link encodeSource} wrote. */
export function decodeSource(saved: SavedSource): Source {
  if (saved.length === 2) return resolveSpec(saved[0], saved[1]);
  const [structure, [x0, y0, z0, x1, y1, z1], group, ties, outer, turn] = saved;
  const box = { min: { x: x0, y: y0, z: z0 }, max: { x: x1, y: y1, z: z1 } };
  return { structure, box, group, ties, hasOnlyOuterTies: outer === OUTER, turn };
}
