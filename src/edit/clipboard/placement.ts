import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { turnSpec } from "../../blocks/turned-blocks";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import { turnBox } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import { FULL_MASK, type Mask, maskBounds } from "../../region/mask";
import { turnMask } from "../../region/mask-turn";
import { isSnapshot, type Piece, rebased, type SectionBlocks, within } from "../../world/snapshots/piece";
import type { Clipboard } from "./clipboard";

/** Where a box of a clipboard's store lands when the anchor is put at a cell. */
function landing({ store, turn }: Clipboard, box: BoundingBox, at: Vector3): BoundingBox {
  const relative = BoundingBoxUtils.translate(box, VectorMath.negate(store.anchor));
  return BoundingBoxUtils.translate(turnBox(relative, turn), at);
}

/** One chunk of a clipboard as it lands. A turned section is still a section, so no structure has to be cut up. */
export function landed(clipboard: Clipboard, chunk: SectionBlocks, at: Vector3, group: number): SectionBlocks {
  const turn = clipboard.turn.quarters > 0 || clipboard.turn.mirrored ? clipboard.turn : undefined;
  const pieces = chunk.pieces.map(({ mask, source }): Piece => ({
    mask: turn ? turnMask(mask, turn) : mask,
    source: isSnapshot(source)
      ? { ...source, box: landing(clipboard, source.box, at), group, turn }
      : turn
        ? turnSpec(source, turn)
        : source,
  }));
  return { origin: landing(clipboard, maskBounds(chunk.origin, FULL_MASK), at).min, pieces };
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
          for (const { source, mask: cells } of within(rebased(chunk.pieces, from, origin), mask)) {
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
