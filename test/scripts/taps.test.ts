import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { start } from "./harness";

/** What a line costs with a controller. A list takes one tap to open and one to choose, and another item takes one. */
function tapsOf(line: string): number {
  if (line.startsWith("@submit")) return 1 + 2 * Object.keys(JSON.parse(line.slice("@submit".length))).length;
  return /^@(use|hit|pick|close|sneak|hold)\b/.test(line) ? 1 : 0;
}

test.each([
  ["house", 19],
  ["copy-rotate-paste", 7],
  ["copy-rotate-walk-paste", 10],
  ["nudge-by-buttons", 3 + 3 + 1],
  ["nudge-by-clicks", 3 + 2],
  ["brush-radius", 4],
  ["brush-radius-in-hand", 2],
])("%s takes %i taps", async (job, taps) => {
  const { game } = await start();
  const lines = game.play(readFileSync(new URL(`taps/${job}.play`, import.meta.url))).map(({ line }) => line);
  const work = lines.slice(lines.findIndex((line) => tapsOf(line) && !line.startsWith("@hold")));
  expect(work.filter((line) => line.startsWith("/"))).toEqual([]);
  expect([work.reduce((sum, line) => sum + tapsOf(line), 0), game.screen.form, game.logs]).toEqual([
    taps,
    undefined,
    [],
  ]);
});
