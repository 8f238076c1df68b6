import { describe, expect, test } from "vitest";
import { start } from "./harness";
import { picks } from "./menu-paths";

test("no form asks its questions and then misses a selection or a clipboard", async () => {
  const { game, say } = await start();
  const refused: string[] = [];
  for (const group of ["Selection", "Build", "Shapes", "Clipboard", "Measure"]) {
    say(...picks(group));
    for (const label of game.screen.form!.buttons.filter((button) => button !== "Back")) {
      const chat = say("/desel", ...picks(group, label));
      if (/no selection|clipboard is empty/.test(chat)) refused.push(label);
      if (game.screen.form?.kind === "modal") expect(say("@submit"), label).not.toMatch(/no selection|is empty/);
      expect(chat, label).not.toMatch(/ \/[a-z]/);
    }
  }
  expect(refused).toEqual(expect.arrayContaining(["Replace", "Expand", "Paste", "Count"]));
});

describe.each([true, false])("after a typo, where labels take slots is %s", (labelsTakeSlots) => {
  test("the form opens again as it was left, with the reason, and can be corrected", async () => {
    const { game, say, count } = await start({ quirks: { labelsTakeSlots } });
    say(
      ...picks("Shapes", "Cylinder"),
      '@submit {"Block": "glass", "Or another": "Oak Plnks", "Radius": "2", "Height": "3"}',
    );
    const [reason, , text, ...numbers] = game.screen.form!.controls;
    expect(reason.label).toMatch(/Unknown block "oak plnks".*oak_planks/);
    const chosen = numbers.slice(0, 2).map((each) => "options" in each && each.options[each.value]);
    expect([text, ...chosen]).toMatchObject([{ value: "Oak Plnks" }, "2", "3"]);
    say('@submit {"Or another": ""}');
    expect([count("glass"), game.screen.form]).toEqual([63, undefined]);
  });

  test("only what worked is remembered", async () => {
    const { game, say, select, count } = await start({ quirks: { labelsTakeSlots } });
    select("0 64 5", "1 64 5");
    say(...picks("Fill"), '@submit ["stone", "Block of Gold"]', "/undo");
    say(...picks("Fill"), '@submit ["stone", "stoen"]', '@submit ["stone", "#nosie"]', "@close", ...picks("Fill"));
    expect(JSON.stringify(game.screen.form)).not.toMatch(/stoen|nosie/);
    say("@submit");
    expect(count("gold_block")).toBe(2);
  });
});

test("a bad name opens its form again, and that form gives way to the menu", async () => {
  const { game, say, select } = await start();
  select("0 63 0", "1 63 1");
  say("/copy", ...picks("Blueprints", "Save"), '@submit ["a/b"]');
  expect(game.screen.form!.controls).toMatchObject([{ label: expect.stringContaining("cannot be") }, { value: "a/b" }]);
  say("@hold strata:menu", "@use");
  expect(game.screen.form!.title).toBe("Strata");
});

test("a message that comes from a form names a button, and one from a command names a command", async () => {
  const { say, select } = await start();
  expect(say(...picks("Clipboard", "Paste"))).toContain('press "Copy"');
  expect(say("/paste")).toContain("run /copy");
  expect(say(...picks("Global mask"), '@submit ["All but air"]')).toContain('Choose "Any block" under "Global mask"');
  select("0 64 0", "1 65 1");
  expect(say("/limits confirm 1", ...picks("Fill"), "@submit")).toContain('Press "Confirm" to go ahead, or "Cancel"');
});

test("a mix of one block fills every cell, whatever its share", async () => {
  const { say, select, count } = await start();
  select("0 64 0", "9 64 9");
  say("@hold clay", ...picks("Fill"), '@submit ["A weighted mix…"]', "@submit");
  expect(count("clay")).toBe(100);
});
