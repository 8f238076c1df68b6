import { describe, expect, test } from "vitest";
import { BUILDS, hasBuilds, loading } from "../support/builds";
import { openTable } from "../support/table";

describe.skipIf(!hasBuilds).each(BUILDS)("%s", (name) => {
  test("is the same after copy, a blueprint, a restart, stack and an overlapping move", async () => {
    const table = await openTable({ quirks: BUILDS.indexOf(name) });
    const { line, from, to, size } = loading(name, -3, 64, -2);
    const at = (dx: number, dz: number) =>
      `${dx - 3} 64 ${dz - 2} ${dx - 4 + size.x} ${63 + size.y} ${dz - 3 + size.z}`;
    table.say(line);
    const original = table.hash(at(0, 0));
    table.on(`${from} ${to}`, "/copy", "/blueprint save it", "@tp 101 64 7", "/paste");
    expect(table.hash(at(101, 7))).toBe(original);
    table.say("@restart", "/blueprint place it -203 64 -2");
    expect(table.hash(at(-200, 0))).toBe(original);
    table.on(`${from} ${to}`, "/stack 2 south");
    expect([table.hash(at(0, size.z)), table.hash(at(0, 2 * size.z))]).toEqual([original, original]);
    table.say("/undo", "/move 1 west");
    expect(table.hash(at(-1, 0))).toBe(original);
    table.say("/undo", "/blueprint delete it", "/blueprint delete it", "/clearhistory");
    expect([table.hash(at(0, 0)), table.game.drops, table.traces()]).toEqual([original, [], []]);
  });
});

describe.skipIf(!hasBuilds)("a real build", () => {
  test("is pasted upside down with no drops, and flipped twice is as it was", async () => {
    const table = await openTable();
    const { line, from, to } = loading("minecart_sorter", 5, 70, 5);
    table.say(line, "@tp 0 100 0");
    const original = table.hash(`${from} ${to}`);
    table.on(`${from} ${to}`, "/copy", "/flip up", "/paste", "/set air", "/flip up", "/paste");
    expect([table.hash(`${from} ${to}`), table.game.drops, table.game.logs]).toEqual([original, [], []]);
  });
});
