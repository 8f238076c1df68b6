/** The brushes that shape the ground in three dimensions. */
import type { Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import type { Edit, Plan, Planning } from "../../history/edit";
import { cellsOf } from "../../region/mask";
import type { Region } from "../../region/region";
import { sphereShape } from "../../region/round-shapes";
import type { Job } from "../../runtime/job";
import { specAt } from "../../world/read/block-at";
import { readAll } from "../../world/read/palette";
import { cellsIn, type MaskOptions, scopeOf, select } from "../area";
import type { BlockMask } from "../block-mask";
import { BlockRows } from "../block-rows";
import { noiseAt } from "../formula/noise";
import { planOf } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { isClear, where } from "../terrain/block-tests";
import { rockOf, subsoilOf } from "../terrain/soil";
import { cellsOfBox } from "../terrain/height-map";
import { common, joined, touching } from "../terrain/layers";
import { Rock, type SkinRule, Stuff } from "../terrain/rock";
import { withUprooting } from "../terrain/uproot";

/** The blocks to write, by the numbers of their cells. */
type Blocks = Map<number, BlockSpec>;

const TURF = /grass_block$|podzol$|mycelium$|nylium$/;
/** How far apart a roughened surface's bumps are. */
const BUMP_SIZE = 3.2;

const melt: SkinRule = (_, __, around) => around > 13;

/** Each pass takes the bumps and dents one block further, and fewer of them. They fade towards the brush's rim. */
function roughen(middle: Vector3, radius: number, depth: number): SkinRule {
  return ({ x, y, z }, isGround, around) => {
    const fade = Math.min(2 * (1 - Math.hypot(x - middle.x, y - middle.y, z - middle.z) / (radius + 1)), 1);
    const bump = fade * noiseAt(x / BUMP_SIZE + 0.5, y / (1.6 * BUMP_SIZE) + 0.5, z / BUMP_SIZE + 0.5);
    const threshold = 0.12 + 0.5 * depth;
    // Crumbs fall off, and none is added.
    return isGround ? around > 5 && bump > -threshold : around > 6 && bump > threshold;
  };
}

/** The blocks for the cells that have changed. New ground is like its neighbour, and turf stays on top. */
function* blocksFor({ stepper }: Planning, rock: Rock, before: Uint8Array): Job<Blocks> {
  const blocks: Blocks = new Map();
  const wasGround = (index: number): boolean => before[index] >= Stuff.firm;
  const old = (index: number): BlockSpec => specAt(stepper.dimension, rock.cellOf(index));
  let waiting: number[] = [];
  for (let index = 0; index < before.length; index++) {
    if (index % 1024 === 0) yield;
    if (wasGround(index) !== rock.isGround(index)) waiting.push(index);
  }
  const sources: Blocks = new Map();
  for (let left = Infinity; waiting.length < left;) {
    const changed = waiting;
    [left, waiting] = [waiting.length, []];
    for (const index of changed) {
      const [cell, below] = [rock.cellOf(index), index - rock.up];
      yield* stepper.stepOver({ min: cell, max: cell }, 30);
      if (wasGround(index)) {
        blocks.set(index, air());
        let floor = below;
        while (wasGround(floor) && !rock.isGround(floor)) floor -= rock.up;
        if (TURF.test(old(index).id) && wasGround(floor) && old(floor) === subsoilOf(old(index)))
          blocks.set(floor, old(index));
        continue;
      }
      const from = rock.faces.map((face) => index + face).find((next) => wasGround(next) || sources.has(next));
      const like = from === undefined ? undefined : (sources.get(from) ?? old(from));
      if (!like) {
        waiting.push(index);
        continue;
      }
      sources.set(index, like);
      const spec = TURF.test(like.id) && !rock.isGround(index + rock.up) ? like : subsoilOf(like);
      blocks.set(index, spec.falls && !rock.isGround(below) ? rockOf(spec) : spec);
      if (wasGround(below) && rock.isGround(below) && TURF.test(old(below).id))
        blocks.set(below, subsoilOf(old(below)));
    }
  }
  return blocks;
}

/** Evens out the depth of the snow layers among some cells that stay as they are. */
function* meltDrifts(planning: Planning, rock: Rock, lists: readonly number[][], blocks: Blocks): Job {
  const snow = yield* where(planning, yield* cellsOfBox(planning, rock.box), { types: ["minecraft:snow_layer"] });
  const eighths = new Map<number, number>();
  for (const { origin, mask } of snow.sections()) {
    const pieces = yield* readAll(planning.stepper, origin, mask);
    for (const piece of pieces)
      for (const cell of cellsOf(origin, piece.mask))
        eighths.set(rock.indexOf(cell), Number(piece.source.states.height) + 1);
  }
  const depthAt = (index: number): number => eighths.get(index) ?? (rock.isGround(index) ? 8 : 0);
  for (const list of eighths.size > 0 ? lists : []) {
    yield 2;
    for (const index of list) {
      if (
        !eighths.has(index) ||
        eighths.has(index + rock.up) ||
        blocks.has(index) ||
        blocks.get(index - rock.up) === air()
      )
        continue;
      const sum = rock.faces.slice(1, 5).reduce((all, side) => all + depthAt(index + side), eighths.get(index)!);
      const height = Math.max(Math.round(sum / 5), 1) - 1;
      if (height !== eighths.get(index)! - 1) blocks.set(index, resolveSpec("minecraft:snow_layer", { height }));
    }
  }
}

/** One stroke of `melt`, which wears down lumps and fills dents, or of `roughen`, which makes them. */
export function weatherEdit(
  dimension: Dimension,
  middle: Vector3,
  {
    kind,
    radius,
    strength,
    surface,
  }: { kind: "melt" | "roughen"; radius: number; strength: number; surface?: BlockMask },
  options: MaskOptions & { name: string },
): Edit {
  const [shape, passes] = [sphereShape(middle, radius), Math.max(Math.round(2 * strength), 1)];
  return {
    ...scopeOf(dimension, shape),
    name: options.name,
    *plan(planning): Job<Plan> {
      let ball: Region = yield* cellsIn(planning, shape);
      if (surface) {
        const named = yield* select(planning, ball, surface);
        ball = yield* joined(named, yield* where(planning, yield* common(yield* touching(named), ball), isClear()));
      }
      const rock = yield* Rock.read(planning, shape.bounds!);
      const [lists, before] = [yield* rock.indexesIn(ball), rock.cells.slice()];
      for (let pass = 0; pass < passes; pass++)
        yield* rock.wear(lists, kind === "melt" ? melt : roughen(middle, radius, pass / passes));
      const blocks = yield* blocksFor(planning, rock, before);
      if (kind === "melt") yield* meltDrifts(planning, rock, lists, blocks);
      const rows = new BlockRows();
      let count = 0;
      for (const [index, spec] of blocks) {
        if (++count % 128 === 0) yield;
        if (ball.has(rock.cellOf(index))) rows.add(rock.cellOf(index), spec);
      }
      return yield* withUprooting(planning, yield* planOf(planning, yield* rows.planned(), allMasks(options.mask)));
    },
  };
}
