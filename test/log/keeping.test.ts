import { expect, test } from "vitest";
import { type Game } from "../engine";
import { realm, stock, SWORD } from "./harness";

const recordsOf = (game: Game) => Object.keys(game.properties()).filter((key) => key.includes(":log/"));
const bytesOf = (game: Game) => recordsOf(game).reduce((sum, key) => sum + `${key}${game.properties()[key]}`.length, 0);

/** Lines that work on many cells of one layer. */
function many(count: number, line: (x: number, z: number) => string) {
  return Array.from({ length: count }, (_, index) => line(index % 30, 10 + Math.floor(index / 30))).join("; ");
}

test.each([
  ["cut short", (text: string) => text.slice(0, -20)],
  ["not a page", () => "3:2:{}"],
  ["a number", () => 7],
  ["from a newer version", (text: string) => text.replace(/^\d+/, "99")],
])("a record that is %s is skipped and reported, and stops nothing", async (kind, spoil) => {
  const { game, say, by, note } = await realm();
  by("Bea", "@place 1 64 5 dirt");
  const [key] = recordsOf(game);
  const sinceStart = note();
  by("Grif", "@place 5 64 5 dirt");
  const spoilt = (game.properties()[key] = spoil(String(game.properties()[key])));
  for (const command of ["/inspect 5 64 5", "/lookup", '/repair "#everyone"'])
    expect(say(`@restart; ${command}`)).toMatch(/Skipped 1 record[^]*Grif|Repaired 1 change[^]*Skipped 1 record/);
  by("Bea", "@place 2 64 5 dirt");
  say("/repair Bea; /pos1 0 70 0; /pos2 0 70 0; /set dirt; /undo");
  expect(sinceStart()).toEqual([]);
  say("/limits log 0");
  expect(game.properties()[key]).toBe(kind.includes("newer") ? spoilt : undefined);
});

test("a repair whose saved items are gone makes them from their type, and says so", async () => {
  const { game, say, by, ask } = await realm();
  stock(game, "5 64 5", { 0: SWORD });
  by("Grif", "@steal 5 64 5");
  for (const id of game.structures.keys()) if (id.includes(":log_")) game.structures.delete(id);
  expect(say("@restart; /repair Grif")).toContain("1 came back without data");
  expect(ask("@items 5 64 5")).toMatchObject([{ amount: 1 }]);
  say("/undo");
  expect(ask("@items 5 64 5")).toEqual([]);
});

test("a flood of changes keeps to the limit, and pushes out only its own", async () => {
  const { game, say, by } = await realm();
  say("/limits log 8");
  by("Bea", "@place 1 64 5 glass");
  by(
    "Grif",
    many(900, (x, z) => `@place ${x} 64 ${z} dirt`),
  );
  expect(bytesOf(game)).toBeLessThanOrEqual(8 * 1024 + 100);
  expect(say("@restart; /repair Grif")).toContain("Some older changes have aged out");
  expect(say("/repair Bea")).toBe("Repaired 1 change by hand: 1 block changed.");
});

test("digging in natural ground ages out first, and a plain change takes at most 16 bytes", async () => {
  const { game, say, by } = await realm();
  say("@fill glass 1 64 5 1 64 5");
  by("Grif", `@break 1 64 5; ${many(600, (x, z) => `@break ${x} 63 ${z}; @tick 5`)}`);
  expect(bytesOf(game) / 601).toBeLessThanOrEqual(16);
  say("/limits log 3");
  expect(say("/inspect 0 63 10")).toContain("no hand in the log");
  expect(say("/inspect 1 64 5")).toContain("Grif broke glass");
});

test("a limit of 0 erases the log and records nothing, and undo still keeps work by hand", async () => {
  const { game, say, by, ask } = await realm();
  stock(game, "5 64 5", { 0: SWORD });
  by("Grif", "@steal 5 64 5");
  say("/limits log 0; /pos1 0 70 0; /pos2 0 70 0; /set dirt; @restart");
  by("Bea", "@break 0 70 0; @place 0 70 0 glass");
  expect([recordsOf(game), [...game.structures.keys()].filter((id) => id.includes(":log_"))]).toEqual([[], []]);
  for (const command of ["/lookup", "/repair Grif"]) expect(say(command)).toContain("switched off");
  expect(ask("/undo; @block 0 70 0")).toMatchObject({ id: "minecraft:glass" });
  say("/limits log 64");
  by("Bea", "@break 0 70 0");
  expect(say("/lookup")).toContain("Bea broke 1 block");
});

test("a repair can be undone after its changes have aged out, and erasing it leaves no structure", async () => {
  const { game, say, by, census, carried } = await realm();
  stock(game, "5 64 5", { 0: SWORD });
  const items = census();
  by("Grif", "@steal 5 64 5");
  say("/repair Grif; /limits log 0; @restart; /undo");
  expect([census(), carried("Grif")]).toEqual([items, ["diamond_sword 1"]]);
  say("/clearhistory");
  expect([...game.structures.keys()]).toEqual([]);
});

test("what is done in the first tick after a restart is logged", async () => {
  const { game, say, by, note } = await realm();
  const sinceStart = note();
  by("Grif", "@break 4 63 5");
  game.restart();
  say("@tick 1; @as Grif; @break 5 63 5; @place 5 63 5 glass; @as Alex; /repair Grif");
  expect(sinceStart()).toEqual([]);
});
