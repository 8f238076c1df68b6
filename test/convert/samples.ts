import { existsSync } from "node:fs";
import { resolve } from "node:path";

const FOLDER = resolve(__dirname, "../../../shared/schematics");

/** Whether the downloaded schematics are there. They are not part of the project. */
export const hasSamples = existsSync(FOLDER);

/** Each with its size and its count of blocks, from an independent decoder. */
export const SAMPLES = [
  { file: "smallhouse1.schem", name: "smallhouse1", size: [21, 28, 20], blocks: 3201 },
  { file: "sponge-v3.schem", name: "sponge_v3", size: [17, 12, 12], blocks: 627 },
  { file: "green-cottage.schem", name: "green_cottage", size: [17, 12, 12], blocks: 627 },
  { file: "demo.litematic", name: "demo", size: [4, 3, 4], blocks: 8 },
  { file: "trencher.litematic", name: "trencher", size: [15, 378, 21], blocks: 4191 },
  { file: "viking-house1.schematic", name: "viking_house1", size: [23, 35, 23], blocks: 2492 },
  { file: "run_down_house_left_side.nbt", name: "run_down_house_left_side", size: [11, 9, 11], blocks: 367 },
  { file: "house2.mcstructure", name: "house2", size: [5, 7, 6], blocks: 99 },
].map((sample) => ({ ...sample, path: resolve(FOLDER, sample.file) }));

/** The one of 256³ cells. */
export const LARGE_SAMPLE = { path: resolve(FOLDER, "large_schematic.schem"), blocks: 930_934 };
