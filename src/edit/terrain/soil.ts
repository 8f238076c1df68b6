import { air, type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { canHold, neededFaces, partnerFace } from "../../blocks/supports";
import { isOre, roleOf } from "../../blocks/terrain-roles";

/** How many layers of soil go with the surface when it sinks. */
const TOPSOIL = 2;

/** What lies under each block that is found only on top of the ground. */
const SUBSOILS: Record<string, string> = {
  "minecraft:grass_block": "minecraft:dirt",
  "minecraft:podzol": "minecraft:dirt",
  "minecraft:mycelium": "minecraft:dirt",
  "minecraft:grass_path": "minecraft:dirt",
  "minecraft:farmland": "minecraft:dirt",
  "minecraft:crimson_nylium": "minecraft:netherrack",
  "minecraft:warped_nylium": "minecraft:netherrack",
};

/** One column of land, before and after its surface moves. */
export interface Profile {
  readonly from: number;
  readonly to: number;
  /** The lowest block over the surface that has to stay, or Infinity. */
  readonly ceiling: number;
  /** The top of its liquid before and after, or -Infinity. */
  readonly oldLevel: number;
  readonly level: number;
  readonly liquid: BlockSpec;
  /** It is part of a site, a road or a river. Bare dirt is turfed, and sand that hangs over a cave leaves no post standing. */
  readonly isEarthwork?: boolean;
  /** It is a river's bed, which sinks through flooded caves too. The river plugs them. */
  readonly isBed?: boolean;
  /** The block that is at a height now. */
  read(y: number): BlockSpec | undefined;
}

/** The blocks to write in a column, by height. */
export type ColumnBlocks = Map<number, BlockSpec>;

function isGround(spec: BlockSpec | undefined): boolean {
  return !!spec && roleOf(spec.id) === "ground";
}

/** The rock that takes the place of an ore, or of sand that would fall. */
export function rockOf({ id }: BlockSpec): BlockSpec {
  if (id.endsWith("sand")) return resolveSpec(`${id}stone`);
  if (/nether|quartz|debris/.test(id)) return resolveSpec("minecraft:netherrack");
  return resolveSpec(id.includes("deepslate") ? "minecraft:deepslate" : "minecraft:stone");
}

/** The block that fills the space under a rising one. */
export function subsoilOf(spec: BlockSpec): BlockSpec {
  if (SUBSOILS[spec.id]) return resolveSpec(SUBSOILS[spec.id]);
  return isOre(spec.id) ? rockOf(spec) : spec;
}

/** How far the surface can sink. Dry land sinks through caves, but stops at the last ground over anything else. */
function sinksTo({ from, to, level, read, isBed }: Profile): number {
  let lastGround = from;
  for (let y = from - 1; y >= to; y--) {
    const spec = read(y);
    if (isGround(spec)) lastGround = y;
    else if (isBed && spec && ["air", "plant", "liquid"].includes(roleOf(spec.id))) continue;
    else if (!spec || level > to || !["air", "plant"].includes(roleOf(spec.id))) return lastGround;
  }
  return to;
}

/** The plants that stand on the surface, from the bottom up. */
function plantsOn({ from, read }: Profile): BlockSpec[] {
  const plants: BlockSpec[] = [];
  for (;;) {
    const spec = read(from + 1 + plants.length);
    if (!spec || roleOf(spec.id) !== "plant" || !neededFaces(spec).includes("down")) return plants;
    plants.push(spec);
  }
}

/** As many of the plants as can live on the moved surface. A cactus or a reed depends on what is beside it, and goes. */
function survivors(column: Profile, plants: readonly BlockSpec[], to: number, soil: BlockSpec): BlockSpec[] {
  const { from, ceiling, oldLevel, level } = column;
  if (plants.length === 0 || canHold(soil, plants[0]) === false) return [];
  const dies = (plant: BlockSpec, index: number): boolean =>
    plant.unpredictable || to + 1 + index >= ceiling || from + index < oldLevel !== to + index < level;
  const end = plants.findIndex(dies);
  const kept = end < 0 ? plants : plants.slice(0, end);
  return kept.length > 0 && partnerFace(kept[kept.length - 1]) === "up" ? kept.slice(0, -1) : [...kept];
}

/** The soil from the moved surface downwards. */
function soilFor({ from, level, read, isEarthwork }: Profile, to: number): BlockSpec[] {
  const old = read(from)!;
  const dry = isEarthwork && old.id === "minecraft:dirt" ? resolveSpec("minecraft:grass_block") : old;
  const top = to < level && dry.id === "minecraft:grass_block" ? subsoilOf(dry) : dry;
  if (to > from) {
    const under = read(from - 1);
    const fill = subsoilOf(under && isGround(under) && !SUBSOILS[top.id] && !under.falls ? under : top);
    return [top, ...Array<BlockSpec>(to - from).fill(fill)];
  }
  const soil = [top];
  for (let depth = 1; depth <= TOPSOIL; depth++) {
    const under = read(from - depth);
    if (!under || !isGround(under) || !isGround(read(to - depth))) break;
    soil.push(subsoilOf(under));
  }
  return soil;
}

/** Moves a column's surface with its soil and its plants. What the ground leaves is filled with its liquid or air. */
export function movedProfile(column: Profile): ColumnBlocks {
  const { from, level, liquid, read } = column;
  const to = column.to < from ? sinksTo(column) : column.to;
  const blocks: ColumnBlocks = new Map();
  if (to === from) return blocks;
  const plants = plantsOn(column);
  for (let y = to + 1; y <= from + plants.length; y++) blocks.set(y, y <= level ? liquid : air());
  const soil = soilFor(column, to);
  const last = soil.length - 1;
  // Sand over a cave would fall in.
  if (soil[last].falls && !isGround(read(to - last - 1))) soil[last] = rockOf(soil[last]);
  soil.forEach((spec, depth) => blocks.set(to - depth, spec));
  survivors(column, plants, to, soil[0]).forEach((plant, index) => blocks.set(to + 1 + index, plant));
  // Generated sand can hang over a cave. Once it is taken away, no undo can put it back without its falling.
  const hangs = (y: number): boolean => y <= from && !!read(y)?.falls && !!read(y - 1)?.replaceable;
  return !column.isEarthwork && [...blocks.keys()].some(hangs) ? new Map() : blocks;
}
