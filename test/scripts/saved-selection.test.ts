import { describe, expect, test } from "vitest";
import { openTable } from "../support/table";

const AROUND = "-20 55 -20 40 90 40";

describe("after a restart", () => {
  test("a stack of every kind of shape, its draft and the global mask work as they did", async () => {
    const table = await openTable();
    table.say("@fill gold_block 14 70 2 18 70 3", "@fill gold_block 14 71 2 14 73 2");
    table.on("0 62 0 9 68 9", "/seladd", "/sel sphere");
    table.on("9 68 9 12 68 9", "/shift 1 east", "/selsub", "/sel cylinder");
    table.on("20 64 20 22 67 20", "/seladd", "/sel connected", "/pos1 14 70 2", "/seladd", "/shift 1 up");
    table.say("/sel points", "/pos1 0 80 0", "/pos1 6 80 0", "/pos1 0 84 5", "/shift 2 south", "/gmask air");
    const fill = () => {
      const reply = table.say("/seladd", "/set glass");
      const filled = table.hash(AROUND);
      table.say("/undo", "/selpop");
      return [reply, filled];
    };
    const before = fill();
    expect(before[0]).toMatch(/\d{3} blocks changed/);
    table.say("@restart");
    expect([fill(), table.game.logs]).toEqual([before, []]);
  });

  test("a selection that cannot be read stops one command, and one from a newer version is left as it is", async () => {
    const table = await openTable();
    table.on("0 64 0 1 64 1");
    const key = Object.keys(table.game.properties()).find((id) => id.includes("selection"))!;
    table.game.properties()[key] = "99:2:{}";
    expect(table.say("@restart", "/sphere stone 2")).toMatch(/could not be read.*newer/);
    expect(table.on("0 64 0 1 64 1", "/set dirt")).toContain("4 blocks");
    expect(table.game.properties()[key]).toBe("99:2:{}");
  });
});
