import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../tools/paths";
import { start } from "./harness";
import { picks } from "./menu-paths";
import { loadDeclarations } from "../../tools/declarations";

const GROUPS = ["Selection", "Build", "Measure", "Around you", "Shapes", "Clipboard", "Brush", "Land", "More"];

test("every button of the main screens has an icon that Mojang lists among the game's files", async () => {
  const listed = readFileSync(join(ROOT, "node_modules/@minecraft/creator-tools/data/mci/release.mci.json"), "utf8");
  const { game, say, select } = await start();
  select("0 63 0", "1 63 1");
  say("/copy", "/blueprint save slab", "/brush sphere dirt");
  for (const path of [[], ...[...GROUPS, "Navigate", "Blueprints", "Move"].map((label) => [label])]) {
    say(...picks(...path));
    const { buttons, icons = [] } = game.screen.form!;
    const missing = buttons.filter((_, index) => !listed.includes(`"/resource_pack/${icons[index]}.png"`));
    expect(missing, path.join()).toEqual([]);
  }
});

test("it shows the selection, the stack, the mask, the clipboard and the brush", async () => {
  const { game, say, select } = await start();
  const body = (...lines: string[]) => (say(...lines, "/strata"), game.screen.form!.body);
  expect(body("/pos1 0 63 0")).toContain("one corner is set");
  select("0 63 0", "1 64 2");
  expect(body()).toBe("Selection: 2×2×3 (box), from 0 63 0.");
  expect(body("/copy", "/seladd", "/seladd", '/gmask "!air"', "/brush paint clay 3").split("\n")).toEqual([
    "Selection: 2×2×3 (a combination of 2 shapes), from 0 63 0.",
    "A global mask limits your edits to !air.",
    "Clipboard: 2×2×3.",
    "Brush: paint, radius 3, of clay.",
  ]);
  expect(body("@tp 0 64 0 nether")).toContain("Your selection is in the Overworld");
});

test("the main menu has the same ten buttons whatever is at hand, and so has each screen under it", async () => {
  const { game, say, select } = await start();
  const screens = () =>
    [[], ...GROUPS.map((label) => [label])].map((path) => (say(...picks(...path)), game.screen.form!.buttons));
  const empty = screens();
  expect(empty[0]).toEqual("Fill Walls Build Land Selection Clipboard Brush Undo History More".split(" "));
  select("0 63 0", "1 63 1");
  say("/copy", "/brush sphere dirt", "/set dirt");
  expect(screens()).toEqual(empty);
});

test("every command has one button, and no label or note speaks of typing", async () => {
  const { game, say, select } = await start();
  select("0 63 0", "1 64 1");
  say("/copy", "/blueprint save slab", "/brush sphere dirt");
  const labels = [[], ...[...GROUPS, "Navigate", "History"].map((label) => [label])].flatMap(
    (path) => (say(...picks(...path)), game.screen.form!.buttons),
  );
  // These act on a pinned preview, a waiting edit or an entry of the history, and are on its screen.
  const elsewhere = ["strata", "nudge", "confirm", "cancel", "revert", "restore"];
  for (const { name, label } of loadDeclarations().filter(({ name }) => !elsewhere.includes(name))) {
    expect(
      labels.filter((each) => each === label),
      name,
    ).toHaveLength(1);
  }
  say(...picks("Build", "Replace"));
  expect(JSON.stringify(game.screen.form).replaceAll('"type"', "")).not.toMatch(/typ(e|ing)/);
});

test("a form names the blocks of the whole inventory, and asks only what its kind of brush uses", async () => {
  const { game, say } = await start();
  game.player.inventory[30] = { typeId: "minecraft:hardened_clay", amount: 1 };
  const labels = (kind: string) => (
    say(...picks("Brush", "Kind", kind)),
    game.screen.form!.controls.map(({ label }) => label)
  );
  expect(labels("Erase")).not.toContain("Block");
  expect(labels("Sphere")).toContain("Block");
  expect(say('@submit {"Block": "Terracotta", "Radius": 32}')).toContain("radius 32, of terracotta");
});

test("the Flip button mirrors as /flip does", async () => {
  const { say, select, hash } = await start();
  select("2 64 2", "4 64 5");
  say("@fill clay 2 64 2 2 64 3", "/copy", "@tp 10 64 10", "/paste preview", "/flip", "/confirm");
  const typed = hash();
  say("/undo", "/flip", "/paste preview", ...picks("Flip", "Confirm"));
  expect(hash()).toBe(typed);
});

test.each([
  ["/hcyl stone_bricks 3", "Hollow cylinder of stone bricks"],
  ['/set "oak_stairs[weirdo_direction=2,upside_down_bit=true]"', "Fill with oak stairs"],
  ['/walls "#noise[4][70%brick_block,30%andesite]"', "Walls of bricks and andesite"],
  ['/replace "air,wooden_door" "dirt,clay,mud,glass"', "Replace air and oak door with dirt, clay and 2 more"],
])("the reply to %s and its line in the history say %j", async (line, words) => {
  const { say, select } = await start();
  select("0 64 0", "3 65 3");
  expect([say(line).split(":")[0], say("/history")]).toEqual([words, expect.stringContaining(`Alex: ${words}, at`)]);
});

describe("a screen that stays open", () => {
  test("does so through forms too, shows the reply, and closes after the paste", async () => {
    const { game, say, select, count } = await start();
    select("2 64 0", "2 64 0");
    say("@fill clay 2 64 0 4 64 0", ...picks("Selection", "Expand"), '@submit {"Amount": "2", "Direction": "east"}');
    expect(game.screen.form).toMatchObject({
      title: "Selection",
      body: expect.stringMatching(/^Expanded by 2 east.*3×1×1/s),
    });
    say("@pick Back", "@pick Clipboard", "@pick Copy", "@pick Rotate", "@pick 90°", "@pick Paste", "@pick With air");
    expect([count("clay", "0 64 2 0 64 4"), game.screen.form]).toEqual([3, undefined]);
  });

  test("does not come back over a form that asks again, after long work, or once it is closed", async () => {
    const { game, say, select } = await start();
    say("/brush sphere clay", ...picks("Brush", "Brush material"), '@submit {"Or another": "stoen"}');
    expect(game.screen.form!.title).toBe("Brush material");
    say('@submit {"Or another": "stone"}');
    expect(game.screen.form!.title).toBe("Brush");
    say("@close", "/limits budget 1");
    select("0 0 0", "127 63 127");
    expect([say(...picks("Copy")), game.screen.form]).toEqual(["Copied 1,048,576 blocks.", undefined]);
  });
});
