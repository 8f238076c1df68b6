import { writeFileSync } from "node:fs";
import path from "node:path";
import { comp, int, intArray, list, type NBT, string, writeUncompressed } from "prismarine-nbt";
import { describe, expect, it } from "vitest";
import { probe, scratch } from "./harness";

const NEAR = "@entities -20 0 -20 20 90 20";

/** Makes a pack note the named after-events in `seen`. */
const listening = (...names: string[]) =>
  `${JSON.stringify(names)}.forEach((name) => world.afterEvents[name].subscribe(() => seen.push(name))); 0`;

describe("in survival mode", () => {
  it("a placed block is used up, and a player who has none cannot place it", async () => {
    const { game, js, id, value } = await probe();
    game.play("@mode survival\n@give dirt 2\n@place 1 64 0 dirt");
    expect([js("alex.getGameMode()"), value("@inventory")]).toMatchObject(["Survival", [{ amount: 1 }]]);
    game.run("@place 2 64 0 dirt");
    expect(() => game.run("@place 3 64 0 dirt")).toThrow("has no minecraft:dirt");
    expect([id(2, 64, 0), id(3, 64, 0), value("@inventory")]).toEqual(["dirt", "air", []]);
  });

  it("a block is hit while it still stands, and then breaks and drops", async () => {
    const { game, js } = await probe();
    js(`world.afterEvents.entityHitBlock.subscribe(({ hitBlock }) => seen.push(hitBlock.typeId)); 0`);
    js(listening("playerBreakBlock"));
    game.play("@break 1 63 0\n@mode survival\n@break 2 63 0");
    expect(js("seen")).toEqual(["playerBreakBlock", "minecraft:stone", "playerBreakBlock"]);
    expect(game.drops).toMatchObject([{ typeId: "minecraft:stone", amount: 1, location: { x: 2 } }]);
  });
});

describe("@steal", () => {
  it("empties a container into the inventory between its opening and its closing", async () => {
    const { game, js, value } = await probe();
    js(`for (const name of ["blockContainerOpened", "blockContainerClosed"])
      world.afterEvents[name].subscribe((e) => seen.push(e.block.getComponent("inventory").container.emptySlotsCount)); 0`);
    game.play("@chest 1 64 0 diamond 70\n@steal 1 64 0");
    expect([js("seen"), value("@items 1 64 0")]).toEqual([[25, 27], []]);
    expect(value("@inventory")).toMatchObject([{ amount: 64 }, { amount: 6 }]);
  });

  it("takes nothing if a pack cancels the click", async () => {
    const { game, js, value } = await probe();
    js(`world.beforeEvents.playerInteractWithBlock.subscribe((event) => (event.cancel = true)); 0`);
    game.play("@chest 1 64 0 diamond 7\n@steal 1 64 0");
    expect([value("@items 1 64 0"), value("@inventory")]).toMatchObject([[{ amount: 7 }], []]);
  });
});

describe("@ignite", () => {
  it("turns TNT into an entity, which explodes after 80 ticks and lights other TNT", async () => {
    const { game, js, id, value } = await probe();
    js(`world.beforeEvents.explosion.subscribe(({ source }) => seen.push(source.typeId)); 0`);
    game.play(
      "@fill obsidian -9 63 -9 19 63 9\n@fill dirt 0 64 1 12 64 1\n@fill tnt 0 64 0 0 64 0\n@fill tnt 4 64 0 4 64 0",
    );
    game.play("&@ignite 0 64 0\n@tick 79");
    expect([id(0, 64, 0), value(NEAR), js("seen")]).toEqual(["air", ["minecraft:tnt"], []]);
    game.play("@tick 1");
    expect([id(3, 64, 1), id(4, 64, 1), id(4, 64, 0), value(NEAR)]).toEqual(["air", "dirt", "air", ["minecraft:tnt"]]);
    game.play("@idle");
    expect([id(7, 64, 1), id(8, 64, 1), value(NEAR)]).toEqual(["air", "dirt", []]);
    expect(js("seen")).toEqual(["minecraft:tnt", "minecraft:tnt"]);
  });

  it("puts fire on another block", async () => {
    const { game, id } = await probe();
    game.run("@ignite 1 63 0");
    expect(id(1, 64, 0)).toBe("fire");
  });
});

it("@explode names the source, which is gone by the after-event", async () => {
  const { game, js, value } = await probe();
  js(`for (const events of [world.beforeEvents, world.afterEvents])
    events.explosion.subscribe(({ source }) => seen.push(source.typeId, source.isValid)); 0`);
  game.run("@explode 5 63 5 2 creeper");
  expect([js("seen"), value(NEAR)]).toEqual([["minecraft:creeper", true, "minecraft:creeper", false], []]);
});

it("a falling block is an entity on its way, also across a restart", async () => {
  const { game, id, value } = await probe();
  game.play("@place 1 84 0 anvil\n@tick 10");
  expect([value("@count anvil 1 60 0 1 90 0"), value(NEAR)]).toEqual([0, ["minecraft:falling_block"]]);
  game.run("@restart");
  expect([id(1, 64, 0), value(NEAR)]).toEqual(["anvil", []]);
});

it("@send and @kill take the first entity of a type", async () => {
  const { game, value } = await probe();
  game.play(
    "@summon painting 1 64 1\n@summon cow 2 64 2\n@summon cow 3 64 3\n@send cow 50 64 50 nether\n@kill painting",
  );
  expect([value("@entities 3 64 3 3 64 3"), value(NEAR)]).toEqual([["minecraft:cow"], ["minecraft:cow"]]);
  game.run("@tp 0 64 0 nether");
  expect(value("@entities 50 64 50 50 64 50")).toEqual(["minecraft:cow"]);
  expect(() => game.run("@kill pig")).toThrow("There is no minecraft:pig");
});

it("@load reads format 2, which has arrays and may lack the second layer", async () => {
  const { game, id } = await probe();
  const blocks = ["dirt", "glass"].map((name) => ({ name: string(`minecraft:${name}`), states: comp({}) }));
  const palette = comp({ default: comp({ block_palette: list(comp(blocks)) }) });
  const structure = comp({ block_indices: list(intArray([[1, 0]] as never)), palette });
  const root = comp({ format_version: int(2), size: list(int([2, 1, 1] as never)), structure }, "");
  const file = path.join(scratch, "second.mcstructure");
  writeFileSync(file, writeUncompressed(root as unknown as NBT, "little"));
  game.run(`@load "${file}" 0 70 0`);
  expect([id(0, 70, 0), id(1, 70, 0)]).toEqual(["glass", "dirt"]);
});
