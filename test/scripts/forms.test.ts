import { describe, expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { start } from "./harness";
import { picks } from "./menu-paths";

describe.each([true, false])("where labels take slots is %s", (labelsTakeSlots) => {
  const quirks = { labelsTakeSlots };

  test("Fill, Undo and Redo work from the top of the menu", async () => {
    const { say, select, count } = await start({ quirks });
    select("0 64 0", "1 65 1");
    say("@hold gold_block", ...picks("Fill"), "@submit");
    expect(count("gold_block")).toBe(8);
    say(...picks("Undo"));
    expect(count("gold_block")).toBe(0);
    say(...picks("Redo"));
    expect(count("gold_block")).toBe(8);
  });

  test("a form remembers its answers, typed ones too", async () => {
    const { say, count } = await start({ quirks });
    say(...picks("Shapes", "Cylinder"), '@submit {"Or another": "clay", "Radius": "2", "Height": "3"}');
    say("@tp 20 64 0", ...picks("Shapes", "Cylinder"), "@submit");
    expect(count("clay")).toBe(2 * 63);
  });

  test("a mask and the block looked at need no typing", async () => {
    const { say, select, count } = await start({ quirks });
    select("0 63 0", "1 64 1");
    say("@fill clay 0 65 5 0 65 5", ...picks("Global mask"), '@submit ["All but air"]');
    say(...picks("Fill"), '@submit ["clay (looked at)"]');
    expect(count("clay", "0 63 0 1 64 1")).toBe(4);
    expect(say(...picks("Global mask"), '@submit ["Any block"]')).toContain("no longer limited");
  });

  test("settings lower the threshold, and the menu then offers Confirm and Cancel", async () => {
    const { say, count } = await start({ quirks });
    expect(say(...picks("Settings"), '@submit {"confirm": "1,000"}')).toMatch(/^[^\n]*\(confirm\): 1,000$/);
    say("/cyl dirt 20", ...picks("Cancel"));
    expect(say("/confirm")).toContain("No edit is waiting");
    say("/cyl dirt 20", ...picks("Confirm"));
    expect(count("dirt")).toBe(1313);
  });

  test("the history outlines an edit, and rolls a player back", async () => {
    const { say, ask, count } = await start({ quirks });
    say("@as Bea", "/cyl dirt 2", "@as Alex");
    expect(ask(...picks("History", "#1", "Show where"), "@tick 20", "@particles")).toBeGreaterThan(0);
    say(...picks("History", "Roll back", "Bea"), "@submit");
    expect(count("dirt")).toBe(0);
  });

  test("a blueprint brush asks what to stamp", async () => {
    const { say, select } = await start({ quirks });
    select("0 63 0", "1 63 1");
    say("/copy", "/blueprint save slab", ...picks("Brush", "Kind", "Blueprint"), '@submit ["slab"]');
    expect(say("@use 9 63 9")).toContain("4 blocks changed");
  });
});

test("every button of every group runs with its form's defaults", async () => {
  const { game, say, select } = await start();
  for (const group of ["Selection", "Build", "Shapes", "Clipboard", "Measure", "Guide"]) {
    say("/cancel", ...picks(group));
    for (const label of game.screen.form!.buttons.filter((button) => button !== "Back")) {
      say("/cancel", "/desel", "/sel box");
      select("0 62 0", "3 65 3");
      let chat = say(...picks(group, label));
      if (game.screen.form?.kind === "modal") chat = say("@submit");
      expect(chat || game.screen.form?.buttons.join(), label).toBeTruthy();
      expect(chat, label).not.toMatch(/undefined|NaN|failed|must be/);
    }
  }
  expect(game.logs).toEqual([]);
});

test("the history form turns pages", async () => {
  const { game, say } = await start();
  for (let edit = 0; edit < 21; edit++) say(`/cyl ${edit % 2 ? "dirt" : "glass"} 0`);
  expect(say("/history")).toContain("1 older edit");
  say(...picks("History", "Older"));
  expect(game.screen.form!.buttons.filter((label) => label.startsWith("#"))).toEqual([
    expect.stringMatching(/^#1 Alex/),
  ]);
});

test("access is checked when a form is answered", async () => {
  const { say, select, count } = await start();
  select("0 64 0", "1 65 1");
  expect(say(...picks("Fill"), "@as Alex member", '@submit ["dirt"]')).toContain("strata.builder");
  expect(count("dirt")).toBe(0);
});

test("a builder is not offered what needs an operator", async () => {
  const { game, say } = await start();
  say("/cyl dirt 1", "@as Bea member", "@console /tag Bea add strata.builder", ...picks("More"));
  expect(game.screen.form!.buttons).not.toContain("Settings");
  say("@pick Back", "@pick History", "@pick #1");
  expect(game.screen.form!.buttons).toEqual(["Show where it is", "Back"]);
});

test("leaving with a form open or about to open does no harm", async () => {
  const { game, say } = await start();
  say("/strata", "@leave", "@idle", "@as Alex", "&/strata", "@tick 1", "@leave", "@idle", "@as Alex", "/strata");
  expect(game.screen.form!.title).toBe("Strata");
  expect(game.logs).toEqual([]);
});

test("a form gives up on a screen that stays busy, and an open one holds up no edit", async () => {
  const { say } = await start();
  expect(say("/strata", "@hold strata:menu", "@use")).toContain("could not open");
  expect(say("@hold strata:undo", "@use")).toBe("Nothing to undo.");
});

test("the guide has a page for every command, and lists its topics for an unknown one", async () => {
  const { say } = await start();
  for (const { name, usage } of loadDeclarations()) expect(say(`/guide ${name}`)).toContain(usage);
  expect(say("/guide")).toContain("double quotes");
  expect(say("/guide constructor")).toMatch(/no page.*patterns/);
});

describe("without typing", () => {
  test("a mix takes its weights from sliders, leaves doors out, and is remembered", async () => {
    const { game, say, select, count } = await start();
    select("0 64 0", "19 68 19");
    say("@hold clay", "@hold wooden_door", "@hold gold_block", ...picks("Fill"));
    expect(JSON.stringify(game.screen.form)).not.toContain("Oak Door (");
    expect(say('@submit ["A weighted mix…"]', '@submit {"clay": 90, "Block of Gold": 10}')).toContain("2,000 blocks");
    expect(count("gold_block")).toBeGreaterThan(120);
    expect(count("gold_block")).toBeLessThan(280);
    expect(say("/undo", ...picks("Fill"), "@submit")).toContain("clay and block of gold");
  });

  test("a mix that is dismissed or empty changes nothing", async () => {
    const { say, select, count } = await start();
    select("0 64 0", "1 64 1");
    const open = [...picks("Fill"), '@submit ["A weighted mix…"]'];
    expect(say("@hold clay", ...open, "@close")).toBe("");
    expect(say(...open, '@submit {"clay": 0}')).toContain("Every share is 0");
    expect(count("air", "0 64 0 1 64 1")).toBe(4);
  });

  test("a mask is built from conditions", async () => {
    const { say, select, count } = await start();
    select("0 60 0", "4 66 4");
    say(...picks("Global mask"), '@submit ["Several conditions…"]');
    expect(say('@submit {"It is": "stone", "above": "air"}')).toContain("stone <air");
    say("/set dirt");
    expect([count("dirt", "0 60 0 4 66 4"), count("dirt", "0 63 0 4 63 4")]).toEqual([25, 25]);
  });

  test.each(["oak_stairs[weirdo_direction=2,upside_down_bit=true]", "oak_slab[minecraft:vertical_half=top]"])(
    "%s is taken from the block looked at",
    async (block) => {
      const { say, select, count } = await start();
      select("5 64 0", "6 64 1");
      const label = `${block.split("[")[0].replace("_", " ")}, exactly like the one looked at`;
      say(`@fill ${block} 0 65 5 0 65 5`, ...picks("Fill"), `@submit ["${label}"]`);
      expect(count(block, "5 64 0 6 64 1")).toBe(4);
    },
  );

  test("blocks are chosen by a tag", async () => {
    const { say, select } = await start();
    select("0 63 0", "1 64 1");
    say("@fill birch_planks 0 64 0 1 64 0", "@hold oak_planks", ...picks("Measure", "Count"));
    expect(say('@submit ["Tagged wood"]')).toContain("2 blocks");
  });

  test("an operator clears another player's history", async () => {
    const { say } = await start();
    say("@as Bea", "/cyl dirt 1", "@as Alex");
    expect(say(...picks("History", "Clear history", "another player", "Bea", "for good"))).toContain("Bea (1 edit)");
  });
});
