/** What levelling a site, laying a road and digging a river share: the ground moves, and the trees in its way are felled. */
import type { Dimension, Vector3 } from "@minecraft/server";
import { air } from "../../blocks/block-spec";
import type { BoundingBox } from "../../geometry/bounding-box";
import type { Edit, Plan, PlannedSection, Planning } from "../../history/edit";
import type { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import { planOf, regionSections, withoutOverlap } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import type { FellingOptions } from "../trees/clear-trees";
import { cellsOfTrees, TREE_REACH, woodsAround } from "../trees/woods";
import { underRoof, widened } from "./around";
import { type HeightMap, readHeightMap, withoutTrees } from "./height-map";
import { regionOf } from "./layers";
import { moveColumns } from "./reshape";
import { settle } from "./settle";
import { withUprooting } from "./uproot";

/** The land once the ground has moved. */
export interface Moved {
  /** As it was, but for the felled trees. */
  readonly land: HeightMap;
  readonly ground: Float32Array;
  readonly felled: Region;
  /** The blocks that move the ground and fell the trees. */
  readonly planned: readonly PlannedSection[];
}

/** What is to be made of some land. */
export interface Design {
  /** The height that each column should have. NaN leaves it alone. */
  readonly wanted: Float32Array;
  /** Whether a tree has to go from a column even if its ground stays. */
  isCleared?(index: number): boolean;
  /** Whether a column is a river's bed. */
  isBed?(index: number): boolean;
  /** The blocks that go on top of all the others, such as paving or water. */
  finish?(moved: Moved): Job<PlannedSection[]>;
}

/** Where some earthworks are, and their design. */
export interface Earthworks {
  /** The box in which the ground may move. */
  readonly box: BoundingBox;
  /** A cell on or above the ground, which tells whether they are in a cave. */
  readonly start: Vector3;
  /** About how many columns change. */
  readonly columns: number;
  design(planning: Planning, land: HeightMap): Job<Design>;
}

/** The cells of the trees that are rooted in some columns. */
function* treesOn(
  planning: Planning,
  { grid, ground, ceiling, roof }: HeightMap,
  isChosen: (index: number) => boolean,
  { onFelled }: FellingOptions,
): Job<Region> {
  const trunks: Vector3[] = [];
  for (let index = 0; index < grid.size; index++) {
    if (index % 256 === 0) yield;
    const y = ground[index] + 1;
    if (ceiling[index] === y && roof[index] !== y && isChosen(index))
      trunks.push({ x: grid.xOf(index), y, z: grid.zOf(index) });
  }
  const chosen = yield* (yield* regionOf(trunks)).measure();
  if (!chosen.bounds) return chosen;
  const woods = yield* woodsAround(planning, chosen.bounds);
  const trees = new Set(woods.trees.filter(({ roots }) => roots.some((root) => chosen.has(root))));
  if (trees.size > 0) onFelled?.(trees.size);
  return yield* cellsOfTrees(planning, woods, trees);
}

/** The edit that carries out some earthworks. Buildings keep their ground. */
export function earthworksEdit(
  dimension: Dimension,
  works: Earthworks,
  options: FellingOptions & { name: string },
): Edit {
  const mask = allMasks(options.mask);
  return {
    dimension,
    bounds: widened(dimension, works.box, ...TREE_REACH),
    estimate: Math.ceil(works.columns),
    name: options.name,
    *plan(planning): Job<Plan> {
      const box = yield* underRoof(planning.stepper, works.box, works.start);
      const wooded = yield* readHeightMap(planning, box);
      const { wanted, isCleared, isBed, finish } = yield* works.design(planning, wooded);
      const isMoved = (index: number): boolean => Math.abs(Math.round(wanted[index]) - wooded.ground[index]) > 0;
      const felled = yield* treesOn(
        planning,
        wooded,
        (index) => isMoved(index) || isCleared?.(index) === true,
        options,
      );
      const land = yield* withoutTrees(wooded, felled);
      const settled = yield* settle(land, wanted);
      const moved = [
        ...(yield* moveColumns(planning, land, settled, { gone: felled, isBed })),
        ...(yield* regionSections(felled, air())),
      ];
      const planned = yield* withoutOverlap(planning, moved);
      const top = finish ? yield* finish({ land, ground: settled.ground, felled, planned }) : [];
      return yield* withUprooting(
        planning,
        yield* planOf(planning, yield* withoutOverlap(planning, [...top, ...planned]), mask),
      );
    },
  };
}
