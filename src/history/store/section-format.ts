import type { Vector3 } from "@minecraft/server";
import { originOfKey, sectionKey } from "../../region/section";
import {
  decodeMask,
  decodeSource,
  encodeMask,
  encodeSource,
  type SavedSource,
} from "../../world/snapshots/piece-codec";
import type { Held, Patch } from "../layer-stack";

let last: { dimension: string; place: string } | undefined;

/** Names the section that holds a cell, in the letters that a structure id may have: `overworld_0_4_m1`. */
export function sectionId(dimension: string, cell: Vector3): string {
  if (last?.dimension !== dimension)
    last = { dimension, place: dimension.replace("minecraft:", "").replace(/[^a-z0-9]/g, "_") };
  return `${last.place}_${sectionKey(cell).replaceAll("-", "m")}`;
}

/** The lowest corner of the section that {@link sectionId} named. */
export function originOfId(section: string): Vector3 {
  return originOfKey(section.split("_").slice(-3).join("_").replaceAll("m", "-"));
}

/** A patch, or a part of the surface, as it is saved. */
export interface SavedPatch {
  m: string;
  s?: SavedSource;
  /** A hand: the author's id and name, `after`, and 1 for a prop. */
  h?: [string, string, number, 1?];
  /** 1 if undone. */
  u?: 1;
  l?: number;
}

/** Patches as JSON, or `undefined` if there are none. */
export function encodePatches(patches: readonly (Held & Partial<Patch>)[]): SavedPatch[] | undefined {
  if (patches.length === 0) return undefined;
  return patches.map(({ mask, source, hand, applied, liftedBy }) => {
    const saved: SavedPatch = { m: encodeMask(mask), s: source && encodeSource(source), l: liftedBy };
    if (hand) saved.h = [hand.author.id, hand.author.name, hand.after];
    if (hand?.prop) saved.h!.push(1);
    if (applied === false) saved.u = 1;
    return saved;
  });
}

/** The parts of a surface that {@link encodePatches} wrote. */
export function decodeHeld({ m, s, h }: SavedPatch): Held {
  const hand = h && { author: { id: h[0], name: h[1] }, after: h[2], prop: h[3] ? true : undefined };
  return { mask: decodeMask(m), source: s && decodeSource(s), hand };
}

/** The patch of a layer that {@link encodePatches} wrote. */
export function decodePatch(saved: SavedPatch): Patch {
  if (!saved.s) throw new SyntaxError("A patch has no source.");
  return { ...decodeHeld(saved), applied: !saved.u, liftedBy: saved.l };
}
