import type { Vector3 } from "@minecraft/server";
import { cellMask, type Mask } from "../../../region/mask";
import { type Section, sectionKey } from "../../../region/section";
import { mergedInto, sameBlocks, unionOf, within } from "../../snapshots/piece";
import type { Aside } from "../recorder";

/** Blocks that are set aside, by section. No two share a cell. */
export class AsideList<T extends Aside = Aside> {
  private readonly bySection = new Map<string, { origin: Vector3; blocks: readonly T[]; mask: Mask }>();

  get isEmpty(): boolean {
    return this.bySection.size === 0;
  }

  /** Adds blocks to the section at `origin`. */
  add(origin: Vector3, blocks: readonly T[]): void {
    if (blocks.length === 0) return;
    const alike = (a: T, b: T): boolean =>
      sameBlocks(a, b) &&
      a.reason === b.reason &&
      a.standIn === b.standIn &&
      a.leaves === b.leaves &&
      a.isNew === b.isNew;
    this.bySection.set(sectionKey(origin), {
      origin,
      blocks: mergedInto(this.inSection(origin), blocks, alike),
      mask: this.maskAt(origin) | unionOf(blocks),
    });
  }

  /** Removes and returns the blocks in some cells. */
  take(origin: Vector3, mask: Mask): T[] {
    const cells = this.maskAt(origin);
    if (!(cells & mask)) return [];
    const all = this.inSection(origin);
    const blocks = within(all, ~mask);
    if (blocks.length > 0) this.bySection.set(sectionKey(origin), { origin, blocks, mask: cells & ~mask });
    else this.bySection.delete(sectionKey(origin));
    return within(all, mask);
  }

  /** The sections that have any. */
  sections(): Section[] {
    return [...this.bySection.values()];
  }

  /** The blocks in the section that holds a cell. */
  inSection(cell: Vector3): readonly T[] {
    return (this.bySection.size > 0 && this.bySection.get(sectionKey(cell))?.blocks) || [];
  }

  /** Their cells. */
  maskAt(cell: Vector3): Mask {
    return (this.bySection.size > 0 && this.bySection.get(sectionKey(cell))?.mask) || 0n;
  }

  /** The blocks of which one belongs in a cell. */
  at(cell: Vector3): T | undefined {
    const bit = this.maskAt(cell) & cellMask(cell);
    if (!bit) return undefined;
    const blocks = this.inSection(cell);
    for (let index = 0; index < blocks.length; index++) if (blocks[index].mask & bit) return blocks[index];
    return undefined;
  }
}
