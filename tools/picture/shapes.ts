import { turned } from "../faces";
import type { Vector } from "../vector";

/** What a picture needs to know of a block. */
export interface DrawnBlock {
  id: string;
  states: Readonly<Record<string, boolean | number | string>>;
  /** Whether entities run into it. */
  collides: boolean;
  /** The way to the block that holds it, if it needs one. */
  heldAt?: Vector;
}

const BY_STAIR_DIRECTION = ["east", "west", "south", "north"];

/** A box inside a block, in sixteenths: the low corner and then the high one. */
export type Part = [x0: number, y0: number, z0: number, x1: number, y1: number, z1: number];

/** A whole block. */
export const CUBE: Part = [0, 0, 0, 16, 16, 16];

function post(width: number, height: number): Part {
  return [8 - width / 2, 0, 8 - width / 2, 8 + width / 2, height, 8 + width / 2];
}

/** A plate against one side of the block. */
function plate(side: string, depth: number, y0 = 0, y1 = 16): Part {
  const plates: Record<string, Part> = {
    west: [0, y0, 0, depth, y1, 16],
    east: [16 - depth, y0, 0, 16, y1, 16],
    north: [0, y0, 0, 16, y1, depth],
    south: [0, y0, 16 - depth, 16, y1, 16],
    down: [0, 0, 0, 16, depth, 16],
    up: [0, 16 - depth, 0, 16, 16, 16],
  };
  // A state from a file may name no side.
  return plates[side] ?? CUBE;
}

/** Gives the block on a side, unless that is air. */
type Beside = (side: string) => DrawnBlock | undefined;

function risingOf(block: DrawnBlock | undefined): string | undefined {
  return block?.id.endsWith("stairs") ? BY_STAIR_DIRECTION[Number(block.states.weirdo_direction ?? 0)] : undefined;
}

function overlap(a: Part, b: Part): Part {
  return a.map((value, at) => (at < 3 ? Math.max(value, b[at]) : Math.min(value, b[at]))) as Part;
}

/** The upper step of stairs. Where they store no corner, the game shapes them by the stairs behind and in front. */
function stepOf(block: DrawnBlock, beside: Beside, y0: number): Part[] {
  const rising = risingOf(block)!;
  const step = (side: string): Part => plate(side, 8, y0, y0 + 8);
  const across = (side: string): string | undefined =>
    [1, 3].map((turns) => turned(rising, turns)).find((way) => way === risingOf(beside(side)));
  const [kind, hand] = String(block.states["minecraft:corner"] ?? "").split("_");
  const stored = (wanted: string): string | undefined =>
    kind === wanted ? turned(rising, hand === "right" ? 1 : 3) : undefined;
  const [outer, inner] = kind ? [stored("outer"), stored("inner")] : [across(rising), across(turned(rising, 2))];
  if (outer) return [overlap(step(rising), step(outer))];
  return inner ? [step(rising), step(inner)] : [step(rising)];
}

/** A rough model of a block. */
export function partsOf(block: DrawnBlock, beside: Beside): Part[] {
  const { id, states, collides, heldAt: held } = block;
  const joins = (side: string): boolean => {
    const stored = states[`wall_connection_type_${side}`] ?? states[`minecraft:connection_${side}`];
    return stored === undefined ? beside(side)?.collides === true : stored !== "none" && stored !== false;
  };
  const name = id.replace(/^.*:/, "");
  const isTop = Boolean(states.upside_down_bit) || states["minecraft:vertical_half"] === "top";
  const half = plate(isTop ? "up" : "down", 8);
  const linked = (width: number, armWidth: number, y0: number, y1: number): Part[] => {
    const [a, b] = [8 - armWidth / 2, 8 + armWidth / 2];
    const arms: [string, Part][] = [
      ["west", [0, y0, a, 8, y1, b]],
      ["east", [8, y0, a, 16, y1, b]],
      ["north", [a, y0, 0, b, y1, 8]],
      ["south", [a, y0, 8, b, y1, 16]],
    ];
    return [post(width, 16), ...arms.filter(([side]) => joins(side)).map(([, arm]) => arm)];
  };
  if (/^(air|barrier|structure_void|light_block.*)$/.test(name)) return [];
  if (/slab/.test(name) && !/double/.test(name)) return [half];
  if (risingOf(block)) return [half, ...stepOf(block, beside, isTop ? 0 : 8)];
  if (name === "snow_layer") return [plate("down", 2 * (Number(states.height ?? 0) + 1))];
  if (/trapdoor/.test(name)) {
    const hinge = BY_STAIR_DIRECTION[Number(states.direction ?? 0) ^ 1];
    return [plate(states.open_bit ? hinge : isTop ? "up" : "down", 3)];
  }
  if (/door/.test(name)) {
    return [plate(turned(String(states["minecraft:cardinal_direction"]), 1), 3)];
  }
  if (/fence/.test(name)) return linked(4, 2, 7, 14);
  if (/_wall$/.test(name)) return linked(8, 6, 0, 14);
  if (/pane$|bars$/.test(name)) return linked(2, 2, 0, 16);
  if (/carpet|plate|rail$|wire|repeater|comparator|waterlily/.test(name)) return [plate("down", 1)];
  if (/torch$|lever|rod$|candle|chain$/.test(name)) return [post(2, 11)];
  if (/^(soul_)?lantern|pot$|skull|_head/.test(name)) return [post(6, 8)];
  if (/chest/.test(name)) return [post(14, 14)];
  if (/^bed$|campfire|cake/.test(name)) return [plate("down", 9)];
  if (/standing_(sign|banner)|hanging_sign/.test(name)) return [post(2, 8), [1, 8, 7, 15, 16, 9]];
  if (held && held.y !== 0 && !collides && !/button|frame|scaffolding/.test(name))
    return [post(2, 6), [5, 6, 5, 11, 11, 11]];
  if (held?.y === 0) {
    const side = held.x ? (held.x > 0 ? "east" : "west") : held.z > 0 ? "south" : "north";
    return [name === "ladder" ? plate(side, 1) : plate(side, 2, 4, 12)];
  }
  return /button/.test(name) ? [post(4, 2)] : [CUBE];
}
