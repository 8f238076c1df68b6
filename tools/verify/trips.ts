// Round trips of furnished houses. What each edit should leave is worked out here, from what the witness saw before it.
import type { Vector3 } from "@minecraft/server";
import { type Check, checkOf } from "./findings";
import { type Packs, typed } from "./packs";
import { type Cells, HOUSE, type Reading } from "./protocol";

interface Trip {
  command: string;
  /** How far east of the house it writes. */
  reach?: number;
  expected(house: Cells, corner: Vector3): Cells;
}

const MOST_DIFFERENCES = 5;

/** The first house lies across the corner of eight sections, far from the self-test. The others follow to the east. */
const FIRST_CORNER = { x: 512 - 5, y: 128 - 3, z: 512 - 4 };
const SPACING = 32;

function movedEast(cells: Cells, by: number): Cells {
  const moved = (cell: string): string => cell.replace(/\S+/, (x) => String(Number(x) + by));
  return Object.fromEntries(Object.entries(cells).map(([cell, block]) => [moved(cell), block]));
}

function filled({ x, y, z }: Vector3, block: string): Cells {
  const cells: Cells = {};
  for (let dx = 0; dx < HOUSE.x; dx++) {
    for (let dy = 0; dy < HOUSE.y; dy++) {
      for (let dz = 0; dz < HOUSE.z; dz++) cells[typed({ x: x + dx, y: y + dy, z: z + dz })] = block;
    }
  }
  return cells;
}

function stoneToGold(house: Cells): Cells {
  const replaced = (block: string): string => (/^stone(\[|$)/.test(block) ? "gold_block" : block);
  return Object.fromEntries(Object.entries(house).map(([cell, block]) => [cell, replaced(block)]));
}

const TRIPS: Trip[] = [
  { command: "set glass", expected: (_, corner) => filled(corner, "glass") },
  { command: "replace stone gold_block", expected: stoneToGold },
  { command: "move 3 east", reach: 3, expected: (house) => movedEast(house, 3) },
  { command: "stack 1 east", reach: HOUSE.x, expected: (house) => ({ ...house, ...movedEast(house, HOUSE.x) }) },
  { command: "cut", expected: () => ({}) },
  { command: "set air", expected: () => ({}) },
];

/** How a reading differs from what should be there, in a few lines. */
export function differences(wanted: Cells, { cells, drops }: Reading): string[] {
  const wrong = Object.keys({ ...wanted, ...cells }).filter((cell) => wanted[cell] !== cells[cell]);
  const lines = wrong
    .slice(0, MOST_DIFFERENCES)
    .map((cell) => `${cell} should be ${wanted[cell] ?? "air"} but is ${cells[cell] ?? "air"}`);
  if (wrong.length > lines.length) lines.push(`${wrong.length} cells are wrong in all`);
  if (drops.length > 0) lines.push(`Dropped: ${drops.join("; ")}`);
  return lines;
}

/** One house, and the edit that is made of it. */
class Plot {
  /** Whether the edit was made, so that the history has it. */
  isEdited = false;
  private readonly corner: Vector3;
  private house: Cells = {};

  constructor(
    private readonly packs: Packs,
    readonly trip: Trip,
    index: number,
  ) {
    this.corner = { ...FIRST_CORNER, x: FIRST_CORNER.x + index * SPACING };
  }

  /** The corners of all that the edit writes, and of the air around that. */
  get surroundings(): [Vector3, Vector3] {
    const { x, y, z } = this.corner;
    const east = x + HOUSE.x + (this.trip.reach ?? 0);
    return [
      { x: x - 1, y: y - 1, z: z - 1 },
      { x: east, y: y + HOUSE.y, z: z + HOUSE.z },
    ];
  }

  /** Builds the house, selects it and edits it. Returns the faults. */
  async edit(): Promise<string[]> {
    const { packs, corner } = this;
    await packs.ask("build", "building a house", corner);
    this.house = (await this.read()).cells;
    const last = { x: corner.x + HOUSE.x - 1, y: corner.y + HOUSE.y - 1, z: corner.z + HOUSE.z - 1 };
    for (const command of [`pos1 ${typed(corner)}`, `pos2 ${typed(last)}`, this.trip.command]) {
      const { ok, messages } = await packs.run(command);
      if (!ok) return [`/${command} was refused: ${messages.join(" ")}`, ...(await this.compare("house"))];
    }
    this.isEdited = true;
    return (await this.compare("edit")).map((fault) => `After the edit: ${fault}`);
  }

  /** Undoes or redoes the edit, which must be next in the history. Returns the faults. */
  async replay(command: "undo" | "redo"): Promise<string[]> {
    const { ok, messages } = await this.packs.run(command);
    const faults = await this.compare(command === "undo" ? "house" : "edit");
    if (!ok || faults.length > 0) faults.push(`Strata said: ${messages.join(" ")}`);
    return faults.map((fault) => `After /${command}: ${fault}`);
  }

  /** How the plot differs from the house as it was built, or from what the edit should make of it. */
  async compare(to: "house" | "edit"): Promise<string[]> {
    return differences(to === "house" ? this.house : this.trip.expected(this.house, this.corner), await this.read());
  }

  private read(): Promise<Reading> {
    return this.packs.ask("read", "reading a house", ...this.surroundings);
  }
}

/** The round trips of one run. The last edit is undone before the restart, and redone after it. */
export class Trips {
  private readonly plots: Plot[];

  constructor(
    private readonly packs: Packs,
    private readonly found: (check: Check) => void,
  ) {
    this.plots = TRIPS.map((trip, index) => new Plot(packs, trip, index));
  }

  /** Makes each edit, undoes it and redoes it. */
  async beforeRestart(): Promise<void> {
    await this.load();
    for (const plot of this.plots) {
      const faults = await plot.edit();
      const steps = plot === this.plots.at(-1) ? (["undo"] as const) : (["undo", "redo"] as const);
      if (plot.isEdited) for (const step of steps) faults.push(...(await plot.replay(step)));
      this.found(checkOf([`/${plot.trip.command}`, ...steps].join(", "), faults));
    }
  }

  /** Takes back every edit, from the history that the server saved. */
  async afterRestart(): Promise<void> {
    await this.load();
    for (const plot of this.plots.filter(({ isEdited }) => isEdited).reverse()) {
      const isUndone = plot === this.plots.at(-1);
      const faults = (await plot.compare(isUndone ? "house" : "edit")).map((fault) => `After the restart: ${fault}`);
      const steps = isUndone ? (["redo", "undo"] as const) : (["undo"] as const);
      for (const step of steps) faults.push(...(await plot.replay(step)));
      this.found(checkOf([`/${plot.trip.command}`, "restart", ...steps].join(", "), faults));
    }
  }

  /** With nobody online, no chunk is loaded. */
  private async load(): Promise<void> {
    await this.packs.ask("load", "loading chunks", this.plots[0].surroundings[0], this.plots.at(-1)!.surroundings[1]);
  }
}
