import { describe, expect, it } from "vitest";
import { ensurePack } from "../../tools/pack";
import { scenarioOf } from "./report";
import { judgeSeed } from "./run";

const SEEDS = Array.from({ length: 50 }, (_, index) => index + 1);

describe("players who edit, undo and build together", () => {
  it.each(SEEDS)("lose nothing and are told the truth, with seed %i", async (seed) => {
    const { failures, stepsPlayed } = await judgeSeed(await ensurePack(), seed);
    const report = failures.map((failure) => scenarioOf(failure)).join("\n");
    expect(failures.length, `"npm run soak -- 1 ${seed}" shrinks this.\n${report}`).toBe(0);
    expect(stepsPlayed).toBeGreaterThanOrEqual(10);
  });
});
