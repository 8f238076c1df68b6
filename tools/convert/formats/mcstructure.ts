// What Bedrock's structure blocks save: .mcstructure
import { Fields } from "../../nbt/fields";
import { numbersIn } from "../../nbt/tags";
import { vectorOf } from "../../vector";
import { Build, type PaletteEntry } from "../build";
import { EMPTY } from "../grid";
import type { Notes } from "../notes";
import { addBedrockEntities } from "./bedrock-entities";
import { checkCount, damaged, notInPalette } from "./damage";

/** Reads a structure's root. Its blocks, data and entities stay as they are, and the game upgrades any that are old. */
export function readMcstructure(root: Fields, notes: Notes): Build {
  const size = vectorOf(root.numbers("size"));
  if (!size) throw damaged("it has no size");
  const build = new Build(size);
  build.origin = vectorOf(root.numbers("structure_world_origin")) ?? build.origin;
  const structure = root.child("structure")!;
  const palette = structure.child("palette")?.child("default") ?? new Fields();
  const entries = palette.children("block_palette").map((entry): PaletteEntry => {
    const name = entry.text("name");
    if (!name) throw damaged("a block in its palette has no name");
    return { ...entry.tags, name: name.includes(":") ? name : `minecraft:${name}` };
  });
  const [blocks = [], liquids = []] = structure.list("block_indices").map(numbersIn);
  checkCount(blocks.length, build.cells.length);
  const cellOf = cellFinder(build, entries);
  // In the file z changes fastest, then y, then x.
  const indexOf = (at: number): number =>
    ((Math.floor(at / size.z) % size.y) * size.z + (at % size.z)) * size.x + Math.floor(at / (size.z * size.y));
  for (let at = 0; at < blocks.length; at++) build.cells[indexOf(at)] = cellOf(blocks[at], liquids[at] ?? -1);
  const extras = palette.child("block_position_data") ?? new Fields();
  for (const key of extras.names()) {
    const extra = extras.child(key);
    if (extra && /^\d+$/.test(key) && Number(key) < blocks.length) build.data.set(indexOf(Number(key)), extra.tags);
    else notes.add("Left out block data that lies outside the build");
  }
  addBedrockEntities(build, structure.children("entities"), notes);
  build.counts().forEach((count, cell) => {
    const name = build.palette[cell]?.block.name;
    if (name && !name.startsWith("minecraft:")) notes.add(`Kept the block ${name}, which needs its add-on`, count);
  });
  return build;
}

/** Finds a cell's value from the numbers of its two layers, in which -1 stands for nothing. */
function cellFinder(build: Build, entries: PaletteEntry[]): (block: number, liquid: number) => number {
  const known = new Map<number, number>();
  const entryOf = (number: number): PaletteEntry => {
    if (!entries[number]) throw notInPalette(number);
    return entries[number];
  };
  return (block, liquid) => {
    if (block < 0) return EMPTY;
    const key = block + (Math.max(-1, liquid) + 1) * entries.length;
    if (!known.has(key) || block >= entries.length) {
      const layers = { block: entryOf(block), liquid: liquid < 0 ? undefined : entryOf(liquid) };
      known.set(key, layers.block.name === "minecraft:structure_void" ? EMPTY : build.intern(String(key), layers));
    }
    return known.get(key)!;
  };
}
