import type { Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { joinedSpec, type JoinFamily, joinFamilyOf, joinsTo } from "../../blocks/joined-blocks";
import { CellUtils } from "../../geometry/cell-utils";
import { HORIZONTAL_FACES } from "../../geometry/face";
import type { Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { cellsFrom, isSnapshot, type Piece, type SectionBlocks, unionOf } from "../../world/snapshots/piece";
import { passing } from "../block-mask";

const SIDES = [...HORIZONTAL_FACES, "up"] as const;

/** Where an edit writes, and where it writes what one family joins. */
interface Written {
  readonly all: Region;
  readonly joining: Region;
  readonly types: string[];
}

function* writtenFor(family: JoinFamily, sections: readonly SectionBlocks[]): Job<Written> {
  const [all, joining] = [new RegionBuilder(), new RegionBuilder()];
  for (const { origin, pieces } of sections) {
    all.addShifted(origin, unionOf(pieces));
    joining.addShifted(
      origin,
      cellsFrom(pieces, (source) => !isSnapshot(source) && joinsTo(family, source.id)),
    );
    yield;
  }
  yield 2;
  return { all: all.build(), joining: joining.build(), types: blockIds().all.filter((id) => joinsTo(family, id)) };
}

/** Parts some cells by the sides on which they will have something to join, as bits in the order of `SIDES`. */
function* bySides(
  stepper: Stepper,
  origin: Vector3,
  cells: Mask,
  written: Written,
): Job<[sides: number, cells: Mask][]> {
  let parts: [number, Mask][] = [[0, cells]];
  for (const [bit, face] of SIDES.entries()) {
    const beside = CellUtils.side(origin, face);
    const standing = yield* passing(stepper, beside, cells & ~written.all.maskFrom(beside), { types: written.types });
    const met = standing | written.joining.maskFrom(beside);
    parts = parts
      .flatMap(([sides, mask]): [number, Mask][] => [
        [sides | (1 << bit), mask & met],
        [sides, mask & ~met],
      ])
      .filter(([, mask]) => mask);
    yield 0.3;
  }
  return parts;
}

/** Some blocks that are to be written, with those of some types joined to each other and to what stands beside them. */
export function* withJoins(
  stepper: Stepper,
  sections: readonly SectionBlocks[],
  ids: readonly string[],
): Job<SectionBlocks[]> {
  const families = new Map<JoinFamily, Written>();
  const result: SectionBlocks[] = [];
  for (const { origin, pieces } of sections) {
    const joined: Piece[] = [];
    for (const piece of pieces) {
      const { source } = piece;
      if (isSnapshot(source) || !ids.includes(source.id)) {
        joined.push(piece);
        continue;
      }
      const family = joinFamilyOf(source.id)!;
      if (!families.has(family)) families.set(family, yield* writtenFor(family, sections));
      const parts = yield* bySides(stepper, origin, piece.mask, families.get(family)!);
      for (const [sides, mask] of parts)
        yield void joined.push({ ...piece, mask, source: joinedSpec(source, sides & 15, sides > 15) });
    }
    result.push({ origin, pieces: joined });
  }
  return result;
}
