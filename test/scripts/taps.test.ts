import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { start } from "./harness";

/** What a line costs with a controller. These jobs open no form with fields, whose controls would cost more. */
function tapsOf(line: string): number {
  expect(line).not.toMatch(/^@submit/);
  return /^@(use|hit|pick|close|sneak)\b/.test(line) ? 1 : 0;
}

test.each([
  ["copy-rotate-paste", 7],
  ["copy-rotate-walk-paste", 10],
  ["nudge-by-buttons", 3 + 3 + 1],
  ["nudge-by-clicks", 3 + 2],
  ["brush-radius", 4],
  ["brush-radius-in-hand", 2],
])("%s takes %i taps", async (job, taps) => {
  const { game } = await start();
  const lines = game.play(readFileSync(new URL(`taps/${job}.play`, import.meta.url))).map(({ line }) => line);
  const work = lines.slice(lines.findIndex(tapsOf));
  expect(work.filter((line) => line.startsWith("/"))).toEqual([]);
  expect([work.reduce((sum, line) => sum + tapsOf(line), 0), game.screen.form, game.logs]).toEqual([
    taps,
    undefined,
    [],
  ]);
});
