import type { Vector3 } from "@minecraft/server";
import { originOfKey, sectionKey } from "../../region/section";

let last: { dimension: string; place: string; key?: string; id?: string } | undefined;

/** Names the section that holds a cell, in the letters that a structure id may have: `overworld_0_4_m1`. */
export function sectionId(dimension: string, cell: Vector3): string {
  if (last?.dimension !== dimension)
    last = { dimension, place: dimension.replace("minecraft:", "").replace(/[^a-z0-9]/g, "_") };
  const key = sectionKey(cell);
  if (key !== last.key) last.id = `${last.place}_${(last.key = key).replaceAll("-", "m")}`;
  return last.id!;
}

/** The lowest corner of the section that {@link sectionId} named. */
export function originOfId(section: string): Vector3 {
  return originOfKey(section.split("_").slice(-3).join("_").replaceAll("m", "-"));
}

/** Names the section that holds a cell, in the dimension of another. */
export function sectionBeside(section: string, cell: Vector3): string {
  return `${section.split("_").slice(0, -3).join("_")}_${sectionKey(cell).replaceAll("-", "m")}`;
}
