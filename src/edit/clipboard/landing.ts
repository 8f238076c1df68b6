import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { VectorMath } from "../../geometry/vector";
import { wayBetween } from "../../geometry/way";
import { type Mask, maskBounds } from "../../region/mask";
import { rebase } from "../../region/section";
import { isSnapshot, type Piece, type SectionBlocks } from "../../world/snapshots/piece";
import { sentBlocks } from "../../world/snapshots/send";
import type { Clipboard } from "./clipboard";

/** One chunk of a clipboard as it lands. A turned section is still a section, so no structure has to be cut up. */
export function landed({ store, turn }: Clipboard, chunk: SectionBlocks, at: Vector3, group: number): SectionBlocks {
  return sentBlocks(wayBetween(store.anchor, at, turn), chunk, group);
}

const unplaced = new WeakMap<Clipboard, SectionBlocks[]>();

/** The pieces of a clipboard that is repeated in every direction from the world's origin, within some cells. */
export function tiledPieces(clipboard: Clipboard, origin: Vector3, mask: Mask): Piece[] {
  const bounds = clipboard.bounds!;
  const span = BoundingBoxUtils.getSpan(bounds);
  const corner = VectorMath.negate(bounds.min);
  if (!unplaced.has(clipboard))
    unplaced.set(
      clipboard,
      clipboard.store.chunks.map((chunk) => landed(clipboard, chunk, corner, 0)),
    );
  const { min, max } = maskBounds(origin, mask);
  const first = Vector3Utils.subtract(min, VectorMath.modulo(min, span));
  const blocks = new Map<Piece["source"], Mask>();
  for (let y = first.y; y <= max.y; y += span.y) {
    for (let z = first.z; z <= max.z; z += span.z) {
      for (let x = first.x; x <= max.x; x += span.x) {
        const group = (x * 73_856_093) ^ (y * 19_349_663) ^ (z * 83_492_791);
        for (const chunk of unplaced.get(clipboard)!) {
          const from = { x: chunk.origin.x + x, y: chunk.origin.y + y, z: chunk.origin.z + z };
          for (const { source, mask: all } of chunk.pieces) {
            const cells = rebase(all, from, origin) & mask;
            if (!cells) continue;
            const moved = isSnapshot(source)
              ? { ...source, box: BoundingBoxUtils.translate(source.box, { x, y, z }), group }
              : source;
            blocks.set(moved, (blocks.get(moved) ?? 0n) | cells);
          }
        }
      }
    }
  }
  return [...blocks].map(([source, cells]) => ({ source, mask: cells }));
}
