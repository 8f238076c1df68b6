import { type Box } from "../engine/world/box";
import { FEATURES, hangingSand, house, Plot, PLOT_SIDE } from "./land-plots";
import { Marks } from "./marks";
import { Random } from "./random";

export interface LandOptions {
  seed: number | string;
  /** The lowest corner. */
  x: number;
  z: number;
  /** The number of plots along a side. A plot is 7 blocks wide. */
  plots: number;
  /** Whether some sand hangs over caves, as in the game's own land. It falls when it is disturbed. */
  hasHangingSand?: boolean;
  /** Where the contents of containers and signs come from. */
  marks?: Marks;
}

export interface Land {
  /** The scenario that lays it on the flat world. It pours buckets, and so moves the player and brings them back. */
  lines: string[];
  box: Box;
}

const [LOWEST_GROUND, HIGHEST_GROUND] = [61, 65];

/** Terraces of meadows, dunes, ponds, fields, trees and furnished houses, in which every block has what it needs. */
export function generateLand({ seed, x, z, plots, hasHangingSand = false, marks = new Marks() }: LandOptions): Land {
  const random = new Random("land", seed);
  const lines: string[] = [];
  const order = random.shuffled([...Array(plots * plots).keys()]);
  order.forEach((place, index) => {
    const corner = {
      x: x + (place % plots) * PLOT_SIDE,
      y: random.int(LOWEST_GROUND, HIGHEST_GROUND),
      z: z + Math.floor(place / plots) * PLOT_SIDE,
    };
    const plot = new Plot(corner, random, marks, lines);
    plot.levelGround();
    if (index % 8 === 0) house(plot);
    else if (index % 8 === 1 && hasHangingSand) hangingSand(plot);
    else random.pick(FEATURES)(plot);
  });
  const side = plots * PLOT_SIDE - 1;
  return {
    lines,
    box: { min: { x, y: LOWEST_GROUND - 5, z }, max: { x: x + side, y: HIGHEST_GROUND + 6, z: z + side } },
  };
}
