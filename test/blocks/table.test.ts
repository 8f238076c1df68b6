import { MinecraftBlockTypes } from "@minecraft/vanilla-data";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import { factsOf, loadFacts } from "../../src/blocks/block-facts";
import { FOOTINGS } from "../../src/blocks/block-table";
import { finish } from "../../src/runtime/job";
import { ROOT } from "../../tools/paths";
import { probe } from "./probe";

const MOJANG_IDS: string[] = Object.values(MinecraftBlockTypes);

test("the table knows every block that Mojang lists; if not, run `npm run data`", () => {
  expect(MOJANG_IDS.length).toBeGreaterThan(1400);
  expect(MOJANG_IDS.filter((id) => !factsOf(id))).toEqual([]);
});

test("the footings name only blocks of the table", () => {
  const named = Object.values(FOOTINGS).flatMap(({ sure = [], maybe = [] }) => [...sure, ...maybe]);
  expect(named.filter((name) => !finish(loadFacts()).has(`minecraft:${name}`))).toEqual([]);
});

test("a bundle has the table if it uses the journal, and not if it uses only the volumes", async () => {
  const hasTable = async (names: string) => {
    const { outputFiles } = await build({
      stdin: { contents: `export { ${names} } from "./src/index";`, resolveDir: ROOT },
      bundle: true,
      format: "esm",
      external: ["@minecraft/server"],
      write: false,
    });
    return /pointed_dripstone|mycelium|cobweb/.test(outputFiles[0].text);
  };
  expect(await hasTable("Journal")).toBe(true);
  expect(await hasTable("BlockVolume, CompoundBlockVolume")).toBe(false);
});

describe.each(["oldest", "newest"] as const)("on the %s game", (game) => {
  test("the table knows every block", async () => {
    const { run } = await probe({ game });
    expect(run(({ blockIds }) => blockIds().all).filter((id) => !factsOf(id))).toEqual([]);
  });

  test("no plain block holds water, has a component with contents or needs a neighbour", async () => {
    const { run } = await probe({ game });
    const { plain, wrong } = run(({ mc, blockIds, resolveSpec, neededFaces, dimension }) => {
      const block = dimension().getBlock({ x: 2, y: 64, z: 2 })!;
      const plain = blockIds().all.filter((id) => resolveSpec(id).plain);
      const wrong = plain.filter((id) => {
        block.setType(id);
        const contents = block.getComponent("inventory") ?? block.getComponent("sign");
        return block.canContainLiquid(mc.LiquidType.Water) || contents || neededFaces(resolveSpec(id)).length > 0;
      });
      return { plain, wrong };
    });
    expect(wrong).toEqual([]);
    expect(plain).toEqual(expect.arrayContaining(["air", "water", "sand", "glass"].map((id) => `minecraft:${id}`)));
  });

  test("every permutation of a plain block turns as a structure turns it", async () => {
    const { run } = await probe({ game });
    const { changed, wrong } = run(({ mc, blockIds, resolveSpec, specOf, turnSpec, dimension }) => {
      const specs = new Set(blockIds().all.map((id) => resolveSpec(id)));
      for (const spec of specs) {
        if (!spec.plain) specs.delete(spec);
        for (const name of spec.plain ? Object.keys(spec.states) : []) {
          if (!/axis|direction|face|rotation|orientation|bits/.test(name)) continue;
          for (const value of mc.BlockStates.get(name)!.validValues) {
            specs.add(specOf(spec.permutation.withState(name as never, value as never)));
          }
        }
      }
      const at = { x: 2, y: 64, z: 2 };
      const structure = mc.world.structureManager.createEmpty("probe:one", { x: 1, y: 1, z: 1 });
      const turns = [
        [{ quarters: 1, mirrored: false }, { rotation: mc.StructureRotation.Rotate90 }],
        [{ quarters: 2, mirrored: false }, { rotation: mc.StructureRotation.Rotate180 }],
      ] as const;
      const result = { changed: 0, wrong: [] as string[] };
      for (const spec of specs) {
        structure.setBlockPermutation({ x: 0, y: 0, z: 0 }, spec.permutation);
        for (const [turn, options] of turns) {
          mc.world.structureManager.place(structure, dimension(), at, options);
          const placed = specOf(dimension().getBlock(at)!.permutation);
          if (placed !== spec) result.changed++;
          if (placed !== turnSpec(spec, turn)) result.wrong.push(spec.id + JSON.stringify(spec.states));
        }
      }
      return result;
    });
    expect(wrong).toEqual([]);
    expect(changed).toBeGreaterThan(100);
  });
});

test.each([
  [
    "plain",
    "stone oak_log oak_double_slab red_sand",
    "farmland grass_path structure_void oak_leaves barrier noteblock",
  ],
  ["mayHoldData", "noteblock lodestone spore_blossom cauldron bed piston", "oak_stairs bookshelf straw_bed anvil"],
  ["holdsItems", "barrel frame lectern jukebox flower_pot decorated_pot poplar_shelf campfire", "ender_chest bed"],
  ["holdsText", "wall_sign poplar_standing_sign oak_hanging_sign", "standing_banner lectern"],
  ["attachment", "sulfur_spike shelf_mushroom scaffolding chorus_flower azalea", "farmland piston end_rod web"],
  ["crushable", "farmland grass_path", "dirt"],
  ["replaceable", "air lava short_grass snow_layer vine", "torch poppy stone"],
  [
    "unpredictable",
    "cactus reeds chorus_plant scaffolding glow_lichen portal tube_coral_block sticky_piston",
    "oak_stairs oak_slab oak_leaves oak_fence chest furnace hopper observer torch poppy wooden_door",
  ],
] as const)("%s is true of %s, and not of %s", async (trait, yes, no) => {
  const { run } = await probe();
  const names = `${yes} ${no}`.split(" ");
  const having = run(({ spec }, names, trait) => names.filter((name) => spec(name)[trait]), names, trait);
  expect(having).toEqual(yes.split(" "));
});

test("a block that the table lacks may hold data and is watched", async () => {
  const { run } = await probe();
  for (const traits of run(({ traitsOf }) => [traitsOf("demo:oak_planks"), traitsOf("minecraft:later_planks")])) {
    expect(traits).toMatchObject({ plain: false, mayHoldData: true, unpredictable: true });
  }
});
