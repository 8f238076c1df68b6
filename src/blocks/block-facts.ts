import { finish, type Job } from "../runtime/job";
import { BLOCK_TABLE } from "./block-table";
import type { BlockFacts } from "./table-format";

/** How many ids are read from the table in one step. */
const IDS_PER_STEP = 300;

let byId: Map<string, BlockFacts> | undefined;

function expand(word: string): string[] {
  if (word[0] !== "{") return [`minecraft:${word}`];
  const [starts, ending] = word.slice(1).split("}");
  return starts.split(",").map((start) => `minecraft:${start}${ending}`);
}

/** Indexes the table by full id, once. */
export function* loadFacts(): Job<ReadonlyMap<string, BlockFacts>> {
  if (byId) return byId;
  const found = new Map<string, BlockFacts>();
  for (const [facts, words] of BLOCK_TABLE) {
    for (const id of words.split(" ").flatMap(expand)) {
      if (found.set(id, facts).size % IDS_PER_STEP === 0) yield;
    }
  }
  return (byId ??= found);
}

/** What the table says of the block type with a full id, if it has that type. */
export function factsOf(id: string): BlockFacts | undefined {
  return (byId ?? finish(loadFacts())).get(id);
}
