import type { Dimension, Vector3 } from "@minecraft/server";
import { type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import type { Edit, PlannedSection } from "../../history/edit";
import { InvalidShapeError } from "../../region/shape";
import type { Job } from "../../runtime/job";
import { type Area, toShape } from "../area";
import { BlockMask } from "../block-mask";
import { BlockRows } from "../block-rows";
import { noiseAt } from "../formula/noise";
import { isClear } from "../terrain/block-tests";
import { type HeightMap, isFixed } from "../terrain/height-map";
import { checkDensity, type Placer, scatteringEdit, type ScatterOptions } from "../terrain/scatter";
import { Sapling, SAPLING_REACH } from "./sapling";
import { SPECIES } from "./species";

/** The kinds of forest. A `mixed` one has groves of oak, birch and spruce. */
export const FOREST_KINDS = [
  "mixed",
  "oak",
  "birch",
  "spruce",
  "jungle",
  "acacia",
  "dark_oak",
  "pale_oak",
  "cherry",
] as const;

/** A kind of forest. */
export type ForestKind = (typeof FOREST_KINDS)[number];

/** Options of {@link forestEdit}. The density is 2 by default. */
export interface ForestOptions extends ScatterOptions {
  /** `mixed` by default. */
  kind?: ForestKind;
}

/** How many trees a forest has to every 100 columns, unless it is told. */
export const FOREST_DENSITY = 2;
/** The least distance from a new trunk to another, or to a building. */
const CLEARANCE = 3;
const SOILS = [
  "grass_block",
  "dirt",
  "podzol",
  "mycelium",
  "moss_block",
  "pale_moss_block",
  "dirt_with_roots",
  "mud",
  "snow",
];

function speciesAt(kind: ForestKind, { x, z }: Vector3): keyof typeof SPECIES {
  if (kind !== "mixed") return kind;
  const grove = noiseAt(x / 14, 0, z / 14) + 1.4 * (Math.random() - 0.5);
  return grove < -0.35 ? "spruce" : grove > 0.35 ? "birch" : "oak";
}

/** Grows trees on some land, apart from each other and from what stands there. */
class Planter implements Placer {
  /** Logs go before leaves, so each has rows and cells of its own. */
  private readonly layers = [0, 1].map(() => ({ rows: new BlockRows(), taken: new Set<number>() }));

  constructor(
    private readonly land: HeightMap,
    /** How far each column is from what stands there, or 0 once a new tree is too near. */
    private readonly room: Float32Array,
    private readonly kind: ForestKind,
    private readonly spacing: number,
  ) {}

  *tryAt(index: number): Job<boolean> {
    const { grid, ground, ceiling } = this.land;
    if (this.room[index] < CLEARANCE || ceiling[index] - ground[index] < SAPLING_REACH.up) return false;
    const root = { x: grid.xOf(index), y: ground[index] + 1, z: grid.zOf(index) };
    const [species, tree] = [speciesAt(this.kind, root), new Sapling()];
    yield 2;
    SPECIES[species](tree);
    for (const [cell, axis] of tree.logs())
      this.add(0, root, cell, resolveSpec(`minecraft:${species}_log`, { pillar_axis: axis }));
    yield 3;
    const leaves = resolveSpec(`minecraft:${species}_leaves`, { persistent_bit: false });
    for (const cell of tree.leaves()) this.add(1, root, cell, leaves);
    const reach = Math.floor(this.spacing);
    for (let dz = -reach; dz <= reach; dz++) {
      for (let dx = -reach; dx <= reach; dx++) {
        if (Math.hypot(dx, dz) < this.spacing && grid.has(root.x + dx, root.z + dz))
          this.room[index + dz * grid.width + dx] = 0;
      }
    }
    return true;
  }

  *planned(): Job<PlannedSection[]> {
    return [...(yield* this.layers[0].rows.planned()), ...(yield* this.layers[1].rows.planned())];
  }

  private add(layer: number, root: Vector3, { x, y, z }: Vector3, spec: BlockSpec): void {
    const [{ rows, taken }, { grid }] = [this.layers[layer], this.land];
    const cell = { x: root.x + x, y: root.y + y, z: root.z + z };
    const key = cell.y * grid.size + grid.indexOf(cell.x, cell.z);
    if (taken.size < taken.add(key).size) rows.add(cell, spec);
  }
}

/**
 * Plants trees on the open soil of an area's columns, or on any dry ground if it has no soil. They replace only air and
 * plants, and keep clear of buildings and other trunks.
 */
export function forestEdit(dimension: Dimension, area: Area, options?: ForestOptions): Edit {
  options ??= {};
  const { kind = "mixed", name = "forest" } = options;
  if (!FOREST_KINDS.includes(kind))
    throw new InvalidShapeError(`A forest is one of ${FOREST_KINDS.join(", ")}, not ${String(kind)}.`);
  const density = checkDensity(options.density ?? FOREST_DENSITY);
  const spacing = Math.max(CLEARANCE + Number(kind.endsWith("_oak")), 0.55 * Math.sqrt(100 / density));
  return scatteringEdit(
    dimension,
    toShape(area),
    {
      reach: SAPLING_REACH.sides,
      height: SAPLING_REACH.up,
      soil: new BlockMask({ types: SOILS.map((soil) => `minecraft:${soil}`) }),
      room: new BlockMask(isClear()),
      *placerOn(_, land): Job<Placer> {
        return new Planter(land, yield* land.grid.distancesFrom((index) => isFixed(land, index)), kind, spacing);
      },
    },
    { ...options, name, density },
  );
}
