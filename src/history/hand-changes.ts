import { Vector3Utils } from "@minecraft/math";
import type { Block, Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec, specOf } from "../blocks/block-spec";
import { canHold, neededFaces, partnerFace } from "../blocks/supports";
import { type Face, FACES } from "../geometry/face";
import { cellMask } from "../region/mask";
import { specAt, specNear } from "../world/read/block-at";
import { across, cellKey, raised } from "../world/read/cells";
import { isHolder, sharingContents } from "../world/read/contents";
import { unionOf, within } from "../world/snapshots/piece";
import type { Author } from "./entry";
import { WORLD } from "./layer-stack";
import { type Mark, wayTo } from "./marks";
import { sectionId } from "./store/section-id";
import type { SectionStore } from "./store/section-store";

/** The most blocks that are followed from one to the next in looking for what holds up a player's work. */
const MOST_SUPPORTS = 64;

/** What work by hand does to the marks of one cell. */
export interface HandChange {
  readonly dimension: string;
  readonly cell: Vector3;
  /** Which of the cell's marks end. */
  readonly ends?: (mark: Mark) => boolean;
  /** The cells of blocks that lean on the new one. If they are someone's work, it now holds that up. */
  readonly upholds?: readonly Vector3[];
  readonly mark?: Omit<Mark, "mask" | "after">;
}

function supportFaces(spec: BlockSpec): readonly Face[] {
  if (spec.falls) return ["down"];
  return spec.unpredictable && !spec.attachment ? FACES : neededFaces(spec);
}

/** The cells without which a block would break or fall, with those that they need in turn. */
function supportsOf(dimension: Dimension, work: Vector3, spec: BlockSpec): Vector3[] {
  const reached = new Map([[cellKey(work), { cell: work, spec }]]);
  for (const { cell, spec: leaning } of reached.values()) {
    if (cell !== work && !leaning.attachment && !leaning.falls) continue;
    for (const next of supportFaces(leaning).map((face) => across(cell, face))) {
      const support = reached.has(cellKey(next)) ? undefined : specNear(dimension, next);
      const holds = support && (leaning.attachment ? canHold(support, leaning) !== false : !support.open);
      if (holds && reached.size <= MOST_SUPPORTS) reached.set(cellKey(next), { cell: next, spec: support });
    }
  }
  return [...reached.values()].slice(1).map(({ cell }) => cell);
}

/** The neighbours that a cell holds up. */
function heldUpBy(dimension: Dimension, cell: Vector3): Vector3[] {
  return FACES.map((face) => across(cell, face)).filter((next) => {
    const spec = specNear(dimension, next);
    return spec && supportsOf(dimension, next, spec).some((support) => Vector3Utils.equals(support, cell));
  });
}

/** The cells of a block, since the game raises one event for both halves of a door or bed, and what holds it up. */
function partsOf(dimension: Dimension, cell: Vector3, spec: BlockSpec): { halves: Vector3[]; supports: Vector3[] } {
  const face = partnerFace(spec);
  if (face === "down") return { halves: [raised(cell, -1), cell], supports: [raised(cell, -2)] };
  const halves = face ? [cell, across(cell, face)] : [cell];
  const isOwn = (support: Vector3): boolean => halves.some((half) => Vector3Utils.equals(half, support));
  return { halves, supports: supportsOf(dimension, cell, spec).filter((support) => !isOwn(support)) };
}

/** A cell was given another block, which ends all that its marks said of the old one. */
export function blockChanged({ id }: Dimension, cell: Vector3, author: Author, firm = false): HandChange {
  return { dimension: id, cell, ends: () => true, mark: { author, change: "block", firm } };
}

/** The changes for the cells that hold up someone's work. */
function supporting(
  { id }: Dimension,
  work: Vector3,
  supports: readonly Vector3[],
  author: Author,
  firm: boolean,
): HandChange[] {
  return supports.map((cell) => {
    const holds = wayTo(work, cell);
    const ends = (mark: Mark): boolean =>
      mark.holds === holds && mark.author.id === author.id && mark.change === "block";
    return { dimension: id, cell, ends, mark: { author, change: "block", firm, holds } };
  });
}

/** The changes of flooding or drying a block. */
export function waterChanged(dimension: Dimension, cell: Vector3, author: Author): HandChange[] {
  const { halves, supports } = partsOf(dimension, cell, specAt(dimension, cell));
  const own: HandChange = {
    dimension: dimension.id,
    cell,
    ends: ({ change }) => change === "water",
    mark: { author, change: "water" },
  };
  const otherHalf = halves.filter((half) => !Vector3Utils.equals(half, cell));
  return [own, ...supporting(dimension, halves[0], [...supports, ...otherHalf], author, false)];
}

/** The changes of placing a block. */
export function placed(dimension: Dimension, cell: Vector3, spec: BlockSpec, author: Author): HandChange[] {
  const { halves, supports } = partsOf(dimension, cell, spec);
  const firm = isHolder(spec);
  return [
    ...halves.map((half) => ({ ...blockChanged(dimension, half, author, firm), upholds: heldUpBy(dimension, half) })),
    ...supporting(dimension, halves[0], supports, author, firm),
  ];
}

/** The changes of taking a block away, for the cells that held it up. They may still hold up other work. */
export function unsupported(dimension: Dimension, cell: Vector3, spec: BlockSpec): HandChange[] {
  const { halves, supports } = partsOf(dimension, cell, spec);
  return supports.map((support) => {
    const holds = wayTo(halves[0], support);
    return { dimension: dimension.id, cell: support, ends: (mark) => mark.holds === holds };
  });
}

/** The changes of breaking a block. */
export function broken(dimension: Dimension, cell: Vector3, spec: BlockSpec, author: Author): HandChange[] {
  const { halves } = partsOf(dimension, cell, spec);
  return [...halves.map((half) => blockChanged(dimension, half, author)), ...unsupported(dimension, cell, spec)];
}

/** The changes of opening a container or a sign. Without a digest of its contents, they count as changed. */
export function opened(block: Block, author: Author, digest: string | undefined): HandChange[] {
  const { dimension } = block;
  const spec = specOf(block.permutation);
  const mark = { author, change: "contents" as const, firm: true, unlessStill: digest };
  return sharingContents(block, spec).flatMap((work) => {
    const at = (cell: Vector3, holds?: string): HandChange => {
      // Whoever opened it last and left it as it was has done no work.
      const ends = (old: Mark): boolean =>
        old.change === "contents" && old.holds === holds && old.unlessStill === digest;
      return { dimension: dimension.id, cell, ends, mark: { ...mark, holds } };
    };
    return [at(work), ...supportsOf(dimension, work, spec).map((support) => at(support, wayTo(work, support)))];
  });
}

/** The marks that a cell gets for holding up whatever work is in another. */
function supportMarks(sections: SectionStore, dimension: string, cell: Vector3, work: Vector3): Mark[] {
  const { marks } = sections.stack(sectionId(dimension, work)).surface;
  return within(marks, cellMask(work))
    .filter(({ holds }) => holds === undefined)
    .map((mark) => ({
      ...mark,
      mask: cellMask(cell),
      change: mark.change === "water" ? "block" : mark.change,
      holds: wayTo(work, cell),
    }));
}

/** Makes a change to the marks, if any layer could overwrite its cell. */
export function applyHandChange(
  sections: SectionStore,
  { dimension, cell, ends, mark, upholds = [] }: HandChange,
): void {
  const section = sectionId(dimension, cell);
  const after = sections.idsIn(section).at(-1);
  if (after === undefined) return;
  const stack = sections.stack(section);
  const mask = cellMask(cell);
  const { blocks, marks } = stack.surface;
  const kept = marks.flatMap((old) => (old.mask & mask && ends?.(old) ? within([old], ~mask) : [old]));
  const opening = mark?.unlessStill;
  // Contents that differ from when they were opened before were changed by whoever opened them then.
  const decided = kept.flatMap((old) =>
    opening !== undefined && old.unlessStill !== undefined && old.mask & mask && old.holds === mark!.holds
      ? [...within([old], ~mask), { ...old, mask, unlessStill: undefined }]
      : [old],
  );
  const holding = upholds.flatMap((work) => supportMarks(sections, dimension, cell, work));
  stack.setMarks(WORLD, mark ? [...decided, { ...mark, mask, after }, ...holding] : decided);
  if (mark?.change !== "block" || mark.holds !== undefined || !(unionOf(blocks) & mask)) return;
  // A block that an interrupted step still owes the cell must not overwrite the new one.
  stack.addWaiting(within(stack.owed(), mask).map((owed) => ({ ...owed, from: after, standIn: air() })));
  stack.settle(mask);
}
