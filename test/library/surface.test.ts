import { expect, test } from "vitest";
import { open } from "./harness";

test("every exported error extends StrataError", async () => {
  const { now } = await open();
  const errors = now(({ strata }) =>
    Object.entries(strata)
      .filter(([name]) => name.endsWith("Error") && name !== "StrataError")
      .map(([name, type]) => [name, (type as { prototype: object }).prototype instanceof strata.StrataError]),
  );
  expect(errors.length).toBeGreaterThanOrEqual(20);
  expect(errors.filter(([, extended]) => !extended)).toEqual([]);
});

test.each(["sphere", "compound", "list", "bounds"] as const)(
  "every edit, query and tracking call does with a %s what it does with its region",
  async (form) => {
    const { game, run, hash } = await open();
    game.play("@fill dirt 6 64 6 9 65 9");
    const before = hash();
    const [given, asRegion] = run(async ({ m, mc, strata, d, v, box }, form) => {
      const sphere = strata.sphereShape(v(8, 64, 8), 3);
      const compound = new strata.CompoundBlockVolume();
      compound.pushVolume({ volume: box(5, 62, 5, 11, 66, 11) });
      compound.pushVolume({ volume: strata.sphereShape(v(5, 64, 5), 2), action: 1 });
      const list = new mc.ListBlockVolume([...strata.Region.from(sphere)]);
      const chosen = { sphere, compound, list, bounds: { min: v(5, 62, 5), max: v(11, 66, 11) } }[form];
      const results: number[][] = [];
      for (const area of [chosen, strata.Region.from(chosen)]) {
        const cells: number[] = [];
        for (const edit of [
          strata.fillEdit(d, strata.wallsShape(area), "glass"),
          strata.computedEdit(d, area, () => "glass"),
          strata.overlayEdit(d, area, "glass"),
          strata.hollowEdit(d, area),
          strata.naturalizeEdit(d, area),
          strata.moveEdit(d, area, v(0, 9, 0)),
          strata.stackEdit(d, area, 1, mc.Direction.Up),
          strata.cutEdit(d, area, v(0, 0, 0)),
        ]) {
          cells.push((await m.apply(edit)).cells);
          await m.undoAsync();
        }
        cells.push((await m.query(strata.selectQuery(d, area, "dirt"))).size);
        cells.push((await m.query(strata.distributionQuery(d, area))).get("minecraft:dirt")!);
        cells.push(strata.countBlocks(d, { includeTypes: ["dirt"] }, area));
        for (const part of [strata.VoxelVolumes.view(d, area), strata.VoxelVolumes.copy(d, area)])
          cells.push(strata.countBlocks(part, { excludeTypes: ["glass"] }) / strata.Region.from(area).size);
        cells.push(strata.Region.from(box(0, 60, 0, 8, 70, 8)).clip(area).size);
        m.openTransaction("x");
        m.trackBlockChangeVolume(area);
        strata.fillVolume(d, area, "glass");
        m.commitOpenTransaction();
        results.push([...cells, (await m.undoAsync()).cells]);
      }
      return results;
    }, form);
    expect([given, given.includes(0), given.slice(11, 13), hash()]).toEqual([asRegion, false, [1, 1], before]);
  },
);

test("stackEdit takes the game's Direction", async () => {
  const { game, run, count } = await open();
  game.play("@fill glass 5 64 5 5 64 5");
  run(({ m, mc, strata, d, box }) => m.apply(strata.stackEdit(d, box(5, 64, 5, 5, 64, 5), 2, mc.Direction.North)));
  expect(count("glass", "5 64 3 5 64 5")).toBe(3);
});
