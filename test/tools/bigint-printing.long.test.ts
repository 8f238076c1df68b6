import { join, relative, sep } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { printedBigInts } from "../../tools/bigint-printing";
import { ROOT } from "../../tools/paths";

const PRINTS = [
  "mask.toString(16)",
  "maybe?.toString(2)",
  "mask.toLocaleString()",
  "String(mask & 5n)",
  "cache.get(`${mask}`)",
  "'m' + mask",
  "text += mask",
  "masks.join()",
  "masks.map(String)",
  "masks.sort()",
  "`${[text, mask]}`",
  "new BigUint64Array(2).toString()",
  "({ [mask as never as bigint]: 1 })",
  "BigInt.prototype.toString.call(1, 16)",
  "JSON.stringify(mask)",
  "mask as unknown",
  "<T extends Mask>(value: T) => `${value}`",
];
const HARMLESS = [
  "Number(mask).toString(16)",
  "mask + 1n",
  "new Map([[mask, 1]])",
  "`${masks.length}`",
  "masks[0]",
  "masks.filter((one) => one && one & mask)",
];
const SAMPLE = join(ROOT, "src/sample.ts").replaceAll(sep, "/");
const DECLARATIONS = `import type { Mask } from "./region/mask";
declare let mask: Mask, maybe: Mask | undefined, masks: Mask[], text: string, cache: Map<string, number>;`;

let found: { file: string; code: string; line: string }[];

beforeAll(() => {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  const sample = [DECLARATIONS, ...PRINTS, ...HARMLESS].join(";\n");
  host.readFile = (file) => (file === SAMPLE ? sample : ts.sys.readFile(file));
  const program = ts.createProgram([...fileNames, SAMPLE], options, host);
  found = program.getRootFileNames().flatMap((name) => {
    const source = program.getSourceFile(name)!;
    return printedBigInts(program.getTypeChecker(), source).map((node) => ({
      file: relative(ROOT, name).replaceAll(sep, "/"),
      code: node.getText(),
      line: source.text.split("\n")[source.getLineAndCharacterOfPosition(node.getStart()).line],
    }));
  });
}, 120_000);

test("the library and the pack print a BigInt only at a fixed length, or to see whether the game misprints it", () => {
  expect(found.filter(({ file }) => file !== "src/sample.ts").map(({ file, code }) => `${file}: ${code}`)).toEqual([
    "src/region/mask-hex.ts: ((1n << 128n) - 1n)",
    "src/region/mask-hex.ts: (mask | (FULL_MASK + 1n))",
    "scripts/selftest/game-probes.ts: ((1n << BigInt(bits)) - 1n)",
  ]);
});

test("the search finds each way to print a BigInt, and nothing harmless", () => {
  const lines = found.filter(({ file }) => file === "src/sample.ts").map(({ line }) => line.replace(/;$/, ""));
  expect([...new Set(lines)]).toEqual(PRINTS);
});
