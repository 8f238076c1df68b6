import { expect, test } from "vitest";
import { castleScenario } from "../../tools/examples";
import { openTable } from "../support/table";
import { leaks } from "../terrain/scenes";

test("the castle takes at most 70 commands, holds its moat, and is undone to the last block", async () => {
  const table = await openTable();
  const lines = castleScenario().split("\n");
  const commands = lines.filter((line) => line.startsWith("/"));
  table.say(...lines.filter((line) => line.startsWith("@fill")));
  const before = table.hash("-20 50 -20 120 110 120");
  const said = table.say(...commands);
  expect([commands.length <= 70, said]).toEqual([
    true,
    expect.not.stringMatching(/nothing changed|error|failed|Left out/i),
  ]);
  expect([table.count("water", "20 67 20 76 67 76"), leaks(table, "10 58 10 86 70 86")]).toEqual([
    expect.toSatisfy((cells) => cells > 700),
    [],
  ]);
  table.say("/undo 70");
  expect([table.hash("-20 50 -20 120 110 120"), table.game.drops, table.game.logs]).toEqual([before, [], []]);
});
