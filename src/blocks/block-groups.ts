import { BlockPermutation } from "@minecraft/server";
import { factsOf } from "./block-facts";
import { blockIds } from "./block-kinds";
import { tryState, valuesOf } from "./states";

/** Things that lie on the ground as plants do. */
const NOT_PLANTS = /fire$|snow_layer|frog_spawn|sculk_vein/;

/** Strata's own groups, which have no gaps as the game's tags do. Another pack's blocks join by their ids. */
const GROUPS: Record<string, (id: string) => boolean> = {
  logs: (id) => /_(log|wood|hyphae)$|(crimson|warped)_stem$/.test(id),
  planks: (id) => id.endsWith("_planks"),
  leaves: (id) => /_leaves(_flowered)?$/.test(id),
  slabs: (id) => id.endsWith("_slab"),
  stairs: (id) => id.endsWith("_stairs"),
  wool: (id) => id.endsWith("_wool"),
  doors: (id) => id.endsWith("_door"),
  fences: (id) => id.endsWith("_fence"),
  walls: (id) => id.endsWith("_wall"),
  glass: (id) => /[:_]glass(_pane)?$/.test(id),
  concrete: (id) => id.endsWith("_concrete"),
  ores: (id) => id.endsWith("_ore"),
  plants: (id) => factsOf(id)?.terrain === "plant" && !NOT_PLANTS.test(id),
};

const members = new Map<string, string[]>();

function idsWhere(key: string, test: (id: string) => boolean): string[] {
  if (!members.has(key)) members.set(key, blockIds().all.filter(test));
  return members.get(key)!;
}

/** The names of Strata's groups. */
export function groupNames(): string[] {
  return Object.keys(GROUPS);
}

/** The ids in one of Strata's groups, if it has one of that name. */
export function groupIds(name: string): string[] | undefined {
  return Object.hasOwn(GROUPS, name) ? idsWhere(name, GROUPS[name]) : undefined;
}

/** The ids of what is walked through, or only lies on or hangs from a block. A door and a bed are in the way. */
export function unsolidIds(): string[] {
  return idsWhere("#unsolid", (id) => {
    const facts = factsOf(id);
    if (facts?.shape !== "partial") return facts?.shape === "none";
    return facts.mount !== undefined && facts.mount !== "bed" && !id.endsWith("_door");
  });
}

/** The tags met so far, by their names in lower case, and how many types have been asked for theirs. */
const tags = new Map<string, string>();
let asked = 0;

/** Another pack may give a tag to only some permutations of its block. */
function tagsOf(id: string): string[] {
  const block = BlockPermutation.resolve<string>(id);
  if (id.startsWith("minecraft:")) return block.getTags();
  const others = Object.keys(block.getAllStates()).flatMap((name) =>
    valuesOf(name).flatMap((value) => tryState(block, name, value) ?? []),
  );
  return [block, ...others].flatMap((each) => each.getTags());
}

/** The tag that a name in lower case stands for, if a block has it. The game lists no tags, so its blocks are asked. */
export function findTag(name: string): string | undefined {
  const { all } = blockIds();
  while (!tags.has(name) && asked < all.length) {
    for (const tag of tagsOf(all[asked])) tags.set(tag.toLowerCase(), tag);
    asked++;
  }
  return tags.get(name) ?? tags.get(`minecraft:${name}`) ?? tags.get(name.replace(/^minecraft:/, ""));
}

/** The names of all tags, once {@link findTag} has failed to find one. */
export function tagNames(): string[] {
  return [...tags.keys()];
}
