import { keyOf, plus, type Vec } from "../engine/world/box";
import { type Marks } from "./marks";
import { type Random } from "./random";

export const PLOT_SIDE = 7;
const FLAT_GROUND = 63;
/** How far from the origin a player who stands there can surely reach. */
const REACH = 60;

type Offset = [x: number, y: number, z: number];

/** A square of land that writes scenario lines. Offsets start at its corner, and y = 0 is its top layer of soil. */
export class Plot {
  constructor(
    private readonly corner: Vec,
    readonly random: Random,
    private readonly marks: Marks,
    private readonly lines: string[],
  ) {}

  levelGround(): void {
    const flat = FLAT_GROUND - this.corner.y;
    if (flat > 0) this.fill("air", [0, 1, 0], [6, flat, 6]);
    this.fill("dirt", [0, -1, 0], [6, -1, 6]);
    this.fill("grass_block", [0, 0, 0], [6, 0, 6]);
  }

  fill(block: string, from: Offset, to = from): void {
    this.lines.push(`@fill ${block} ${keyOf(this.at(from))} ${keyOf(this.at(to))}`);
  }

  /** A door or a tall plant. */
  tall(block: string, [x, y, z]: Offset): void {
    this.fill(block, [x, y, z]);
    this.fill(`${block}[upper_block_bit=true]`, [x, y + 1, z]);
  }

  container(block: string, at: Offset): void {
    this.fill(block, at);
    this.lines.push(`@chest ${keyOf(this.at(at))} ${this.marks.stack()}`);
  }

  sign(block: string, at: Offset): void {
    this.fill(block, at);
    this.lines.push(`@sign ${keyOf(this.at(at))} ${this.marks.text()}`);
  }

  waterlog(offset: Offset): void {
    const at = this.at(offset);
    const pour = `@bucket ${keyOf(at)} water`;
    const isNear = Math.max(Math.abs(at.x), Math.abs(at.z)) < REACH;
    this.lines.push(...(isNear ? [pour] : [`@tp ${keyOf(at)}`, pour, "@tp 0 64 0"]));
  }

  /** Different columns, anywhere in the plot. */
  columns(count: number): [x: number, z: number][] {
    const all = this.random.shuffled([...Array(PLOT_SIDE ** 2).keys()]);
    return all.slice(0, count).map((index) => [index % PLOT_SIDE, Math.floor(index / PLOT_SIDE)]);
  }

  private at([x, y, z]: Offset): Vec {
    return plus(this.corner, { x, y, z });
  }
}

function meadow(plot: Plot): void {
  const [chest, sign, ...plants] = plot.columns(14);
  plot.container("chest", [chest[0], 1, chest[1]]);
  plot.sign("standing_sign", [sign[0], 1, sign[1]]);
  for (const [x, z] of plants) {
    if (plot.random.chance(0.4)) plot.tall(plot.random.pick(["tall_grass", "sunflower", "rose_bush"]), [x, 1, z]);
    else plot.fill(plot.random.pick(["short_grass", "poppy", "oak_sapling", "snow_layer"]), [x, 1, z]);
  }
}

function dunes(plot: Plot): void {
  const { random } = plot;
  plot.fill("sand", [0, -1, 0], [6, 0, 6]);
  plot.fill("cactus", [1, 1, 1], [1, random.int(1, 3), 1]);
  plot.fill("deadbush", [1, 1, 4]);
  plot.fill("sand", [3, 1, 3], [5, random.int(1, 3), 4]);
  plot.fill("gravel", [4, 1, 5], [5, 3, 6]);
  plot.fill(random.pick(["oak_slab", "torch[torch_facing_direction=top]", "white_carpet"]), [4, 4, 5]);
  plot.fill("oak_planks", [4, 1, 1], [4, 2, 1]);
  plot.fill("sand", [4, 3, 1], [4, 5, 1]);
  plot.container("barrel", [2, 0, 6]);
}

function pond(plot: Plot): void {
  plot.fill("water", [1, -1, 1], [5, 0, 5]);
  plot.fill("gravel", [1, -2, 1], [5, -2, 5]);
  plot.fill("seagrass", [2, -1, 2]);
  plot.waterlog([2, -1, 2]);
  plot.fill("waterlily", [2, 1, 3], [3, 1, 3]);
  plot.fill("sand", [0, 0, 2], [0, 0, 3]);
  plot.fill("reeds", [0, 1, 2], [0, plot.random.int(1, 3), 4]);
  plot.fill("oak_stairs", [5, 0, 1]);
  plot.waterlog([5, 0, 1]);
  plot.fill("oak_fence", [5, -1, 3], [5, 1, 3]);
  plot.waterlog([5, -1, 3]);
  plot.waterlog([5, 0, 3]);
  plot.container("chest", [4, -1, 4]);
  plot.waterlog([4, -1, 4]);
}

function field(plot: Plot): void {
  plot.fill("farmland[moisturized_amount=7]", [1, 0, 1], [5, 0, 5]);
  plot.fill("water", [3, 0, 1], [3, 0, 5]);
  plot.fill(`wheat[growth=${plot.random.int(0, 7)}]`, [1, 1, 1], [2, 1, 4]);
  plot.fill("carrots[growth=3]", [4, 1, 2], [5, 1, 5]);
  plot.fill("grass_path", [0, 0, 0], [6, 0, 0]);
  plot.container("barrel", [6, 1, 3]);
  plot.sign("standing_sign", [6, 2, 3]);
}

function tree(plot: Plot): void {
  plot.fill("jungle_leaves", [2, 4, 2], [4, 5, 4]);
  plot.fill("jungle_log", [3, 1, 3], [3, 4, 3]);
  plot.fill("vine[vine_direction_bits=8]", [1, plot.random.int(1, 3), 3], [1, 5, 4]);
  plot.fill("vine[vine_direction_bits=1]", [3, 1, 2], [3, 3, 2]);
  plot.fill("cocoa[direction=1]", [4, 2, 3]);
  plot.sign("wall_sign[facing_direction=3]", [3, 2, 4]);
  plot.tall("large_fern", [5, 1, 5]);
}

export function house(plot: Plot): void {
  plot.fill(plot.random.pick(["oak_planks", "cobblestone"]), [1, 0, 1], [5, 4, 5]);
  plot.fill("air", [2, 1, 2], [4, 3, 4]);
  plot.tall("wooden_door", [3, 1, 1]);
  plot.fill("glass_pane", [5, 2, 3]);
  plot.fill("bed[direction=0]", [2, 1, 3]);
  plot.fill("bed[direction=0,head_piece_bit=true]", [2, 1, 4]);
  plot.fill("red_carpet", [3, 1, 2], [3, 1, 3]);
  plot.container("chest", [4, 1, 4]);
  plot.container("barrel", [4, 1, 2]);
  plot.fill("white_carpet", [4, 2, 2]);
  plot.fill("torch[torch_facing_direction=west]", [2, 3, 3]);
  plot.fill("lantern[hanging=true]", [3, 3, 3]);
  plot.fill("frame[facing_direction=2]", [3, 2, 4]);
  plot.fill("ladder[facing_direction=5]", [6, 1, 2], [6, 4, 2]);
  plot.sign("wall_sign[facing_direction=2]", [2, 2, 0]);
  plot.sign("wall_sign[facing_direction=4]", [0, 2, 3]);
  plot.fill("torch[torch_facing_direction=top]", [1, 5, 1]);
  plot.container("chest", [4, 5, 4]);
}

export function hangingSand(plot: Plot): void {
  plot.fill("air", [1, -4, 1], [5, -2, 5]);
  plot.fill("sand", [1, -1, 1], [5, 0, 3]);
  plot.fill("gravel", [2, -1, 4], [4, 0, 5]);
}

/** What a plot may hold, besides hanging sand. */
export const FEATURES = [meadow, dunes, pond, field, tree, house];
