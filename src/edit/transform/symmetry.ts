import type { Dimension, Vector3 } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { orientSpec } from "../../blocks/oriented-blocks";
import { partnerFace } from "../../blocks/supports";
import { type BoundingBox, BoundingBoxUtils, enclosing } from "../../geometry/bounding-box";
import { toCell } from "../../geometry/cell";
import { CellUtils } from "../../geometry/cell-utils";
import { turnTransform } from "../../geometry/transform";
import { composeTurns, flipTurn, NO_TURN, rotationTurn, type Turn, turnBox } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import type { Edit, Plan, PlannedSection, Planning } from "../../history/edit";
import { FULL_MASK, maskBounds } from "../../region/mask";
import { turnMask } from "../../region/mask-turn";
import { Region } from "../../region/region";
import { InvalidShapeError } from "../../region/shape";
import { clipToWorld } from "../../runtime/extent";
import { flatMapInSteps, type Job } from "../../runtime/job";
import { specNear } from "../../world/read/block-at";
import { isSnapshot, type Piece, type SectionBlocks, within } from "../../world/snapshots/piece";
import { sentRegion } from "../../world/snapshots/send";
import { newGroup } from "../../world/snapshots/snapshot";
import { cellsIn, type MaskOptions } from "../area";
import { copyRegion } from "../clipboard/copy";
import { pasteSections, ZERO } from "../clipboard/paste";
import { drawn, plannedSection, planOf, withoutOverlap } from "../plan";
import { allMasks } from "../syntax/parse-mask";

/** One upright mirror through the middle of a cell, or two. */
export interface Symmetry {
  readonly centre: Vector3;
  /** The axis that is reversed: `x` swaps east and west. */
  readonly axis: "x" | "z" | "both";
}

/** One of the images that a symmetry makes. */
class Image {
  private readonly specs = new Map<BlockSpec, BlockSpec>();
  /** Snapshots of one group may stand in for each other, which an image and its original must not. */
  private readonly groups = newGroup();

  constructor(
    private readonly centre: Vector3,
    private readonly turn: Turn,
  ) {}

  static allOf({ centre, axis }: Symmetry): Image[] {
    if (!["x", "z", "both"].includes(axis))
      throw new InvalidShapeError(`A symmetry's axis is x, z or both, not ${String(axis)}.`);
    const turns = axis === "both" ? [flipTurn("x"), flipTurn("z"), rotationTurn(180)] : [flipTurn(axis)];
    return turns.map((turn) => new Image(toCell(centre, "centre"), turn));
  }

  box(box: BoundingBox): BoundingBox {
    return BoundingBoxUtils.translate(
      turnBox(BoundingBoxUtils.translate(box, VectorMath.negate(this.centre)), this.turn),
      this.centre,
    );
  }

  section({ origin, pieces }: SectionBlocks): PlannedSection {
    const mirrored = pieces.map((piece): Piece => ({
      ...piece,
      mask: turnMask(piece.mask, this.turn),
      source: this.source(piece.source),
    }));
    return plannedSection(this.box(maskBounds(origin, FULL_MASK)).min, mirrored);
  }

  private source(source: Piece["source"]): Piece["source"] {
    if (!isSnapshot(source))
      return (
        this.specs.get(source) ?? this.specs.set(source, orientSpec(source, turnTransform(this.turn))).get(source)!
      );
    const turn = composeTurns(source.turn ?? NO_TURN, this.turn);
    return {
      ...source,
      box: this.box(source.box),
      group: source.group + this.groups,
      turn: turn.quarters > 0 || turn.mirrored ? turn : undefined,
    };
  }
}

function* imagesOf(images: readonly Image[], blocks: readonly SectionBlocks[]): Job<PlannedSection[]> {
  const planned: PlannedSection[] = [];
  for (const image of images) {
    for (const section of blocks) {
      yield 0.5 * section.pieces.length;
      planned.push(image.section(section));
    }
  }
  return planned;
}

/** The cells that a plan changes by other means than its sections, which no image may write. */
function* reservedBy({ carried, finale }: Plan): Job<PlannedSection[]> {
  const ends = carried ? [yield* sentRegion(carried.way, carried.cells), ...(carried.cut ? [] : [carried.cells])] : [];
  const taken = ends.flatMap((cells) => [...cells.sections()]);
  return yield* flatMapInSteps([...taken, ...(finale?.cells ?? [])], ({ origin, mask }) => [
    { ...plannedSection(origin, []), mask },
  ]);
}

/**
 * An edit that also writes the mirror images of all that another writes. Where they overlap, the edit itself wins. `mask`
 * limits the images. Entities, the containers of a move and a pack's structure are not mirrored.
 */
export function symmetricEdit(edit: Edit, symmetry: Symmetry, options?: Pick<MaskOptions, "mask">): Edit {
  const [images, mask, { bounds, dimension }] = [Image.allOf(symmetry), allMasks(options?.mask), edit];
  return {
    dimension,
    name: edit.name,
    bounds: images.reduce((all, image) => enclosing(all, bounds && image.box(bounds)), bounds),
    estimate: edit.estimate * (images.length + 1),
    alsoReads: edit.alsoReads,
    *plan(planning): Job<Plan> {
      const plan = yield* edit.plan({ ...planning, bounds: clipToWorld(dimension, bounds) });
      const sections = [...plan.sections];
      const blocks = yield* drawn(sections);
      const own = sections.map((section, at) => ({
        ...section,
        stroke: (cells: bigint) => ({ origin: section.origin, pieces: within(blocks[at].pieces, cells) }),
      }));
      const mirrored = yield* imagesOf(images, blocks);
      const isImage = new Set(mirrored.map(({ stroke }) => stroke));
      const apart = yield* withoutOverlap(planning, [...own, ...(yield* reservedBy(plan)), ...mirrored]);
      const added = yield* planOf(
        planning,
        apart.filter(({ stroke }) => isImage.has(stroke)),
        mask,
      );
      return {
        ...plan,
        sections: [...own, ...added.sections],
        covers: (cell) => plan.covers(cell) || added.covers(cell),
      };
    },
  };
}

/** Writes the mirror images of the block at a place, with its other half if it has one. It is how a hand is mirrored. */
export function mirrorBlockEdit(
  dimension: Dimension,
  location: Vector3,
  symmetry: Symmetry,
  options?: MaskOptions,
): Edit {
  options ??= {};
  const [cell, images, mask] = [toCell(location), Image.allOf(symmetry), allMasks(options.mask)];
  const near = BoundingBoxUtils.dilate({ min: cell, max: cell }, { x: 1, y: 1, z: 1 });
  return {
    dimension,
    name: options.name ?? "mirror",
    bounds: clipToWorld(
      dimension,
      images.reduce((all, image) => BoundingBoxUtils.expand(all, image.box(near)), near),
    ),
    estimate: images.length,
    *plan(planning: Planning): Job<Plan> {
      yield* planning.stepper.stepOver({ min: cell, max: cell });
      const spec = specNear(dimension, cell);
      const partner = spec && partnerFace(spec);
      const region = yield* cellsIn(planning, Region.of(partner ? [cell, CellUtils.side(cell, partner)] : [cell]));
      const own = yield* pasteSections(yield* copyRegion(planning, region, ZERO, false), ZERO);
      const apart = yield* withoutOverlap(planning, [...own, ...(yield* imagesOf(images, yield* drawn(own)))]);
      return yield* planOf(planning, apart.slice(own.length), mask);
    },
  };
}
