import type { Dimension, Vector3 } from "@minecraft/server";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Edit, PlannedSection, Planning } from "../../history/edit";
import { EditTooLargeError } from "../../history/errors";
import { boxMask, cellsOf } from "../../region/mask";
import { RegionBuilder } from "../../region/region";
import { checkSize, InvalidShapeError } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, toShape } from "../area";
import { BlockMask } from "../block-mask";
import type { Clipboard } from "../clipboard/clipboard";
import { pasteSections, ZERO } from "../clipboard/paste";
import { hasRole } from "../terrain/block-tests";
import { type HeightMap, isFixed } from "../terrain/height-map";
import { checkDensity, type Placer, scatteringEdit, type ScatterOptions } from "../terrain/scatter";

/** The most builds that one scatter chooses from. */
export const MAX_SCATTERED_BUILDS = 16;
/** How many builds a scatter has to every 100 columns, unless it is told. */
export const SCATTER_DENSITY = 1;
const WIDEST_BUILD = 64;

/** A build that is turned one way. All is measured from its anchor. */
interface Pose {
  readonly clipboard: Clipboard;
  /** Around its blocks, without the air that was copied with them. */
  readonly box: BoundingBox;
  /** The blocks of its lowest layer. */
  readonly feet: readonly Vector3[];
}

function* poseOf(clipboard: Clipboard): Job<Pose | undefined> {
  const sections = yield* pasteSections(clipboard, ZERO, true);
  const blocks = new RegionBuilder();
  for (const { origin, mask } of sections) yield blocks.addShifted(origin, mask);
  const box = (yield* blocks.build().measure()).bounds;
  const floor = box && { ...box, max: { ...box.max, y: box.min.y } };
  return (
    floor && {
      clipboard,
      box,
      feet: sections.flatMap(({ origin, mask }) => cellsOf(origin, mask & boxMask(origin, floor))),
    }
  );
}

/** Stands builds on some land, with a gap between any two. */
class Stander implements Placer {
  private readonly sections: PlannedSection[] = [];
  private cells = 0;

  constructor(
    private readonly limit: number,
    private readonly land: HeightMap,
    private readonly poses: readonly Pose[],
    /** 1 for the columns that something stands on or beside. */
    private readonly taken: Float32Array,
  ) {}

  *tryAt(index: number): Job<boolean> {
    const { grid, ground, level } = this.land;
    const { clipboard, box, feet } = this.poses[Math.floor(Math.random() * this.poses.length)];
    const middle = BoundingBoxUtils.getCenter(box);
    const [x, z] = [grid.xOf(index) - middle.x, grid.zOf(index) - middle.z];
    const corners = [box.min.z, box.max.z].flatMap((dz) =>
      [box.min.x, box.max.x].map((dx) => grid.indexOf(x + dx, z + dz)),
    );
    if (this.taken[index] || corners.some((corner) => this.taken[corner])) return false;
    yield 0.1 + feet.length / 1000;
    const row = (dz: number, gap = 0): Float32Array =>
      this.taken.subarray(grid.indexOf(x + box.min.x - gap, z + dz), grid.indexOf(x + box.max.x + gap, z + dz) + 1);
    for (let dz = box.min.z; dz <= box.max.z; dz++) if (row(dz).includes(1)) return false;
    const under = feet.map((foot) => grid.indexOf(x + foot.x, z + foot.z));
    if (under.some((column) => Number.isNaN(ground[column]) || level[column] > ground[column])) return false;
    // On a slope it sinks in on the high side, so that no foot hangs in the air.
    const y = under.reduce((lowest, column) => Math.min(lowest, ground[column]), Infinity) + 1 - box.min.y;
    if (y + box.max.y <= ground[index]) return false;
    for (let dz = box.min.z - 1; dz <= box.max.z + 1; dz++) row(dz, 1).fill(1);
    if ((this.cells += clipboard.cells) > this.limit) throw new EditTooLargeError(this.cells, this.limit);
    this.sections.push(...(yield* pasteSections(clipboard, { x, y, z }, true)));
    return true;
  }

  *planned(): Job<PlannedSection[]> {
    yield;
    return this.sections;
  }
}

/**
 * Stands builds on the dry ground of an area's columns, each chosen and turned at random, apart from one another and
 * clear of trunks and buildings. Their air and entities are left out. The density is 1 by default.
 */
export function scatterEdit(
  dimension: Dimension,
  area: Area,
  builds: readonly Clipboard[],
  options?: ScatterOptions,
): Edit {
  options ??= {};
  checkSize(builds.length, "number of builds", 1, MAX_SCATTERED_BUILDS);
  const spans = builds.flatMap(({ bounds }) => (bounds ? BoundingBoxUtils.getSpan(bounds) : []));
  const widest = checkSize(Math.max(0, ...spans.flatMap(({ x, z }) => [x, z])), "width of a build", 1, WIDEST_BUILD);
  function* placerOn(planning: Planning, land: HeightMap): Job<Placer> {
    const poses: Pose[] = [];
    for (const build of builds) {
      planning.defer(build.store.borrow());
      for (const degrees of [0, 90, 180, 270])
        poses.push(...[yield* poseOf(build.rotated(degrees))].flatMap((pose) => pose ?? []));
    }
    if (poses.length === 0) throw new InvalidShapeError("Those builds hold only air.");
    return new Stander(planning.limit, land, poses, yield* land.grid.map((index) => Number(isFixed(land, index))));
  }
  const room = new BlockMask(hasRole("air", "plant", "ground"));
  const what = { reach: Math.ceil(widest / 2) + 1, height: Math.max(...spans.map(({ y }) => y)), room, placerOn };
  const density = checkDensity(options.density ?? SCATTER_DENSITY);
  return scatteringEdit(dimension, toShape(area), what, { ...options, name: options.name ?? "scatter", density });
}
