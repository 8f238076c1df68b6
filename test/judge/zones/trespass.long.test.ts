import { expect, it } from "vitest";
import { ensurePack } from "../../../tools/pack";
import { judgeTrespass } from "./trespass";

/** `ZONE_SEEDS=100-200` plays others. */
const [first, last] = (process.env.ZONE_SEEDS ?? "1-8").split("-").map(Number);

const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);

it.each(seeds)(
  "a guest changes and copies nothing outside their zones, and nobody changes a protected one, with seed %i",
  async (seed) => {
    const { faults, scenario, changed } = await judgeTrespass(await ensurePack(), seed);
    expect(faults, `${faults[0]}\n${scenario.join("\n")}\n`).toEqual([]);
    expect(changed).toBeGreaterThan(0);
  },
);
