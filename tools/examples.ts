import { readFileSync } from "node:fs";
import { join } from "node:path";
import { generateHills } from "../test/support/hills";
import { ROOT } from "./paths";

/** The examples under one heading of a page, as a scenario. */
export interface Example {
  heading: string;
  scenario: string;
}

/**
 * The examples of a Markdown page. A section's scenario is its `mcfunction` blocks, which readers see, together with
 * its `<!-- play … -->` comments, which click, check the results and take the pictures.
 */
export function examplesOf(markdown: string): Example[] {
  return markdown.split(/^## /m).flatMap((section) => {
    const parts = [...section.matchAll(/^```mcfunction\n(.*?)^```|^<!-- play\s(.*?)-->/gms)];
    const scenario = parts.map(([, shown, hidden]) => (shown ?? hidden).trim()).join("\n");
    return scenario ? [{ heading: section.split("\n")[0], scenario }] : [];
  });
}

/** The top layers of the world template's ground, laid over the headless engine's stone as far as the guide goes. */
export const TEMPLATE_GROUND = "@fill dirt -32 60 -32 111 62 303\n@fill grass_block -32 63 -32 111 63 303";

/** A page's examples in their order, as one scenario. */
export function wholeScenarioOf(markdown: string): string {
  return examplesOf(markdown)
    .map(({ scenario }) => scenario)
    .join("\n");
}

/**
 * The `<!-- picture … -->` comments of a page: scenarios that only illustrate, each in a world of its own. The line
 * `@hills SEED SIDE` generates land.
 */
export function illustrationsOf(markdown: string): string[] {
  return [...markdown.matchAll(/^<!-- picture\s(.*?)-->/gms)].map(([, scenario]) =>
    scenario.replace(/^@hills (\d+) (\d+)$/m, (_, seed: string, side: string) =>
      generateHills(Number(seed), Number(side)).join("\n"),
    ),
  );
}

/** The castle of the README, on the hills that it is pictured on. */
export function castleScenario(): string {
  return [...generateHills(2, 100), readFileSync(join(ROOT, "examples", "castle.play"), "utf8")].join("\n");
}
