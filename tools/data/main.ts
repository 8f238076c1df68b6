// Writes the block table and the tables of Java blocks from published data. See docs/blocks.md.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { factsOf } from "../../src/blocks/block-facts";
import { runTool } from "../cli";
import { InputError } from "../input-error";
import { ROOT } from "../paths";
import { footingsFor } from "./footings";
import { javaTable, javaTableText } from "./java-table";
import { factsByName } from "./rules";
import { fetchSources, readBlocks } from "./sources";
import { tableText } from "./table-text";
import { readJavaBlocks } from "./typed-names/java-sources";
import { typedNamesText } from "./typed-names/java-text";

const CACHE = join(ROOT, ".cache", "data");
const TABLE = "src/blocks/block-table.ts";
const CONVERTER_TABLE = "tools/convert/java/table.json";
const JAVA_TABLE = "src/blocks/java-table.ts";

void runTool((args) => {
  if (args.length > 0) throw new InputError("`npm run data` takes no arguments.");
  fetchSources(CACHE);
  const blocks = readBlocks(CACHE);
  const facts = factsByName(blocks);
  for (const [name, each] of facts) {
    if (!factsOf(`minecraft:${name}`)) console.log(`New, to be checked: ${name} ${JSON.stringify(each)}`);
  }
  writeFileSync(join(ROOT, TABLE), tableText(facts, footingsFor(blocks)));
  console.log(`Wrote ${facts.size} blocks to ${TABLE}.`);
  writeFileSync(join(ROOT, CONVERTER_TABLE), javaTableText(javaTable(CACHE)));
  console.log(`Wrote ${CONVERTER_TABLE}.`);
  const java = readJavaBlocks(CACHE);
  writeFileSync(join(ROOT, JAVA_TABLE), typedNamesText(java, blocks));
  console.log(`Wrote the names and states of ${java.length} Java blocks to ${JAVA_TABLE}.`);
});
