import { type Vec } from "../../engine";
import { type Box, boxOf, contains, eachCell, keyOf, plus } from "../../engine/world/box";
import { type Random } from "../../support/random";

/** A zone as the judge knows it: a box, perhaps with a hole. */
export interface Plot {
  name: string;
  box: Box;
  hole?: Box;
  guests: Set<string>;
  isProtected: boolean;
}

function has({ box, hole }: Plot, at: Vec): boolean {
  return contains(box, at) && !(hole && contains(hole, at));
}

/** Who may change which cell, worked out cell by cell and apart from the pack. */
export class Estate {
  /** Smallest first. */
  readonly plots: Plot[];

  /** Three zones that cut through an area at random, and most often through each other. */
  constructor(random: Random, area: Box) {
    const middle = (axis: keyof Vec): number => random.int(area.min[axis] + 2, area.max[axis] - 2);
    const spot = (): Vec => ({ x: middle("x"), y: middle("y"), z: middle("z") });
    const way = (least: number, most: number): number => random.pick([-1, 1]) * random.int(least, most);
    const around = (least: number, most: number): Box => {
      const [at, side] = [spot(), (): number => random.int(least, most)];
      return boxOf(plus(at, { x: -side(), y: -side(), z: -side() }), plus(at, { x: side(), y: side(), z: side() }));
    };
    const corner = spot();
    const spawn = boxOf(
      { ...corner, y: corner.y - random.int(0, 5) },
      plus(corner, { x: way(4, 9), y: 6, z: way(4, 9) }),
    );
    const plots: Plot[] = [
      { name: "plot", box: around(3, 6), hole: random.chance(0.5) ? around(0, 1) : undefined },
      { name: "spawn", box: spawn },
      { name: "stall", box: around(1, 2) },
    ].map((plot) => ({ ...plot, guests: new Set<string>(), isProtected: false }));
    const size = (plot: Plot): number => [...eachCell(plot.box)].filter((at) => has(plot, at)).length;
    this.plots = plots.sort((a, b) => size(a) - size(b) || a.name.localeCompare(b.name));
  }

  /** The lines by which an operator makes the zones. */
  lines(): string[] {
    const select = ({ min, max }: Box): string[] => [`&/pos1 ${keyOf(min)}`, `&/pos2 ${keyOf(max)}`];
    return this.plots.flatMap(({ name, box, hole }) => [
      ...select(box),
      ...(hole ? ["/seladd", ...select(hole), "/selsub"] : []),
      `/zone create ${name}`,
      "/desel",
    ]);
  }

  /** Changes a right, and returns the command that does the same. */
  change(verb: "allow" | "deny" | "protect" | "unprotect", name: string, player = ""): string {
    const plot = this.plots.find((each) => each.name === name)!;
    if (verb === "allow") plot.guests.add(player);
    else if (verb === "deny") plot.guests.delete(player);
    else plot.isProtected = verb === "protect";
    return `/zone ${verb} ${name} ${player}`.trim();
  }

  isOwnedBy(player: string, at: Vec): boolean {
    return this.plots.find((plot) => has(plot, at))?.guests.has(player) ?? false;
  }

  isClosedTo(player: string, at: Vec): boolean {
    const plot = this.plots.find((each) => has(each, at));
    return !!plot?.isProtected && !plot.guests.has(player);
  }
}
