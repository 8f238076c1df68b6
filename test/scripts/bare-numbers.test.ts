import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { examplesOf } from "../../tools/examples";
import { ROOT } from "../../tools/paths";
import { start } from "./harness";

const REFUSED = /Syntax error/;

test("no example needs a bare number to pass as a string, or more than the oldest game", async () => {
  const { game, say } = await start({ game: "oldest", quirks: { numberPassesAsString: false } });
  expect(say("/guide 1")).toMatch(REFUSED);
  const declared = loadDeclarations().flatMap(({ name, example }) => (example ? `/${name} ${example}` : []));
  const documented = ["guide.md", "map-makers.md"]
    .flatMap((page) => examplesOf(readFileSync(join(ROOT, "docs", page), "utf8")))
    .flatMap(({ scenario }) => scenario.match(/^\/.* -?\d.*/gm) ?? []);
  // A member is turned away only after the game has parsed the command, so nothing is built.
  say("@as Bea member");
  for (const line of [...declared, ...documented]) expect(say(line), line).not.toMatch(REFUSED);
  expect(game.logs).toEqual([]);
});

test.each([true, false])("a number in quotes is a name, where a bare one passes is %s", async (value) => {
  const { say, select, count } = await start({ game: "oldest", quirks: { numberPassesAsString: value } });
  select("0 64 0", "1 64 1");
  say("/set dirt", "/copy", '/blueprint save "12"', "@tp 20 64 0", '/blueprint place "12"');
  expect(count("dirt")).toBe(8);
});
