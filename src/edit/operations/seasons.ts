import type { Dimension, Vector3 } from "@minecraft/server";
import { factsOf } from "../../blocks/block-facts";
import { blockIds } from "../../blocks/block-kinds";
import { idsWithRole, roleOf } from "../../blocks/terrain-roles";
import type { Edit, Plan, Planning } from "../../history/edit";
import type { Region } from "../../region/region";
import { checkSize } from "../../region/shape";
import { topCells } from "../../region/top-cells";
import type { Job } from "../../runtime/job";
import { cellsIn, type MaskOptions, scopeOf } from "../area";
import type { Test } from "../block-mask";
import { blocksPlan } from "../plan";
import { allMasks } from "../syntax/parse-mask";
import { columnAround, MAX_TERRAIN_RADIUS } from "../terrain/around";
import { hasRole, isLit, isWet, where } from "../terrain/block-tests";
import { joined, lifted, without } from "../terrain/layers";
import { openGround, openWater, type Survey, surveyOf } from "../terrain/survey";
import { BESIDE_CACTUS, BESIDE_REEDS } from "../terrain/uproot";

/** How far above and below its centre a change of season reaches. */
const REACH = 64;

/** Says which cells get which block, by its id. */
type Season = (planning: Planning, survey: Survey) => Job<Record<string, Region>>;

function seasonEdit(
  dimension: Dimension,
  centre: Vector3,
  radius: number,
  options: MaskOptions & { name: string },
  season: Season,
): Edit {
  const shape = columnAround(dimension, centre, checkSize(radius, "radius", 0, MAX_TERRAIN_RADIUS), REACH, REACH);
  const mask = allMasks(options.mask);
  return {
    ...scopeOf(dimension, shape),
    // It looks through many blocks of each column, and changes about one.
    estimate: Math.ceil(Math.PI * (radius + 0.5) ** 2),
    name: options.name,
    *plan(planning): Job<Plan> {
      const survey = yield* surveyOf(planning, yield* cellsIn({ ...planning, limit: Infinity }, shape));
      return yield* blocksPlan(planning, yield* season(planning, survey), mask);
    },
  };
}

function* green(planning: Planning, survey: Survey): ReturnType<Season> {
  const dirt = { types: ["minecraft:dirt"] };
  return { grass_block: yield* where(planning, yield* openGround(survey), dirt, isLit()) };
}

/** The highest block of each column, where it has a whole top and is not the ground. */
function* roofsOf(planning: Planning, { above }: Survey): Job<Region> {
  const tops = yield* topCells(yield* where(planning, above, { not: hasRole("plant") }));
  const { all } = blockIds();
  const whole = all.filter(
    (id) => /cube/i.test(factsOf(id)?.shape ?? "") && roleOf(id) !== "liquid" && !id.endsWith("barrier"),
  );
  const halves = all.filter((id) => /_(slab|stairs)$/.test(id));
  const isFlat: Test[] = [
    { types: whole },
    { among: halves, states: { "minecraft:vertical_half": ["top"] } },
    { among: halves, states: { upside_down_bit: [true] } },
  ];
  return yield* where(planning, tops, { any: isFlat });
}

function* snow(planning: Planning, survey: Survey, onRoofs = false): ReturnType<Season> {
  const { crushable, replaceable } = blockIds();
  const slippery = { types: [...crushable, "minecraft:packed_ice", "minecraft:blue_ice", "minecraft:powder_snow"] };
  const tufts = idsWithRole("plant").filter((id) => replaceable.includes(id) && id !== "minecraft:snow_layer");
  const roofs = onRoofs ? [yield* roofsOf(planning, survey)] : [];
  const ground = yield* where(planning, yield* joined(yield* openGround(survey), ...roofs), { not: slippery });
  const isBare = { all: [{ types: ["minecraft:air", ...tufts] }, { not: isWet() }] };
  return {
    snow_layer: yield* where(planning, yield* lifted(ground, 1), isBare, { not: BESIDE_CACTUS }),
    ice: yield* where(planning, yield* openWater(planning, survey), { not: BESIDE_REEDS }),
  };
}

function* thaw(planning: Planning, { above, sheltered }: Survey): ReturnType<Season> {
  const [layer, ice] = [{ types: ["minecraft:snow_layer"] }, { types: ["minecraft:ice"] }];
  // Ice that stands on more ice, or hangs in the air, was built and would flood what is around it.
  const isSheet = [
    { dy: 1, at: hasRole("air", "plant") },
    { dy: -1, at: { all: [{ any: [isWet(), hasRole("ground")] }, { not: ice }] } },
  ];
  return {
    air: yield* where(planning, above, layer),
    water: yield* where(planning, yield* without(above, sheltered), ice, ...isSheet),
  };
}

/** Grows grass on the bare dirt within a radius, and within 64 blocks of height. */
export function greenEdit(dimension: Dimension, centre: Vector3, radius: number, options?: MaskOptions): Edit {
  options ??= {};
  return seasonEdit(dimension, centre, radius, { ...options, name: options.name ?? "green" }, green);
}

/** Options of {@link snowEdit}. */
export interface SnowOptions extends MaskOptions {
  /** Also lay it on roofs and treetops. */
  all?: boolean;
}

/** Lays snow on the ground and freezes still water, as far as {@link greenEdit} reaches. It buries grass but not flowers. */
export function snowEdit(dimension: Dimension, centre: Vector3, radius: number, options?: SnowOptions): Edit {
  options ??= {};
  return seasonEdit(dimension, centre, radius, { ...options, name: options.name ?? "snow" }, (planning, survey) =>
    snow(planning, survey, options.all),
  );
}

/** Removes snow layers and melts sheets of ice, as far as {@link greenEdit} reaches. */
export function thawEdit(dimension: Dimension, centre: Vector3, radius: number, options?: MaskOptions): Edit {
  options ??= {};
  return seasonEdit(dimension, centre, radius, { ...options, name: options.name ?? "thaw" }, thaw);
}
