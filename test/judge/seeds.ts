import { expect, it } from "vitest";
import { ensurePack } from "../../tools/pack";
import { scenarioOf } from "./report";
import { judgeSeed } from "./run";

/** Declares a test for each seed from one to another. */
export function judgeSeeds(first: number, last: number): void {
  const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  it.each(seeds)(
    "players who edit, undo and build together lose nothing and are told the truth, with seed %i",
    async (seed) => {
      const { failures, stepsPlayed } = await judgeSeed(await ensurePack(), seed);
      const report = failures.map((failure) => scenarioOf(failure)).join("\n");
      expect(failures.length, `"npm run soak -- 1 ${seed}" shrinks this.\n${report}`).toBe(0);
      expect(stepsPlayed).toBeGreaterThanOrEqual(10);
    },
  );
}
