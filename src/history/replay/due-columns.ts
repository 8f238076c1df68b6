import { type Column, columnsOf } from "../../world/write/steps/columns";
import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, enclosing, sizeOf } from "../../geometry/bounding-box";
import { columnMask, type Mask, maskBounds } from "../../region/mask";
import { intoColumn, type Section, sectionCount, sectionKey, splitOnGrid } from "../../region/section";
import { inLoadOrder } from "../../runtime/chunk-loader";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { isSnapshot, unionOf, within } from "../../world/snapshots/piece";
import type { WholeColumn } from "../../world/write/writer";
import type { Entry } from "../entry";
import { changedBy, type Layer } from "../layer";
import type { LayerStack } from "../layer-stack";
import { SECTIONS_READ_AT_ONCE } from "../reliance";
import type { Pass } from "./pass";

/** The cells of a section that a pass looks at. */
export interface DueSection {
  readonly origin: Vector3;
  mask: Mask;
  /** The oldest target that has a layer there. */
  readonly floor: number;
}

/** Cells that a pass swaps and writes together. */
export interface DueColumn extends Column<DueSection> {
  /** Set if an edit wrote them whole, and only counted its changes. */
  readonly whole?: { readonly edit: Entry; readonly counted: NonNullable<WholeColumn["counted"]> };
}

/** Finds the sections of the targets. `cellsOf` says which cells of a layer are meant. */
export function* dueSections(
  { state, targets, recorder }: Pass,
  cellsOf: (stack: LayerStack, layer: Layer) => Mask,
): Job<DueSection[]> {
  const found = new Map<string, DueSection>();
  let seen = 0;
  for (const id of targets.keys()) {
    for (const section of [...state.sections.sectionsOf(id)]) {
      if (seen++ % SECTIONS_READ_AT_ONCE === 0) yield;
      const stack = state.sections.stack(section);
      const layer = stack.layer(id);
      const mask = cellsOf(stack, layer) | unionOf(stack.surface.blocks);
      if (!mask) continue;
      const due = found.get(section) ?? { origin: stack.origin, mask: 0n, floor: id };
      due.mask |= mask;
      found.set(section, due);
      recorder.due.add(due.origin, mask & changedBy(layer));
    }
  }
  return yield* inLoadOrder(found.values());
}

/** The cells of each snapshot that several sections share in the layers which the world is likely to get. Largest first. */
function* sharedSnapshots({ state, writer }: Pass, sections: readonly DueSection[]): Job<Section[]> {
  const boxes = new Map<string, BoundingBox>();
  for (const { origin, mask: due, floor } of sections) {
    yield 0.1;
    for (const { mask, source } of within(state.stackAt(writer.dimensionId, origin).layer(floor).blocks, due)) {
      if (source && isSnapshot(source))
        boxes.set(source.structure, enclosing(boxes.get(source.structure), maskBounds(origin, mask))!);
    }
  }
  const shared = [...boxes.values()].filter((box) => sectionCount(box) > 1).sort((a, b) => sizeOf(b) - sizeOf(a));
  return yield* flatMapInSteps(shared, (box) => [{ origin: box.min, mask: columnMask(box.min, box) }]);
}

/** Joins due sections into columns, so that each snapshot is placed in one piece. */
export function* dueColumns(pass: Pass, sections: readonly DueSection[]): Job<DueColumn[]> {
  const left = new Map(sections.map((section) => [sectionKey(section.origin), { ...section }]));
  const columns: DueColumn[] = [];
  function* claim({ origin, mask }: Section, whole?: DueColumn["whole"]): Job {
    const parts: DueSection[] = [];
    for (const part of splitOnGrid(origin, mask)) {
      const section = left.get(sectionKey(part.origin));
      if (!section || !(section.mask & part.mask)) continue;
      parts.push({ ...section, mask: section.mask & part.mask });
      section.mask &= ~part.mask;
    }
    const cells = parts.reduce((all, part) => all | intoColumn(part.mask, part.origin, origin), 0n);
    if (cells) columns.push({ origin, mask: cells, parts, whole });
    yield 0.3;
  }
  for (const edit of pass.targets.values()) {
    for (const column of pass.state.wholeColumns.get(edit.id) ?? [])
      yield* claim(column, column.counted && { edit, counted: column.counted });
  }
  const shared = yield* sharedSnapshots(
    pass,
    [...left.values()].filter(({ mask }) => mask),
  );
  for (const cells of shared) yield* claim(cells);
  const others = yield* columnsOf([...left.values()]);
  return yield* inLoadOrder([...columns, ...others]);
}
