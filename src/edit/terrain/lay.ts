/** Lays a pattern on a surface, so that each block lands only where it can live. */
import type { Vector3 } from "@minecraft/server";
import { type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { canHold, floats, neededFaces, partnerFace } from "../../blocks/supports";
import { idsWithRole, isAquatic } from "../../blocks/terrain-roles";
import type { Plan, PlannedSection, Planning } from "../../history/edit";
import type { Mask } from "../../region/mask";
import { type Region, RegionBuilder } from "../../region/region";
import type { Job } from "../../runtime/job";
import { readAll } from "../../world/read/palette";
import { isSnapshot, type Piece, unionOf, within } from "../../world/snapshots/piece";
import { select } from "../area";
import type { BlockMask, Test } from "../block-mask";
import type { Pattern } from "../pattern";
import { paintPlan, plannedSection, planOf } from "../plan";
import { where } from "./block-tests";
import { common, extruded, joined, lifted, without } from "./layers";
import { withUprooting } from "./uproot";

/** What to lay, and on what. */
export interface Laying {
  readonly pattern: Pattern;
  /** The blocks that it is laid on. */
  readonly surface: Region;
  /** The water that what floats is laid on. */
  readonly water: Region;
  readonly layers: number;
  /** Which cells may change. */
  readonly mask?: BlockMask;
}

/** The cells that may be built in: they hold air, water or a plant. */
interface Room {
  readonly dry: Region;
  readonly wet: Region;
  /** The wet cells below the top of the water. Filling the others would put a lid on it. */
  readonly deep: Region;
}

interface Painted {
  readonly origin: Vector3;
  readonly pieces: Piece[];
}

function* roomIn(planning: Planning, cells: Region, mask: BlockMask | undefined): Job<Room> {
  const plants = idsWithRole("plant");
  const water = ["minecraft:water", "minecraft:flowing_water", ...plants.filter(isAquatic)];
  const isDry: Test = { types: ["minecraft:air", ...plants.filter((id) => !isAquatic(id))] };
  const allowed = yield* select(planning, cells, mask);
  const dry = yield* where(planning, allowed, isDry);
  const wet = yield* where(planning, yield* without(allowed, dry), { types: water });
  return { dry, wet, deep: yield* where(planning, wet, { dy: 1, at: { types: [...water, "minecraft:ice"] } }) };
}

/** The parts of a piece that suit their cells, with those in water marked as wet. Air lays nothing. */
function suited(piece: Piece, origin: Vector3, room: Room): Piece[] {
  const { source } = piece;
  const dry = within([{ mask: piece.mask, source }], room.dry.maskAt(origin));
  if (isSnapshot(source)) return dry;
  if (source.kind === "air") return [];
  const flooded = { mask: piece.mask, source, wet: !source.plain || undefined };
  if (isAquatic(source.id)) return within([flooded], room.wet.maskAt(origin));
  return source.attachment ? dry : [...dry, ...within([flooded], room.deep.maskAt(origin))];
}

/** The cells among some of the first layer whose ground cannot hold a block. */
function* unfitSoil({ stepper }: Planning, origin: Vector3, cells: Mask, spec: BlockSpec): Job<Mask> {
  if (!cells || !neededFaces(spec).includes("down")) return 0n;
  const soils = yield* readAll(stepper, { ...origin, y: origin.y - 1 }, cells);
  return unionOf(soils.filter(({ source }) => canHold(source, spec) === false));
}

function upperHalfOf({ id, states }: BlockSpec): BlockSpec {
  return resolveSpec(id, { ...states, upper_block_bit: true, sea_grass_type: "double_top" });
}

function isTall({ source }: Piece): boolean {
  return !isSnapshot(source) && partnerFace(source) === "up";
}

/** Whether another layer can lie on a piece. */
function bears({ source }: Piece): boolean {
  return isSnapshot(source) || !source.attachment || canHold(source, source) === true;
}

function* cellsWhere(painted: readonly Painted[], test: (piece: Piece) => boolean): Job<Region> {
  const cells = new RegionBuilder();
  for (const { origin, pieces } of painted) {
    cells.add(origin, unionOf(pieces.filter(test)));
    yield;
  }
  return cells.build();
}

/** Draws the pattern for some cells, and keeps the blocks that can live there. */
function* paintIn(planning: Planning, laying: Laying, room: Room, first: Region, afloat: Region): Job<Painted[]> {
  const cells = yield* joined(yield* extruded(first, laying.layers), afloat);
  const { sections } = yield* paintPlan(
    planning,
    yield* common(cells, yield* joined(room.dry, room.wet)),
    laying.pattern,
  );
  const painted: Painted[] = [];
  for (const { origin, mask, stroke } of sections) {
    const pieces: Piece[] = [];
    for (const piece of stroke(mask).pieces.flatMap((each) => suited(each, origin, room))) {
      const spec = isSnapshot(piece.source) ? undefined : piece.source;
      const onWater = spec && floats(spec) ? 0n : afloat.maskAt(origin) & ~first.maskAt(origin);
      const unfit = spec ? yield* unfitSoil(planning, origin, piece.mask & first.maskAt(origin), spec) : 0n;
      pieces.push(...within([piece], ~(onWater | unfit)));
    }
    painted.push({ origin, pieces });
    yield;
  }
  return painted;
}

/** The painted cells that rest on the surface, or on one another all the way down to it. */
function* resting(painted: readonly Painted[], lowest: Region, layers: number): Job<Region> {
  const [all, bearing] = [yield* cellsWhere(painted, () => true), yield* cellsWhere(painted, bears)];
  const stack = [yield* common(lowest, all)];
  while (stack.length < layers) stack.push(yield* common(yield* lifted(yield* common(stack.at(-1)!, bearing), 1), all));
  return yield* joined(...stack);
}

/** The plan that lays a pattern. It replaces plants, goes on under water, and gives tall plants both halves. */
export function* layPlan(planning: Planning, laying: Laying): Job<Plan> {
  const { layers, mask } = laying;
  const [first, afloat] = [yield* lifted(laying.surface, 1), yield* lifted(laying.water, 1)];
  const room = yield* roomIn(planning, yield* joined(yield* extruded(first, layers), afloat), mask);
  const painted = yield* paintIn(planning, laying, room, first, afloat);
  const kept = yield* resting(painted, yield* joined(first, afloat), layers);
  const overhead = yield* roomIn(
    planning,
    yield* lifted(yield* common(yield* cellsWhere(painted, isTall), kept), 1),
    mask,
  );
  const [dryOver, wetOver] = [yield* lifted(overhead.dry, -1), yield* lifted(overhead.wet, -1)];
  const planned: PlannedSection[] = [];
  for (const { origin, pieces } of painted) {
    const standing = within(pieces, kept.maskAt(origin));
    const lower = standing
      .filter(isTall)
      .flatMap((piece) => within([piece], (piece.wet ? wetOver : dryOver).maskAt(origin)));
    const upper = lower.map((piece) => ({ ...piece, source: upperHalfOf(piece.source as BlockSpec) }));
    planned.push(plannedSection(origin, [...standing.filter((piece) => !isTall(piece)), ...lower]));
    if (upper.length > 0) planned.push(plannedSection({ ...origin, y: origin.y + 1 }, upper));
    yield;
  }
  return yield* withUprooting(planning, yield* planOf(planning, planned));
}
