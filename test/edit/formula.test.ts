import fc from "fast-check";
import { expect, test } from "vitest";
import { parseFormula } from "../../src/edit/formula/parse-formula";
import { BlockSyntaxError } from "../../src/edit/syntax/reader";
import { openTable } from "../support/table";

test.each([
  ["1+2*3", 7],
  ["2^3^2", 512],
  ["-x^2", -4],
  ["2**-1", 0.5],
  ["10-x-y", 5],
  ["-5%2", 1],
  ["x<y==y<z", 0],
  ["!(x>1)||y>=3&&z!=0", 1],
  ["z>0 ? 1 : x>1 ? 2 : 3", 2],
  ["=MAX(x, y, z) + hypot(y, z) + round(cos(pi))", 7],
])("%s is %d at 2 3 -4", (text, value) => {
  expect(parseFormula(text).valueAt(2, 3, -4)).toBe(value);
});

test("arithmetic means what it does in JavaScript", () => {
  const { sum } = fc.letrec<{ sum: string; term: string }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("x", "y", "z", "2", "0.5"),
      tie("sum").map((inner) => `(${inner})`),
      tie("sum").map((inner) => `-abs(${inner})`),
    ),
    sum: fc
      .tuple(
        tie("term"),
        fc.constantFrom(" + ", " - ", "*", "/"),
        tie("term"),
        fc.constantFrom(" + ", "*", " < "),
        fc.constantFrom("x", "3"),
      )
      .map((parts) => parts.join("")),
  }));
  const agrees = (text: string) =>
    Object.is(
      parseFormula(text).valueAt(2, 3, -4),
      Number(new Function("x", "y", "z", "abs", `return ${text}`)(2, 3, -4, Math.abs)),
    );
  fc.assert(
    fc.property(
      sum.filter((text) => text.length < 250),
      (text) => agrees(text),
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("any text gives a number or a syntax error", () => {
  const pieces = [..."xyz()+-*/%^<>=!?:,. 1e", "&&", "||", "noise(", "min(", "constructor", "__proto__", "§", "1e999"];
  const outcomes = new Set<string>();
  const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  for (const text of [
    ...fc.sample(texts, { seed: 2, numRuns: 5000 }),
    ...fc.sample(fc.string({ unit: "binary" }), { seed: 3, numRuns: 500 }),
  ]) {
    try {
      outcomes.add(typeof parseFormula(text).valueAt(1, 2, 3));
    } catch (error) {
      outcomes.add(error instanceof BlockSyntaxError ? "refused" : `${text}: ${error}`);
    }
  }
  expect([...outcomes].sort()).toEqual(["number", "refused"]);
});

test.each([
  ["(".repeat(400) + "x", "nested more than 32"],
  ["-".repeat(400) + "x", "nested more than 32"],
  ["x+".repeat(400) + "x", "more than 200"],
  ["x".repeat(2000), "limit is 1024"],
  ["x=1", '"=="'],
  ["2x", "an operator"],
  ["sinn(x)", 'no "sinn"'],
  ["pow(x)", "takes 2"],
  ["x<", "ends where"],
])("%#: a bad formula is refused with its cause", (text, cause) => {
  expect(() => parseFormula(text)).toThrow(cause);
});

test("noise is smooth, varied and within -1 to 1", () => {
  const { valueAt } = parseFormula("noise(x/8, y/8, z/8)");
  const values = Array.from({ length: 500 }, (_, x) => valueAt(x - 250, 3, 5));
  expect([Math.min(...values), Math.max(...values)].map((value) => Math.round(value))).toEqual([-1, 1]);
  expect(Math.max(...values.slice(1).map((value, at) => Math.abs(value - values[at])))).toBeLessThan(0.4);
});

test("in the game, a formula is a mask over the world and a shape across the selection", async () => {
  const table = await openTable();
  const count = (mask: string) => table.on("-4 63 0 5 64 0", `/count "${mask}"`).split(" ")[0];
  expect(
    ["=x%2==1", "=x<0 stone", "=x<0 <air", "=x < 0 && y > 63", "!=x<0", "=x<-3,=x>4", "(=x<0) =y==64"].map(count),
  ).toEqual(["10", "4", "8", "4", "12", "4", "4"]);
  table.on("10 70 10 14 74 14", '/generate clay "x^2+y^2+z^2<=1"');
  expect(table.count("clay", "9 69 9 15 75 15")).toBe(33);
  expect(table.say(`/generate glass "${"(".repeat(32)}1${")".repeat(32)}${"+x*0".repeat(45)}"`)).toContain(
    "125 blocks",
  );
});
