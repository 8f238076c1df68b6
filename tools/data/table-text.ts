// Writes facts as the source of src/blocks/block-table.ts.
import type { BlockFacts, Footing } from "../../src/blocks/table-format";
import { GAME_VERSION, PACKAGES } from "./sources";

/** Items by their key, in the order of the keys. */
export function groupBy<T>(items: Iterable<T>, keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** An object as source text, with its keys in a fixed order. */
function literal(object: object): string {
  const rank = (key: string): string => (key === "kind" ? "" : key);
  const fields = Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
  return `{ ${fields.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(", ")} }`;
}

/** Names as words, in which those with the same ending share it. */
function words(names: readonly string[]): string[] {
  const endingOf = (name: string): string =>
    /_((double|glazed|concrete|stained|glass|wall|standing|hanging|pressure|shulker)_)*[^_]+$/.exec(name)?.[0] ?? name;
  return groupBy(names.toSorted(), endingOf).flatMap(([ending, group]) => {
    if (group.length === 1) return group;
    return `{${group.map((name) => name.slice(0, -ending.length)).join(",")}}${ending}`;
  });
}

/** The whole file. */
export function tableText(facts: ReadonlyMap<string, BlockFacts>, footings: Record<string, Footing>): string {
  const rows = groupBy(facts.keys(), (name) => literal(facts.get(name)!));
  return [
    `// The blocks of Minecraft ${GAME_VERSION}. Written by \`npm run data\`: change tools/data, not this file.`,
    `// From minecraft-data ${PACKAGES["minecraft-data"]} (PrismarineJS, MIT), @serenityjs/data ${PACKAGES["@serenityjs/data"]} (SerenityJS, MIT)`,
    "// and @minecraft/vanilla-data (Mojang, MIT). See docs/blocks.md.",
    `import type { Footing, FootingName, TableRow } from "./table-format";`,
    "",
    "/** Every block type of the game, grouped by what is known of it. */",
    "export const BLOCK_TABLE: readonly TableRow[] = [",
    ...rows.map(([shared, names]) => `  [${shared},\n    "${words(names).join(" ")}"],`),
    "];",
    "",
    "/** Which blocks hold the attachments with each footing. */",
    "export const FOOTINGS: Readonly<Record<FootingName, Footing>> = {",
    ...Object.entries(footings).map(([name, footing]) => `  ${name}: ${literal(footing)},`),
    "};",
    "",
  ].join("\n");
}
