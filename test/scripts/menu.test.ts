import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../tools/paths";
import { start } from "./harness";

const picks = (...labels: string[]) => ["/strata", ...labels.map((label) => `@pick ${label}`)];
const GROUPS = ["Select", "Edit the selection", "Inspect", "Around you", "Shapes", "Clipboard", "Adjust the brush"];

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
    "Selection: 2×2×3 (a stack of 2 shapes), from 0 63 0.",
    "A global mask limits your edits to !air.",
    "Clipboard: 2×2×3.",
    "Brush: paint, radius 3, of clay.",
  ]);
  expect(body("@tp 0 64 0 nether")).toContain("Your selection is in the Overworld");
});

test("it leads with what can be done now", async () => {
  const { game, say, select } = await start();
  const first = (count: number, ...path: string[]) => (
    say(...picks(...path)),
    game.screen.form!.buttons.slice(0, count)
  );
  expect(first(3)).toEqual(["Undo", "Redo", "Select"]);
  expect(first(1, "Edit the selection")).toEqual(["Drain"]);
  select("0 63 0", "1 63 1");
  expect([first(3), first(1, "Edit the selection")]).toEqual([["Fill", "Copy", "Move"], ["Fill"]]);
  say("/copy", "/desel");
  expect([first(2), first(1, "Clipboard")]).toEqual([["Preview a paste", "Paste without air"], ["Preview a paste"]]);
});

describe("a screen that stays open", () => {
  test("does so through forms too, shows the reply, and closes after the paste", async () => {
    const { game, say, select, count } = await start();
    select("2 64 0", "2 64 0");
    say("@fill clay 2 64 0 4 64 0", ...picks("Select", "Expand"), '@submit {"Amount": 2, "Direction": "east"}');
    expect(game.screen.form).toMatchObject({
      title: "Select",
      body: expect.stringMatching(/^Expanded by 2 east.*3×1×1/s),
    });
    say("@pick Back", "@pick Clipboard", "@pick Copy", "@pick Rotate", "@submit", "@pick Paste", "@submit");
    expect([count("clay", "0 64 2 0 64 4"), game.screen.form]).toEqual([3, undefined]);
  });

  test("does not come back over a form that asks again, after long work, or once it is closed", async () => {
    const { game, say, select } = await start();
    say("/brush sphere clay", ...picks("Adjust the brush", "Brush material"), '@submit {"Or type": "stoen"}');
    expect(game.screen.form!.title).toBe("Brush material");
    say('@submit {"Or type": "stone"}');
    expect(game.screen.form!.title).toBe("Adjust the brush");
    say("@close", "/limits budget 1");
    select("0 0 0", "63 63 63");
    expect([say(...picks("Copy")), game.screen.form]).toEqual(["Copied 262,144 blocks.", undefined]);
  });
});
