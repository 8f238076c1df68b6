import { buildSync } from "esbuild";
import { getQuickJS } from "quickjs-emscripten";
import { expect, test } from "vitest";

const EXERCISE = `
  let seed = 1;
  const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const zero = { x: 0, y: 0, z: 0 };
  const corner = (least) => ({ x: least + below(8), y: least + below(8), z: least + below(8) });
  const results = [];
  for (let round = 0; round < 300; round++) {
    const box = masks.boxMask(zero, { min: corner(0), max: corner(8) });
    const dots = masks.maskOfIndexes(Array.from({ length: 1 + below(60) }, () => below(4096)));
    for (const mask of [box, dots, box & ~dots, masks.FULL_MASK ^ dots]) {
      results.push([
        mask, masks.countMask(mask), masks.firstIndex(mask), masks.lastIndex(mask), masks.maskBounds(zero, mask),
        masks.moveMask(mask, below(9) - 4, below(9) - 4, below(9) - 4), masks.maskBoxes(zero, mask).length,
        masks.turnMask(mask, { quarters: below(4), mirrored: below(2) === 1 }), masks.hasCell(zero, mask, corner(4)),
        masks.indexesOf(mask & dots),
      ]);
    }
  }
  JSON.stringify(results, (_, value) => (typeof value === "bigint" ? value.toString(16) : value));`;

test("masks give the same results in QuickJS, whose BigInt has faults of its own, as in Node", async () => {
  const options = { bundle: true, format: "iife", globalName: "masks", write: false } as const;
  const contents = ["mask", "mask-boxes", "mask-turn"].map((name) => `export * from "./${name}";`).join("");
  const code = buildSync({ stdin: { contents, resolveDir: "src/region" }, ...options }).outputFiles[0].text + EXERCISE;
  const inNode = JSON.parse((0, eval)(code));
  expect(inNode).toHaveLength(1200);
  expect(JSON.parse((await getQuickJS()).evalCode(code) as string)).toEqual(inNode);
});
