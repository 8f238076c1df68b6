import { expect, onTestFinished, test, vi } from "vitest";
import { Vm } from "../engine/vm/vm";
import { breathe, openTable } from "../support/table";
import { makeZone } from "./plot";

/** What a guest's edit, a builder's edit, a hand and an explosion cost beside some protected plots. */
async function costsAmong(count: number) {
  const first = await openTable();
  first.say("@as Bea member", "@as Cy member", "@as Alex", "/tag Cy add strata.builder");
  makeZone(first, "p0", "0 60 0 9 80 9", "protect", "allow Bea");
  // Typing a thousand zones takes long, so the first one's record is repeated, moved.
  const properties = first.game.properties();
  const record = (json: string) => `3:${json.length}:${json}`;
  const plot = JSON.parse(String(properties["strata:zone/z/p0"]).replace(/^\d+:\d+:/, ""));
  const names = Array.from({ length: count }, (_, index) => `p${index}`);
  names.forEach((name, index) => {
    // The first ten are the same in both worlds, and the others begin two sections away from the work.
    const [x, z] = index < 10 ? [12 * (index % 4), 12 * (index >> 2)] : [64 + 12 * (index % 32), 12 * (index >> 5)];
    const bounds = { min: { x, y: 60, z }, max: { x: x + 9, y: 80, z: z + 9 } };
    const stack = JSON.stringify([{ bounds, recipe: { kind: "box" } }]);
    properties[`strata:zone/z/${name}`] = record(
      JSON.stringify({ ...plot, name, bounds, stack, guests: index ? [] : plot.guests }),
    );
  });
  properties["strata:zone/names"] = record(JSON.stringify(names));
  // Script time reaches the default clock in lumps, which may end a step early and so add to its work.
  const table = await openTable({ save: first.game.exportSave(), clock: "real", scriptFactor: () => 0 });
  // The interpreter polls once for every 10,000 jumps and calls. The meter misses the polls that fall in an engine call.
  const poll = vi.spyOn(Vm.prototype as unknown as { poll(): void }, "poll");
  onTestFinished(() => poll.mockRestore());
  expect(table.say("/zone list")).toContain(`${count.toLocaleString("en")} zones`);
  table.say("@as Bea member", "@as Cy member", "@as Dan member", "@tick 700");
  const costOf = async (name: string, ...lines: string[]) => {
    table.say(`@as ${name}`, "@cost");
    poll.mockClear();
    table.say(...lines, "@idle");
    await breathe();
    return { polls: poll.mock.calls.length, calls: (table.value("@cost") as { calls: number }).calls };
  };
  const edit = (y: number) => [`/pos1 0 ${y} 0`, `/pos2 20 ${y} 20`, "/set glass", "/undo"];
  const costs = [
    await costOf("Bea", ...edit(64)),
    await costOf("Cy", ...edit(65)),
    await costOf("Dan", ...[1, 10, 11, 13].flatMap((x) => [`@break ${x} 63 1`, `@place ${x} 64 3 dirt`])),
    await costOf("Dan", "@explode 10 63 10 3"),
  ];
  expect([table.id("1 63 1"), table.id("10 63 1")]).toEqual(["stone", "air"]);
  return costs;
}

test("with 1,000 zones a hand, an explosion and an edit make the same calls and script steps as with ten", async () => {
  const [few, many] = [await costsAmong(10), await costsAmong(1000)];
  expect(few[0].polls).toBeGreaterThan(0);
  few.forEach(({ calls, polls }, index) => {
    expect(many[index].calls).toBe(calls);
    expect(many[index].polls).toBeLessThanOrEqual(polls + 2);
  });
});
