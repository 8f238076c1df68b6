import type { Block, Dimension } from "@minecraft/server";
import { type BlockSpec, specOf } from "../blocks/block-spec";
import { cellMask } from "../region/mask";
import { sectionOrigin } from "../region/section";
import { discardStructures, scratchId } from "../runtime/scratch";
import { snapshotCells } from "../world/snapshots/capture";
import { isSnapshot, type Piece } from "../world/snapshots/piece";
import { newGroup } from "../world/snapshots/snapshot";
import { handListeners, placeKey } from "./change";
import { containerOf } from "./holdings";
import { chainFrom, type Placed } from "./supports";

// Only a structure keeps a banner's pattern, a bed's colour or the item in a frame, and a before-event cannot make one.
// But a hit comes before a break in survival mode, and what has lost its support often stands for another tick.

/** What each player hit last, by their id. */
const struck = new Map<string, { key: string; capture: Piece }[]>();

/** Whether a block has data that copies of its items or text do not bring back. */
function isWorthCapturing(block: Block, spec: BlockSpec): boolean {
  return spec.mayHoldData && spec.id.startsWith("minecraft:") && !(spec.holdsItems && containerOf(block));
}

/** Whether anyone would use a capture. */
export function areCapturesWanted(): boolean {
  return handListeners.some(({ wantsCaptures }) => wantsCaptures?.());
}

/** Captures a block, if it is still there and that is worth it. Halves of one block must have the same `group`. */
export function captureBlock(dimension: Dimension, { cell, spec }: Placed, group: number): Piece | undefined {
  const block = spec.mayHoldData ? dimension.getBlock(cell) : undefined;
  if (!block || specOf(block.permutation) !== spec || !isWorthCapturing(block, spec)) return undefined;
  const namer = { saved: false, name: () => ({ structure: scratchId(), group }) };
  return snapshotCells(dimension, { origin: sectionOrigin(cell), mask: cellMask(cell) }, namer)[0];
}

/** Frees a capture. */
export function freeCapture(capture: Piece | undefined): void {
  if (capture && isSnapshot(capture.source)) discardStructures(capture.source.structure);
}

/** Frees the captures of what a player has hit. */
export function forgetStruck(playerId: string): void {
  for (const { capture } of struck.get(playerId) ?? []) freeCapture(capture);
  struck.delete(playerId);
}

/** Captures a block that a player has begun to break, and those that would go with it. */
export function captureStruck(playerId: string, block: Block): void {
  const { dimension, location: cell } = block;
  forgetStruck(playerId);
  const group = newGroup();
  const chain = chainFrom(dimension, [cell], () => false);
  const captures = [{ cell, spec: specOf(block.permutation) }, ...chain].flatMap((each) => {
    const capture = captureBlock(dimension, each, group);
    return capture ? [{ key: placeKey(dimension.id, each.cell), capture }] : [];
  });
  if (captures.length > 0) struck.set(playerId, captures);
}

/** Hands over the capture that a player's hit made of a cell. */
export function takeStruck(playerId: string, key: string): Piece | undefined {
  const captures = struck.get(playerId) ?? [];
  const index = captures.findIndex((each) => each.key === key);
  return index < 0 ? undefined : captures.splice(index, 1)[0].capture;
}
