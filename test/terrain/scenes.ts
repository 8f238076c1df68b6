import { openTable, type Table } from "../support/table";

/** The box that holds every scene. */
export const FIELD = "-2 50 -2 22 90 22";

/** A meadow at y = 63 from 0 0 to 20 20, on three layers of dirt, and then some more lines. */
export function meadow(...lines: string[]): Promise<Table> {
  return meadowWith({}, ...lines);
}

export async function meadowWith(options: Parameters<typeof openTable>[0], ...lines: string[]): Promise<Table> {
  const table = await openTable(options);
  table.say("@fill dirt 0 60 0 20 62 20", "@fill grass_block 0 63 0 20 63 20", "@tp 10 85 10", ...lines);
  return table;
}

/** An oak whose trunk starts at a cell. */
export function tree(x: number, y: number, z: number): string[] {
  return [
    `@fill oak_leaves ${x - 2} ${y + 3} ${z - 2} ${x + 2} ${y + 5} ${z + 2}`,
    `@fill oak_log ${x} ${y} ${z} ${x} ${y + 4} ${z}`,
  ];
}

/** A hut of 5 by 5 with the ground as its floor, whose lowest corner is a cell. */
export function hut(x: number, y: number, z: number): string[] {
  return [
    `@fill oak_planks ${x} ${y} ${z} ${x + 4} ${y + 3} ${z + 4}`,
    `@fill air ${x + 1} ${y} ${z + 1} ${x + 3} ${y + 2} ${z + 3}`,
  ];
}

/** The ids in a column, from one height up to another, with a `~` after each that is waterlogged. */
export function column(table: Table, x: number, z: number, from: number, to: number): string {
  const cells = Array.from({ length: to - from + 1 }, (_, dy) => `${x} ${from + dy} ${z}`);
  return cells.map((at) => table.id(at) + (table.block(at).waterlogged ? "~" : "")).join(" ");
}

/** The height of the highest soil, sand or stone in a column. */
export function groundAt(table: Table, x: number, z: number): number {
  let y = 90;
  while (y > 40 && !/^(grass_block|dirt|sand|stone)$/.test(table.id(`${x} ${y} ${z}`))) y--;
  return y;
}

/** The heights of the ground along z = 10. */
export function profile(table: Table, from = 0, to = 20): number[] {
  return Array.from({ length: to - from + 1 }, (_, dx) => groundAt(table, from + dx, 10));
}

/** The cells of a box that hold air beside or under water, into which the game's water would run. */
export function leaks(table: Table, box = FIELD): string[] {
  const [x0, y0, z0, x1, y1, z1] = box.split(" ").map(Number);
  const blocks = table.game.blocks();
  const isWater = (x: number, y: number, z: number) => blocks.idAt(x, y, z) === "minecraft:water";
  const found: string[] = [];
  for (let x = x0; x <= x1; x++) {
    for (let z = z0; z <= z1; z++) {
      for (let y = y0; y <= y1; y++) {
        if (blocks.idAt(x, y, z) !== "minecraft:air") continue;
        const beside = isWater(x - 1, y, z) || isWater(x + 1, y, z) || isWater(x, y, z - 1) || isWater(x, y, z + 1);
        if (beside || isWater(x, y + 1, z)) found.push(`${x} ${y} ${z}`);
      }
    }
  }
  return found;
}
