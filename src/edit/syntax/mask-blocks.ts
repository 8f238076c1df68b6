import { findTag, groupIds, groupNames, tagNames } from "../../blocks/block-groups";
import { onceLoaded } from "../../runtime/privilege";
import type { Test } from "../block-mask";
import { shortName } from "./block-name";
import type { NamedBlock } from "./named-block";
import { nearest } from "./nearest";
import { quoted, type Reader } from "./reader";

/** The game turns a liquid into its flowing type and back as it moves, and nobody can tell the two apart. */
const FLOWING: Record<string, string> = {
  "minecraft:water": "minecraft:flowing_water",
  "minecraft:lava": "minecraft:flowing_lava",
};

/** The test for a block as it was named. */
export function blockTest({ types: named, fitting, wet }: NamedBlock): Test {
  const types = [...new Set(named.flatMap((id) => [id, FLOWING[id] ?? id]))];
  return Object.keys(fitting).length > 0 || wet !== undefined ? { among: types, states: fitting, wet } : { types };
}

/** Reads what follows `##`: one of Strata's groups, or a tag that some block has. */
export function readTag(reader: Reader): Test {
  const word = reader.word("a block tag");
  const found = onceLoaded("Looking up a tag", () => groupIds(shortName(word)) ?? findTag(word));
  if (found) return typeof found === "string" ? { tag: found } : { types: found };
  const [name, groups] = [shortName(word), groupNames()];
  const likely = nearest(name, [...groups, ...tagNames().map(shortName)]);
  const alike = groups.filter((group) => group.startsWith(name) || name.startsWith(group));
  const own = alike.length > 0 ? alike : likely.filter((each) => groups.includes(each));
  const near = [...new Set([...own, ...likely])].slice(0, 3);
  const listed = (near.length > 0 ? near : groupNames()).map((name) => `##${name}`).join(", ");
  const hint = near.length > 0 ? `Did you mean ${listed}?` : `The groups are ${listed}.`;
  throw reader.error(`Unknown tag ${quoted(`##${word}`)}: no block has it. ${hint}`, word);
}
