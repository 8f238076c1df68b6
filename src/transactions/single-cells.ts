import type { Block, Vector3 } from "@minecraft/server";
import { STRUCTURE_VOID } from "../blocks/block-kinds";
import { type BlockSpec, specOf } from "../blocks/block-spec";
import { partnerFace } from "../blocks/supports";
import type { WetBlock } from "../hands/change";
import { maskOfIndexes } from "../region/mask";
import { sectionKey, sectionOrigin } from "../region/section";
import type { Piece, SectionBlocks } from "../world/snapshots/piece";

/*
 * A tool that tracks each cell just before it writes it would save a section's record again for every cell. So the old
 * block of a single cell is only read, as that of a hand's is, and all are saved together once the script has returned.
 * The world cannot be saved in between. A block that its permutation does not describe still needs a snapshot.
 */

/** Each block as it is when dry and when wet, or `null` if it needs a snapshot. One object for each spares a key. */
const forms = /* @__PURE__ */ new Map<BlockSpec, readonly [WetBlock, WetBlock] | null>();

function formsOf(spec: BlockSpec): readonly [WetBlock, WetBlock] | null {
  const needsSnapshot = spec.mayHoldData || spec.unpredictable || spec.id === STRUCTURE_VOID || partnerFace(spec);
  const both = needsSnapshot
    ? null
    : ([
        { spec, wet: false },
        { spec, wet: true },
      ] as const);
  forms.set(spec, both);
  return both;
}

/** Reads a block, or gives `undefined` if only a snapshot would bring it back. */
export function readSingle(block: Block): WetBlock | undefined {
  const spec = specOf(block.permutation);
  return (forms.get(spec) ?? formsOf(spec))?.[!spec.plain && block.isWaterlogged ? 1 : 0];
}

/** The cells of one section that have been read. */
export interface SingleSection {
  readonly origin: Vector3;
  readonly isRead: Uint8Array;
  readonly indexes: Map<WetBlock, number[]>;
}

/** The old blocks of single cells, until they are saved. The first reading of a cell counts. */
export class SingleCells {
  private readonly sections = new Map<string, SingleSection>();
  private last?: SingleSection;

  get isEmpty(): boolean {
    return this.sections.size === 0;
  }

  /** The section of a cell, if any of its cells has been read. */
  sectionAt(cell: Vector3): SingleSection | undefined {
    const origin = this.last?.origin;
    if (origin && origin.x === (cell.x & -16) && origin.y === (cell.y & -16) && origin.z === (cell.z & -16))
      return this.last;
    return (this.last = this.sections.get(sectionKey(cell)));
  }

  add(cell: Vector3, block: WetBlock, section = this.sectionAt(cell) ?? this.open(cell)): void {
    const index = (cell.x & 15) | ((cell.z & 15) << 4) | ((cell.y & 15) << 8);
    if (section.isRead[index]) return;
    section.isRead[index] = 1;
    if (!section.indexes.get(block)?.push(index)) section.indexes.set(block, [index]);
  }

  /** What has been read, section by section. */
  blocks(): SectionBlocks[] {
    return Array.from(this.sections.values(), ({ origin, indexes }) => ({
      origin,
      pieces: Array.from(indexes, ([{ spec, wet }, own]): Piece => ({
        mask: maskOfIndexes(own),
        source: spec,
        wet: spec.plain ? undefined : wet,
      })),
    }));
  }

  clear(): void {
    this.sections.clear();
    this.last = undefined;
  }

  private open(cell: Vector3): SingleSection {
    const section = { origin: sectionOrigin(cell), isRead: new Uint8Array(4096), indexes: new Map() };
    this.sections.set(sectionKey(cell), section);
    return section;
  }
}
