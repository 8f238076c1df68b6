import { describe, expect, it } from "vitest";
import { probe } from "../harness";

/** Asks about a column of stone at 105, water at 106, grass at 107 and stone at 110. */
async function ask(code: string) {
  const { game, js } = await probe();
  const column = { 105: "stone", 106: "water", 107: "short_grass", 110: "stone" };
  for (const [y, block] of Object.entries(column)) game.run(`@fill ${block} 4 ${y} 4 4 ${y} 4`);
  return js(`const down = v(0, -1, 0), side = ({ face, faceLocation }) => [face, faceLocation]; ${code}`);
}

describe("a real server's rays and columns", () => {
  it("R1: getTopmostBlock floors its location", async () => {
    expect(await ask(`d.getTopmostBlock({ x: 4.9, z: 4.2 }).location`)).toEqual({ x: 4, y: 110, z: 4 });
  });

  it("R2: getTopmostBlock searches down from a height, past grass and water", async () => {
    expect(await ask(`[115, 110, 108].map((y) => d.getTopmostBlock({ x: 4, z: 4 }, y).y)`)).toEqual([110, 110, 105]);
  });

  it("R3: getTopmostBlock throws in an unloaded chunk", async () => {
    expect(await ask(`thrown(() => d.getTopmostBlock({ x: 5000, z: 0 }))`)).toBe("LocationInUnloadedChunkError");
  });

  it("R4: a ray stops at grass unless told to pass it", async () => {
    const heights = `[undefined, { includePassableBlocks: false }].map((o) => d.getBlockFromRay(v(4.5, 109, 4.5), down, o).block.y)`;
    expect(await ask(heights)).toEqual([107, 105]);
  });

  it("R5: a hit on the top face has a height of 0", async () => {
    expect(await ask(`side(d.getBlockFromRay(v(4.5, 115, 4.5), down))`)).toEqual(["Up", { x: 0.5, y: 0, z: 0.5 }]);
  });

  it("R6: a ray going east hits the west face", async () => {
    expect(await ask(`side(d.getBlockFromRay(v(0.5, 110.5, 4.5), v(1, 0, 0)))`)).toEqual([
      "West",
      { x: 0, y: 0.5, z: 0.5 },
    ]);
  });

  it("R7: a ray finds nothing past its length or in the sky", async () => {
    const rays = `[d.getBlockFromRay(v(4.5, 120, 4.5), down, { maxDistance: 3 }), d.getBlockFromRay(v(4.5, 120, 4.5), v(0, 1, 0))]`;
    expect(await ask(`${rays}.map((hit) => hit === undefined)`)).toEqual([true, true]);
  });

  it("R8: getBlockAbove and getBlockBelow start with their own cell", async () => {
    expect(await ask(`[d.getBlockAbove(v(4, 105, 4)).y, d.getBlockBelow(v(4, 110, 4)).y]`)).toEqual([105, 110]);
  });
});
