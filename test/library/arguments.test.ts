import { expect, test } from "vitest";
import { open } from "./harness";

test("a Block of another dimension is refused, with the names of both", async () => {
  const { game, now } = await open();
  game.play("@as Bea\n@tp 0 64 0 nether\n@idle");
  const refusals = now(({ m, mc, v, thrown }) => {
    const block = mc.world.getDimension("nether").getBlock(v(1, 64, 1))!;
    m.openTransaction("x");
    return [
      () => m.trackBlockChangeList([block]),
      () => m.trackBlockChangeList([v(0, 64, 0), block]),
      () => m.trackBlockChangeArea(v(0, 64, 0), block),
      () => m.trackBlockChangeVolume([block]),
      () => m.trackBlockChangeVolumeAsync([block]),
      () => m.setBlock(block, "dirt"),
      () => m.recordBlockChange(block, "dirt"),
    ].map(thrown);
  });
  expect(refusals).toEqual(
    Array(7).fill(expect.stringMatching(/^TransactionError: .*minecraft:nether.*minecraft:overworld/)),
  );
});

test("a manager names a mistake in its options, once", async () => {
  const { game, now } = await open();
  now(({ strata, mc, d }) => {
    const [player] = mc.world.getAllPlayers();
    for (const options of [player, player, { nameSpace: "t" }, "t", { author: player }, { namespace: null }, null])
      new strata.TransactionManager(d, options as never);
  });
  const mistakes = [/will not save.*author: player/, /will not save.*"nameSpace"/, /will not save.*"t"/];
  expect(game.logs.map(({ text }) => text)).toEqual(mistakes.map((text) => expect.stringMatching(text)));
});

test("null stands for an optional argument", async () => {
  const { run } = await open();
  const seen = run(async ({ m, strata, d, v, box }) => {
    const none = null as never;
    const compound = new strata.CompoundBlockVolume(none);
    compound.pushVolume({ volume: [v(2, 64, 2), v(4, 64, 2)], action: none, locationRelativity: none });
    const selection = new strata.Selection(none);
    selection.set(compound);
    await m.apply(
      strata.fillEdit(d, strata.sphereShape(v(9, 70, 9), 1, none), strata.parsePattern("dirt", none), none),
      none,
    );
    await m.run("x", (transaction) => transaction.trackBlockChangeVolumeAsync(box(0, 64, 0, 1, 64, 1), none), none);
    const { cells } = await m.apply(strata.fillEdit(d, [v(2, 64, 2), v(4, 64, 2)], "glass", { mask: none }));
    m.createPendingTransaction("x").submit(none);
    await m.undoAsync(none);
    const top = selection.peekLastVolume(none)!.volume.to;
    return [
      cells,
      m.journal.list(none, none).length,
      top,
      selection.boundingBox.max,
      compound.getBlockLocationIterator().isValid(),
    ];
  });
  expect(seen).toEqual([2, 4, { x: 4, y: 64, z: 2 }, { x: 4, y: 64, z: 2 }, true]);
});

test("fillVolume fills what fillBlocks does, for each kind of filter", async () => {
  const { game, now, hash, count } = await open();
  for (let filter = 0; filter < 4; filter++) {
    for (const z of [2, 8])
      game.play(
        ["granite", "stone", "air", "oak_log[pillar_axis=x]", "oak_log", "sand"]
          .map((block, x) => `@fill ${block} ${13 + x} 64 ${z} ${13 + x} 64 ${z}`)
          .join("\n"),
      );
    now(({ strata, mc, d, v, box }, filter) => {
      const log = mc.BlockPermutation.resolve("oak_log", { pillar_axis: "x" });
      const blockFilter = [
        { includeTypes: ["stone", "minecraft:air"] },
        { excludeTypes: ["air"], excludePermutations: [log] },
        { includeTags: ["sand"], includePermutations: [log] },
        {},
      ][filter];
      strata.fillVolume(d, box(13, 64, 2, 18, 64, 2), mc.BlockTypes.get("dirt")!, { blockFilter });
      d.fillBlocks(new mc.BlockVolume(v(13, 64, 8), v(18, 64, 8)), "dirt", { blockFilter });
    }, filter);
    expect([hash("13 64 2 18 64 2"), count("dirt")]).toEqual([hash("13 64 8 18 64 8"), [4, 8, 4, 12][filter]]);
  }
});

test("a mask may be a function or a BlockFilter", async () => {
  const { game, run } = await open();
  game.play("@fill granite 0 63 0 1 63 0");
  const seen = run(async ({ m, strata, d, box, thrown }) => {
    const area = box(0, 63, 0, 19, 64, 0);
    const claimed = (cell: { x: number; y: number; z: number }) => cell.x < 18 && !d.getBlock(cell)!.isAir;
    const selected = await m.query(strata.selectQuery(d, area, strata.allMasks(claimed, { includeTypes: ["stone"] })));
    const { cells } = await m.apply(strata.fillEdit(d, area, "dirt", { mask: claimed }));
    return [selected.size, cells, thrown(() => strata.allMasks({ types: [] } as never))];
  });
  expect(seen).toEqual([16, 18, expect.stringMatching(/^TypeError: .*"types"/)]);
});

test("connectedQuery crosses edges and corners, also those of sections", async () => {
  const { game, run } = await open();
  const cells = ["14 78 15", "15 78 15", "15 79 14", "15 79 15", "16 80 15", "15 81 16", "16 82 15", "16 84 15"];
  game.play(cells.map((cell) => `@fill oak_log ${cell} ${cell}`).join("\n"));
  const sizes = run(({ m, strata, d, v }) =>
    Promise.all(
      (["faces", "edges", "corners"] as const).map(
        async (across) => (await m.query(strata.connectedQuery(d, v(14, 78, 15), { across }))).size,
      ),
    ),
  );
  expect(sizes).toEqual([4, 5, 7]);
});
