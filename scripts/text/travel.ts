import type { Vector3 } from "@minecraft/server";
import { place } from "./format";

/** Messages about getting around. */
export const travelText = {
  arrived: (at: Vector3): string => `You are now at ${place(at)}.`,
  noFloor: (side: "above" | "below"): string => `There is no safe floor ${side} you. Move aside and try again.`,
  nowhereToStand: "There is nowhere safe to stand on that block. Aim at another.",
  noWall: (reach: number): string =>
    `There is no wall ahead of you within ${reach} blocks. Look at one, and try again.`,
  noRoomBehind: "There is nowhere safe to stand behind that wall. Aim at another part of it.",
  inTheWay: (at: Vector3): string => `The block at ${place(at)} is in the way. Go up less, or ascend past it first.`,
  outOfWorld: "The glass would be outside the world's height range. Use another amount.",
  notLoaded: "That place is not loaded. Move closer and try again.",
  notStuck: "You are not stuck.",
};
