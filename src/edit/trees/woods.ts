/** Tells natural trees from log buildings, and says which leaves belong to which tree. */
import type { Vector3 } from "@minecraft/server";
import { idsWithRole } from "../../blocks/terrain-roles";
import type { BoundingBox } from "../../geometry/bounding-box";
import { CellUtils } from "../../geometry/cell-utils";
import { HORIZONTAL_FACES } from "../../geometry/face";
import type { Planning } from "../../history/edit";
import { cellsOf } from "../../region/mask";
import { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import type { Test } from "../block-mask";
import { widened } from "../terrain/around";
import { hasRole, isBuilt, where } from "../terrain/block-tests";
import { cellsOfBox } from "../terrain/height-map";
import { holdLand } from "../terrain/hold-land";
import { beside, common, joined, lifted, regionOf, touching, without } from "../terrain/layers";

/** How far a tree may reach from its root: sideways, down and up. */
export const TREE_REACH = [12, 8, 40] as const;
/** How many steps through other leaves a leaf may be from its tree's wood. */
const LEAF_STEPS = 7;
/** The thickest trunk is two by two, and may lean on a slope. More logs on the ground are a wall. */
const MOST_ROOTS = 6;

/** Logs that touch one another, at least by a corner. */
export interface Tree {
  readonly logs: readonly Vector3[];
  /** Those that stand on the ground. */
  readonly roots: readonly Vector3[];
}

/** The natural trees in and around a box. */
export interface Woods {
  readonly trees: readonly Tree[];
  readonly leaves: Region;
}

function treeTypes(form: RegExp): string[] {
  return idsWithRole("tree").filter((id) => form.test(id));
}

/** Leaves that a player has placed are persistent. */
function isCrown(): Test {
  return {
    any: [
      { among: treeTypes(/leaves/), states: { persistent_bit: [false] } },
      { types: treeTypes(/wart_block|shroomlight|mushroom_block/) },
    ],
  };
}

function* groupsOf(logs: Region, box: BoundingBox): Job<Vector3[][]> {
  // The rim of one keeps a step from wrapping around to the other side.
  const [width, length] = [box.max.x - box.min.x + 3, box.max.z - box.min.z + 3];
  const left = new Map<number, Vector3>();
  for (const { origin, mask } of logs.sections()) {
    for (const cell of cellsOf(origin, mask))
      left.set(((cell.y - box.min.y) * length + cell.z - box.min.z) * width + cell.x - box.min.x, cell);
    yield;
  }
  const steps = [-1, 0, 1].flatMap((y) =>
    [-1, 0, 1].flatMap((z) => [-1, 0, 1].map((x) => (y * length + z) * width + x)),
  );
  const groups: Vector3[][] = [];
  for (const [first, cell] of left) {
    const [keys, group] = [[first], [cell]];
    left.delete(first);
    for (let at = 0; at < keys.length; at++) {
      if (at % 32 === 0) yield;
      for (const step of steps) {
        const next = left.get(keys[at] + step);
        if (!next) continue;
        left.delete(keys[at] + step);
        keys.push(keys[at] + step);
        group.push(next);
      }
    }
    groups.push(group);
  }
  return groups;
}

/** Finds the trees that may be rooted in a box, and those whose leaves may touch theirs. */
export function* woodsAround(planning: Planning, area: BoundingBox): Job<Woods> {
  const box = widened(planning.stepper.dimension, area, ...TREE_REACH);
  yield* holdLand(planning, box);
  const growth = yield* where(planning, yield* cellsOfBox(planning, box), hasRole("tree"));
  const logs = yield* where(planning, growth, { types: treeTypes(/_log$|_stem$|mangrove_roots|creaking_heart/) });
  const leaves = yield* where(planning, yield* without(growth, logs), isCrown());
  const rooted = yield* where(planning, logs, { dy: -1, at: hasRole("ground") });
  const stilts = yield* where(planning, rooted, { types: ["minecraft:mangrove_roots"] });
  const bearing = yield* where(planning, logs, { dy: 1, at: isBuilt() });
  const isCrowned = (log: Vector3): boolean =>
    leaves.has(CellUtils.side(log, "up")) ||
    HORIZONTAL_FACES.filter((face) => leaves.has(CellUtils.side(log, face))).length > 2;
  const trees: Tree[] = [];
  const groups = yield* groupsOf(logs, box);
  for (const group of groups) {
    const roots: Vector3[] = [];
    let [top, bears] = [-Infinity, false];
    for (const [count, log] of group.entries()) {
      if (count % 64 === 0) yield;
      if (rooted.has(log)) roots.push(log);
      [top, bears] = [Math.max(top, log.y), bears || bearing.has(log)];
    }
    if (bears || roots.filter((root) => !stilts.has(root)).length > MOST_ROOTS) continue;
    const highest = group.filter(({ y }) => y === top);
    if (2 * highest.filter(isCrowned).length > highest.length) trees.push({ logs: group, roots });
  }
  return { trees, leaves };
}

/** The cells of some of the trees: their wood, the leaves that are nearer to it than to another's, and what hangs on those. */
export function* cellsOfTrees(planning: Planning, woods: Woods, chosen: ReadonlySet<Tree>): Job<Region> {
  if (chosen.size === 0) return Region.empty();
  const logsOf = (isChosen: boolean): Job<Region> =>
    regionOf(woods.trees.filter((tree) => chosen.has(tree) === isChosen).flatMap(({ logs }) => logs));
  const own = [yield* logsOf(true)];
  let [others, free] = [yield* logsOf(false), woods.leaves];
  for (let step = 0; step < LEAF_STEPS; step++) {
    others = yield* common(yield* touching(others), free);
    free = yield* without(free, others);
    own.push(yield* common(yield* touching(own.at(-1)!), free));
    free = yield* without(free, own.at(-1)!);
  }
  // The game grows some leaves that touch the rest only by an edge.
  const crowns = yield* joined(...own);
  const whole = yield* joined(crowns, yield* common(yield* touching(yield* touching(crowns)), free));
  const nests = yield* where(planning, yield* beside(own[0]), { types: treeTypes(/bee_nest|cocoa/) });
  const snow = yield* where(planning, yield* lifted(whole, 1), { types: ["minecraft:snow_layer"] });
  const isVine = { types: idsWithRole("plant").filter((id) => /:vine$|hanging_moss|weeping_vines/.test(id)) };
  const vines = [yield* where(planning, yield* touching(whole), isVine)];
  while (!vines.at(-1)!.isEmpty()) vines.push(yield* where(planning, yield* lifted(vines.at(-1)!, -1), isVine));
  return yield* joined(whole, nests, snow, ...vines);
}
