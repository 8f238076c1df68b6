// `npm run typecheck` compiles the same programs, and the install test compiles them against the package.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../../tools/paths";
import { scratch } from "../../tools/scratch";
import { RELEASES, resultsOf } from "./results";

test.each(RELEASES)("a program for %s gets the results that it got from that release", async (release) => {
  const recorded = JSON.parse(readFileSync(join(__dirname, release, "results.json"), "utf8"));
  expect(await resultsOf(release, join(ROOT, "src", "index.ts"), join(scratch(), "frozen"))).toEqual(recorded);
});
