import { expect, it } from "vitest";
import { ensurePack } from "../../tools/pack";
import { scenarioOf } from "./report";
import { judgeGriefer, judgeSeed, judgeShortcuts } from "./run";

function declare(name: string, judge: typeof judgeSeed, flag: string) {
  return (first: number, last: number): void => {
    const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    it.each(seeds)(`${name}, with seed %i`, async (seed) => {
      const { failures, stepsPlayed } = await judge(await ensurePack(), seed);
      const report = failures.map((failure) => scenarioOf(failure)).join("\n");
      expect(failures.length, `"npm run soak -- 1 ${seed}${flag}" shrinks this.\n${report}`).toBe(0);
      expect(stepsPlayed).toBeGreaterThanOrEqual(10);
    });
  };
}

/** Each declares a test for each seed from one to another. */
export const judgeSeeds = declare(
  "players who edit, undo and build together lose nothing and are told the truth",
  judgeSeed,
  "",
);
export const judgeGriefers = declare(
  "a repair leaves the world as if the griefer had done nothing",
  judgeGriefer,
  " --griefers",
);
export const judgeBothWays = declare("shortcuts change no block and no reply", judgeShortcuts, " --shortcuts");
