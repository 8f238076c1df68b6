import { join } from "node:path";
import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../../tools/paths";

const eslint = new ESLint({ cwd: ROOT });

async function lint(file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: join(ROOT, file) });
  expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
  return messages;
}

async function layerFaults(file: string, code: string) {
  return (await lint(file, code)).filter(({ ruleId }) => ruleId === "strata/layers").map(({ messageId }) => messageId);
}

test("each layer may import itself and those below it, and none above", async () => {
  const order = ["geometry", "region", "volume", "runtime", "blocks", "world", "history", "transactions", "edit"];
  for (const [fromRank, from] of order.entries()) {
    for (const [toRank, to] of order.entries()) {
      const faults = await layerFaults(`src/${from}/a.ts`, `import { b } from "../${to}/b";`);
      expect(faults, `${from} imports ${to}`).toEqual(toRank > fromRank ? ["upward"] : []);
    }
  }
});

test.each([
  ["src/region/deep/a.ts", `import type { B } from "../../volume";`, "upward"],
  ["src/region/a.ts", `export * from "../world/b";`, "upward"],
  ["src/region/a.ts", `void import("../world/b");`, "upward"],
  ["src/region/a.ts", `type B = import("../world/b").B;`, "upward"],
  ["src/edit/a.ts", `import { b } from "../index";`, "upward"],
  ["src/edit/a.ts", `import { b } from "..";`, "upward"],
  ["src/edit/a.ts", `import { b } from "bedrock-strata";`, "upward"],
  ["src/edit/a.ts", `import { b } from "../../scripts/b";`, "upward"],
  ["scripts/items/a.ts", `import { b } from "../../src/edit/b";`, "entry"],
  ["scripts/a.ts", `import { b } from "../src/edit/index";`, "entry"],
  ["src/geometry/a.ts", `import { world } from "@minecraft/server";`, "pure"],
  ["src/region/a.ts", `import { system as clock } from "@minecraft/server";`, "pure"],
  ["src/volume/a.ts", `import * as server from "@minecraft/server";`, "pure"],
  ["src/volume/a.ts", `export { world } from "@minecraft/server";`, "pure"],
])("%s may not say %s", async (file, code, fault) => {
  expect(await layerFaults(file, code)).toEqual([fault]);
});

test.each([
  ["src/index.ts", `export * from "./edit/b";`],
  ["scripts/a.ts", `import { b } from "../src";`],
  ["scripts/items/a.ts", `import { b } from "../../src/index";`],
  ["scripts/items/a.ts", `import { b } from "../forms/b";`],
  ["src/volume/a.ts", `import { BlockVolume } from "@minecraft/server";`],
  ["src/world/a.ts", `import { system, world } from "@minecraft/server";`],
])("%s may say %s", async (file, code) => {
  expect(await layerFaults(file, code)).toEqual([]);
});

test("an import that closes a circle is refused, even one of a type", async () => {
  const faults = async (code: string) =>
    (await lint("src/region/mask.ts", code)).filter(({ ruleId }) => ruleId === "strata/circles");
  expect((await faults(`export type { Region } from "./region";`))[0].message).toContain(
    "mask.ts → region.ts → mask.ts",
  );
  expect(await faults(`export type { Turn } from "../geometry/turn";`)).toEqual([]);
});

test("`any` is refused everywhere, and a missing return type only outside the tests", async () => {
  const rules = async (file: string) =>
    (await lint(file, "export function f(a: any) { return a; }")).map(({ ruleId }) => ruleId?.split("/")[1]);
  expect(await rules("src/edit/a.ts")).toEqual(["explicit-function-return-type", "no-explicit-any"]);
  expect(await rules("test/a.test.ts")).toEqual(["no-explicit-any"]);
});
