import { describe, expect, it } from "vitest";
import { probe } from "../harness";

const PRELUDE = `const text = ({ x, y, z }) => [x, y, z].join(" ");
  const cells = (volume) => [...volume.getBlockLocationIterator()].map(text);
  const small = box(2, 1, 0, 0, 0, 1);
  const list = new ListBlockVolume([v(3, 0, 0), v(1, 2, 0), v(3, 0, 0), v(0.5, -1.5, 2)]);
  const area = box(0, 70, 0, 2, 71, 1), far = box(5000, 70, 0, 5001, 70, 0);`;
const STONE = `d.fillBlocks(area, "stone");`;
const LOGS = `${STONE} d.fillBlocks(box(0, 71, 0, 0, 71, 1), block("oak_log", { pillar_axis: "z" }));`;
const DIRT = `${LOGS} const filled = d.fillBlocks(area, "dirt", { blockFilter: { includeTypes: ["minecraft:stone"] } });`;
const ask = async (code: string) => (await probe()).js(PRELUDE + code);

describe("a real server's volumes", () => {
  it("V1: a box keeps its corners and sorts its bounds", async () => {
    const read = `[...[small.from, small.getMin(), small.getMax(), small.getSpan()].map(text), small.getCapacity()]`;
    expect(await ask(read)).toEqual(["2 1 0", "0 0 0", "2 1 1", "3 2 2", 12]);
  });

  it("V2: a box floors its corners", async () => {
    expect(await ask(`const b = box(0.7, -0.2, 1.5, 2.1, 1.9, -1.5); [b.from, b.to].map(text)`)).toEqual([
      "0 -1 1",
      "2 1 -2",
    ]);
  });

  it("V3: a box is walked by x, then z, then y", async () => {
    expect(await ask(`cells(small).slice(0, 7)`)).toEqual([
      "0 0 0",
      "1 0 0",
      "2 0 0",
      "0 0 1",
      "1 0 1",
      "2 0 1",
      "0 1 0",
    ]);
  });

  it("V4: isInside floors its location", async () => {
    expect(await ask(`[small.isInside(v(2.9, 1.5, 0.2)), small.isInside(v(3, 0, 0))]`)).toEqual([true, false]);
  });

  it("V5: a list floors its cells and drops duplicates", async () => {
    expect(await ask(`[list.getCapacity(), text(list.getMin()), text(list.getSpan())]`)).toEqual([
      3,
      "0 -2 0",
      "4 5 3",
    ]);
  });

  it("V6: a list is not walked in the order given", async () => {
    expect(await ask(`cells(list)`)).toEqual(["0 -2 2", "1 2 0", "3 0 0"]);
  });

  it("V7: a list ignores adding what it has and removing what it lacks", async () => {
    const sizes = `list.add([v(9, 9, 9), v(3, 0, 0)]); const added = list.getCapacity();
      list.remove([v(1, 2, 0), v(7, 7, 7)]); [added, list.getCapacity()]`;
    expect(await ask(sizes)).toEqual([4, 3]);
  });

  it("V8: an empty list has no span and no bounds", async () => {
    const read = `const l = new ListBlockVolume([]); [l.getCapacity(), text(l.getSpan()), cells(l), thrown(() => l.getMin())]`;
    expect(await ask(read)).toEqual([0, "0 0 0", [], "Error"]);
  });

  it("V9: a fill returns a list of its cells", async () => {
    expect(await ask(`const r = ${STONE} [r instanceof ListBlockVolume, r.getCapacity()]`)).toEqual([true, 12]);
  });

  it("V10: a fill keeps a permutation's states", async () => {
    expect(await ask(`${LOGS} d.getBlock(v(0, 71, 1)).permutation.getState("pillar_axis")`)).toBe("z");
  });

  it("V11: a filtered fill returns only the cells that matched", async () => {
    expect(
      await ask(`${DIRT} [filled.getCapacity(), filled.isInside(v(0, 71, 0)), filled.isInside(v(0, 71, 1))]`),
    ).toEqual([10, false, false]);
  });

  it("V12: a fill with an unknown id throws", async () => {
    expect(await ask(`thrown(() => d.fillBlocks(area, "t:no"))`)).toBe("Error");
  });

  it("V13: fills and searches throw in an unloaded chunk", async () => {
    const calls = `[() => d.fillBlocks(far, "dirt"), () => d.containsBlock(far, { includeTypes: ["dirt"] })]`;
    expect(await ask(`${calls}.map(thrown)`)).toEqual(["UnloadedChunksError", "UnloadedChunksError"]);
  });

  it("V14: containsBlock honours inclusions and exclusions", async () => {
    const filters = `[{ includeTypes: ["dirt"] }, { includeTypes: ["gold_block"] }, { excludeTypes: ["dirt"] }]`;
    expect(await ask(`${DIRT} ${filters}.map((filter) => d.containsBlock(area, filter))`)).toEqual([true, false, true]);
  });

  it("V15: getBlocks lists the cells that match", async () => {
    expect(await ask(`${DIRT} cells(d.getBlocks(area, { includeTypes: ["oak_log"] })).sort()`)).toEqual([
      "0 71 0",
      "0 71 1",
    ]);
  });
});
