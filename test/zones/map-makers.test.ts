import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { TEMPLATE_GROUND, wholeScenarioOf } from "../../tools/examples";
import { ROOT } from "../../tools/paths";
import { openTable } from "../support/table";

const PAGE = readFileSync(join(ROOT, "docs", "map-makers.md"), "utf8");
const ARENA = "40 64 40 59 70 59";

test("docs/map-makers.md, typed in order, makes a map in which a stranger plays rounds and meets no editor", async () => {
  const maker = await openTable();
  const typed = maker.game
    .play(`${TEMPLATE_GROUND}\n${wholeScenarioOf(PAGE)}`)
    .filter(({ line }) => line.startsWith("/"));
  expect(
    typed.filter(({ chat }) => /nothing changed|failed|error|unknown|cannot|there is no|^$/i.test(chat.join())),
  ).toEqual([]);
  const [, reset] = /^```\n(\/strata:zone reset .*)$/m.exec(PAGE)!;
  const saved = maker.hash(ARENA);
  maker.say("@leave");
  expect(JSON.stringify(maker.game.properties())).not.toMatch(/Alex|Bea/);

  // Whoever makes a world from a template is its operator, and their friends are members.
  for (const stranger of ["Zed operator", "Zed member"]) {
    const table = await openTable({ save: maker.game.exportSave(), empty: true });
    const heard = [table.say(`@as ${stranger}`, "@tick 45", "@tp 45 65 45")];
    expect(table.value("@inventory")).toEqual([]);
    const properties = JSON.stringify(table.game.properties());
    for (let round = 1; round <= 3; round++) {
      heard.push(
        table.say(
          "@mode survival",
          `@break 4${round} 64 45`,
          "@steal 42 65 42",
          "@give dirt 1",
          "@place 47 65 47 dirt",
        ),
      );
      heard.push(table.say("@summon zombie 55 65 55", "@explode 50 65 50 2 creeper", "@kill armor_stand"));
      expect(table.hash(ARENA)).not.toBe(saved);
      table.say(`@commandblock 0 60 0 ${reset}`);
      expect([table.hash(ARENA), table.value(`@entities ${ARENA}`)]).toEqual([saved, ["minecraft:armor_stand"]]);
      expect([table.count("snow", ARENA), table.items("42 65 42")]).toEqual([400, ["arrow 16"]]);
    }
    expect([heard.join(""), table.value("@form") ?? null, table.value("@particles")]).toEqual(["", null, 0]);
    expect(table.say("/rollback server")).toMatch(/^This world is in play mode[^\n]*$/);
    expect(JSON.stringify(table.game.properties())).toBe(properties);
    table.say("@break 2 63 2");
    expect(table.id("2 63 2")).toBe(stranger.endsWith("member") ? "stone_bricks" : "air");
  }
});
