import type { Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../blocks/block-spec";
import type { PlannedSection } from "../history/edit";
import { maskOfRows } from "../region/mask";
import { sectionKey, sectionOrigin } from "../region/section";
import type { Job } from "../runtime/job";
import { plannedSection } from "./plan";

/** Gathers single blocks into sections. Each cell may be given only one. */
export class BlockRows {
  private readonly sections = new Map<string, { origin: Vector3; rows: Map<BlockSpec, Uint16Array>[] }>();

  add(cell: Vector3, spec: BlockSpec, wet = false): void {
    const key = sectionKey(cell);
    if (!this.sections.has(key)) this.sections.set(key, { origin: sectionOrigin(cell), rows: [new Map(), new Map()] });
    const bySpec = this.sections.get(key)!.rows[Number(wet)];
    if (!bySpec.has(spec)) bySpec.set(spec, new Uint16Array(256));
    bySpec.get(spec)![((cell.y & 15) << 4) | (cell.z & 15)] |= 1 << (cell.x & 15);
  }

  *planned(): Job<PlannedSection[]> {
    const planned: PlannedSection[] = [];
    for (const { origin, rows } of this.sections.values()) {
      const pieces = rows.flatMap((bySpec, wet) =>
        [...bySpec].map(([source, bits]) => ({ mask: maskOfRows(bits), source, wet: wet > 0 || undefined })),
      );
      planned.push(plannedSection(origin, pieces));
      yield;
    }
    return planned;
  }
}
