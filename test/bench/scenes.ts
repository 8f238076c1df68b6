import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tools/paths";
import { type Game } from "../engine";
import { generateLand } from "../support/land";
import { type Cell } from "./workloads";

/** Land by name, or a function that builds on flat stone. */
export type Scene = "flat" | "ores" | "forest" | "town" | ((game: Game) => void);

const ORES = ["coal_ore", "iron_ore", "copper_ore", "gold_ore", "lapis_ore"];
/** How many plots of generated land cover as much as each real scene. */
const PLOTS = { forest: 37, town: 19 };

export function eachCell([a, b]: [Cell, Cell], margin: number, visit: (...cell: Cell) => void): void {
  for (let y = a[1] - margin; y <= b[1] + margin; y++) {
    for (let z = a[2] - margin; z <= b[2] + margin; z++)
      for (let x = a[0] - margin; x <= b[0] + margin; x++) visit(x, y, z);
  }
}

/** A seeded 2% of the cells are one of five ores. */
function oreAt(x: number, y: number, z: number): string | undefined {
  let hash = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(z, 0xc2b2ae3d);
  hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  return ORES[((hash ^ (hash >>> 16)) >>> 0) % 250];
}

function realFile(scene: string): string {
  return join(ROOT, "..", "shared", "land", `${scene}.play`);
}

/** Whether a scene is land saved from the game, which is not part of the project. */
export function isReal(scene: string): boolean {
  return existsSync(realFile(scene));
}

/** Lays a scene that covers a box, and keeps the box's chunks and those around it loaded. */
export function layScene(game: Game, scene: Scene, [a, b]: [Cell, Cell]): void {
  const blocks = game.blocks("overworld");
  blocks.keepLoaded({ x: a[0] - 16, y: 0, z: a[2] - 16 }, { x: b[0] + 16, y: 0, z: b[2] + 16 });
  if (typeof scene === "function") {
    scene(game);
  } else if (scene === "ores") {
    eachCell([a, [b[0], Math.min(b[1], 63), b[2]]], 0, (x, y, z) => {
      const ore = oreAt(x, y, z);
      if (ore) blocks.set({ x, y, z }, ore);
    });
  } else if (scene !== "flat") {
    const generated = () => generateLand({ seed: scene, x: 0, z: 0, plots: PLOTS[scene] }).lines.join("\n");
    game.play(isReal(scene) ? readFileSync(realFile(scene), "utf8") : generated());
  }
}
