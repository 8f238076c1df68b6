import { expect, test } from "vitest";
import { AROUND, asOwner, atSpawn, makeZone, PLOT } from "./plot";

const SCENE = [
  ...[
    "@fill oak_planks 0 64 2 9 64 6",
    "@chest 3 65 3 diamond 9",
    "@fill water 7 63 8 7 63 8",
    "@fill tnt 1 65 5 1 65 5",
  ],
  ...["@fill stone 10 64 8 10 65 8", "@fill torch[torch_facing_direction=east] 9 65 8 9 65 8"],
];

test("a member changes nothing in a protected zone, nor from outside its edge", async () => {
  const table = await atSpawn(...SCENE);
  const before = table.hash(PLOT);
  const inside = [
    "@break 3 64 3",
    "@place 5 65 5 dirt",
    "@steal 3 65 3",
    "@bucket 5 65 4 lava",
    "@bucket 7 63 8 empty",
    "@ignite 1 65 5",
  ];
  const fromOutside = ["@break 10 65 8", "@explode 11 65 8 2", "@explode 4 65 4 3 creeper"];
  for (const line of [...inside, ...fromOutside]) {
    table.say(line, "@idle");
    expect(table.hash(PLOT), line).toBe(before);
  }
  expect([table.id("11 63 8"), table.value("@actionbar")]).toEqual(["air", "This place is protected."]);
  expect(JSON.stringify(table.value("@inventory"))).not.toMatch(/diamond/);
  expect(asOwner(table, "/lookup Bea")).not.toMatch(/broke|took|placed/);
});

test("doors and buttons still work, and an armour stand keeps what it holds", async () => {
  const table = await atSpawn(
    "@place 2 64 2 wooden_door",
    "@place 4 64 2 stone_button[facing_direction=1]",
    "@chest 6 64 2 stick 1",
  );
  const { server, player, world } = table.game;
  const cancelled: boolean[] = [];
  const before = server.before.bind(server);
  server.before = (...event) => (cancelled.push(before(...event)), cancelled.at(-1)!);
  const isStopped = (at: string) => (table.say(`@use ${at}`), cancelled.splice(0)[0]);
  expect(["2 64 2", "4 64 2", "6 64 2"].map(isStopped)).toEqual([false, false, true]);
  table.say("@summon armor_stand 3 64 5", "@summon villager_v2 4 64 5", "@summon armor_stand 13 64 5");
  const clicks = [...world.entities.values()]
    .filter(({ typeId }) => typeId !== "minecraft:player")
    .map((target) =>
      before("playerInteractWithEntity", (each) => ({ player: each.entity(player), target: each.entity(target) })),
    );
  expect(clicks).toEqual([true, false, false]);
});

test("its guests and operators change it, and the smallest zone decides", async () => {
  const table = await atSpawn();
  table.say("@as Alex", "@break 1 63 1");
  makeZone(table, "garden", "7 60 7 12 66 12");
  table.say("@restart", "@as Bea", "@break 8 63 8", "@break 2 63 2");
  asOwner(table, "/zone allow spawn Bea");
  table.say("@break 3 63 3", "@as Cy member", "@break 4 63 4", "@console /zone unprotect spawn", "@break 5 63 5");
  expect([1, 8, 2, 3, 4, 5].map((at) => table.id(`${at} 63 ${at}`))).toEqual([
    "air",
    "air",
    "stone",
    "air",
    "stone",
    "air",
  ]);
});

test("a builder's edits, moves, cuts and undos end at it", async () => {
  const table = await atSpawn("@chest 8 64 1 diamond 9", "@summon cow 8.5 64 2.5", "@chest 12 64 4 emerald 1");
  asOwner(table, "/tag Bea add strata.builder", "/zone unprotect spawn");
  table.on("5 70 5 14 70 5", "/set dirt");
  asOwner(table, "/zone protect spawn");
  const before = table.hash(PLOT);
  expect(table.say("/undo")).toContain("in a protected zone");
  expect(table.on("5 72 5 14 72 5", "/set glass")).toContain(
    "5 blocks changed. It ends at the edge of a protected zone.",
  );
  table.on("7 64 0 13 64 5", "/move 4 west entities", "/move 9 south entities", "/cut entities");
  expect([table.hash(PLOT), table.value(`@entities ${AROUND}`), table.items("12 64 13")]).toEqual([
    before,
    ["minecraft:cow"],
    ["emerald 1"],
  ]);
});
