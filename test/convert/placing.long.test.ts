import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { exactName } from "../../scripts/session/build-names";
import { convertBuild } from "../../tools/convert/convert-build";
import { nbt, row, type Scene, sponge } from "./java-files";
import { packOf, startWith } from "./start-with";

const metal = (name: string) => sponge(row([`${name}_block`]));

describe("entities", () => {
  const gallery: Scene = {
    size: [20, 2, 3],
    blocks: Array(120).fill("air").fill("stone", 0, 80),
    entities: [
      { id: "painting", Pos: [1.5, 1.5, 1.03125], variant: "kebab", facing: 0 },
      { id: "armor_stand", Pos: [17.25, 1, 2.5], Rotation: [30.5, 0], CustomName: '"Guard"' },
    ],
  };
  const pack = packOf({ "gallery.schem": sponge(gallery) });

  async function started(packs: string[], quirks?: number) {
    const table = await startWith(packs, { quirks });
    const standing = () =>
      [...table.game.world.entities.values()]
        .filter(({ typeId }) => typeId !== "minecraft:player")
        .map(
          ({ typeId, nameTag, location: { x, y, z }, rotation }) =>
            `${typeId.slice(10)} ${nameTag} ${x} ${y} ${z} ${(rotation.y + 720) % 360}`,
        )
        .sort();
    return { ...table, standing };
  }

  test.each([1, 2])("are placed, undone and redone with their build, under quirks %i", async (quirks) => {
    const { say, standing } = await started([pack], quirks);
    const placed = ["armor_stand Guard 20.25 65 7.5 30.5", "painting  4.5 65.5 6.03125 0"];
    say("/blueprint place gallery 3 64 5");
    expect(standing()).toEqual(placed);
    say("@restart", "/undo");
    expect(standing()).toEqual([]);
    say("/redo");
    expect(standing()).toEqual(placed);
  });

  test.each([1, 2])("are turned, flipped and saved with it, under quirks %i", async (quirks) => {
    const { say, standing } = await started([pack], quirks);
    say(
      "/blueprint load gallery",
      "/rotate 90",
      "/blueprint save turned",
      "@restart",
      "/blueprint place turned 10 64 10",
    );
    expect(standing()).toEqual(["armor_stand Guard 10.5 65 27.25 120.5", "painting  11.96875 65.5 11.5 90"]);
    say("/undo", "/blueprint load gallery", "/flip east", "@tp 0 64 0", "/paste");
    expect(standing()).toEqual(["armor_stand Guard -16.25 65 2.5 329.5", "painting  -0.5 65.5 1.03125 0"]);
  });

  test("of a Bedrock structure all come, even with no blocks and over many messages", async () => {
    const entities = Array.from({ length: 60 }, (_, x) => ({
      identifier: x % 2 ? "minecraft:xp_orb" : "minecraft:cow",
      Pos: [x + 100.5, 7, 0.5],
    }));
    const structure = { block_indices: [Array(60).fill(-1), Array(60).fill(-1)], entities, palette: {} };
    const file = nbt({ size: [60, 1, 1], structure, structure_world_origin: [100, 7, 0] }, "little");
    const { say, standing } = await started([packOf({ "herd.mcstructure": file })]);
    say("/blueprint place herd -30 64 5");
    expect(standing()).toHaveLength(60);
    say("/undo");
    expect(standing()).toEqual([]);
  });
});

describe("names", () => {
  test("that are long find their builds in full, and are listed apart", async () => {
    const [long, longer] = [40, 90].map((length) => "A house by the sea ".repeat(5).slice(0, length).trim());
    const { say, count } = await startWith([
      packOf({
        [`${long} part 1.schem`]: metal("gold"),
        [`${long} part 2.schem`]: metal("iron"),
        [`${longer} part 1.schem`]: metal("lapis"),
        [`${longer} part 2.schem`]: metal("coal"),
      }),
    ]);
    expect(say("/blueprint list").match(/part_\d(?=:)/g)).toEqual(["part_1", "part_2", "part_1", "part_2"]);
    say(`/blueprint place "${long} part 2" 3 64 3`, `/blueprint place ${longer.replaceAll(" ", "_")}_part_1 5 64 3`);
    expect(["gold", "iron", "lapis", "coal"].map((name) => count(`${name}_block`))).toEqual([0, 1, 1, 0]);
  });

  test("stay with the older pack, and each build's exact name finds that build", async () => {
    const metals = ["gold", "iron", "lapis"];
    const packs = [...metals, "gold"].map((name, index) => packOf({ "house.schem": metal(name) }, `pack${index}`));
    const { say, ask } = await startWith(packs);
    expect(say("/blueprint list")).toContain("3 blueprints");
    const placed = (name: string) => (say(`/blueprint place ${name} 3 64 3`), JSON.stringify(ask("@block 3 64 3")));
    expect(placed("house")).toContain("gold_block");
    for (const name of metals.toReversed())
      expect(placed(exactName("house", convertBuild(metal(name)).digest))).toContain(`${name}_block`);
  });

  test("of saved blueprints come before those that are only alike", async () => {
    const { say, select, count } = await startWith([packOf({ "my_hut.schem": metal("gold") })]);
    say("@fill iron_block 0 70 0 0 70 0");
    select("0 70 0", "0 70 0");
    say("/copy", '/blueprint save "my-hut"', '/blueprint place "my-hut" 5 64 5');
    expect([count("iron_block"), count("gold_block")]).toEqual([2, 0]);
  });
});

test("a pack that 0.2.0 converted is placed under its names, and under its files' own", async () => {
  const { say, ask, count } = await startWith([join(__dirname, "fixtures", "converted-by-0.2.0.mcpack")]);
  expect(say("/blueprint place house -20 64 3")).toContain("18 blocks changed");
  expect(JSON.stringify(ask("@items -3 64 3"))).toMatch(/diamond.*7/);
  const names = [
    "modern_house__1_",
    "modern_house_1",
    "the_old_lighthouse_on_the_northe",
    "the_old_lighthouse_on_the_northern_cliffs",
    '"Замок"',
  ];
  for (const [x, name] of names.entries()) say(`/blueprint place ${name} ${x} 64 8`);
  expect(["iron", "lapis", "emerald"].map((name) => count(`${name}_block`))).toEqual([2, 2, 1]);
});
