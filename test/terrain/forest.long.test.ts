import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";
import { leaks } from "./scenes";

const TILE = resolve(__dirname, "../../../shared/land/forest_1_1.mcstructure.gz");
/** A wooded shore. */
const [AREA, AROUND] = ["30 52 2 61 90 30", "26 48 0 63 95 34"];
const TREES = ["oak_log", "oak_leaves", "birch_log", "birch_leaves"];
const stroke = (kind: string) => [`/brush ${kind} 10`, "@use 50 66 12"];

describe.skipIf(!existsSync(TILE))("on a real forest", () => {
  test.each([
    [["/smooth 3"]],
    [["/overlay moss_block"]],
    [["/overlay tall_grass"]],
    [["/naturalize"]],
    [["/snow 12"]],
    ...["raise air", "lower air", "flatten air", "erode air"].map((kind) => [stroke(kind)]),
  ])("%j keeps the trees whole, the water in and every plant on its feet, and is undone", async (lines) => {
    const table = await openTable();
    table.say(`@load "${TILE}" 0 -64 0`, "@tp 48 80 16");
    const look = () => [TREES.map((block) => table.count(block, AROUND)), leaks(table, AROUND)];
    const [hash, before] = [table.hash(AROUND), look()];
    expect(table.on(AREA, ...lines)).toMatch(/\d\d blocks changed/);
    expect(look()).toEqual(before);
    const adrift = '/count "(oak_log,birch_log,short_grass,tall_grass,poppy,dandelion,seagrass) >air !<oak_leaves"';
    const floating = table.say(adrift);
    table.say("/undo");
    expect([table.hash(AROUND), table.game.drops, floating]).toEqual([hash, [], table.say(adrift)]);
  });
});
