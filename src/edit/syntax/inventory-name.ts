import { aliases } from "../../blocks/java-blocks";
import { shortName } from "./block-name";

/** Names that are a former id, or only one form of a block. */
const NOT_ITS_NAME =
  /^(grass|chain|sign|crops|light|wooden_slab|tall_seagrass|big_dripleaf_stem)$|^(attached|infested)_|_(plant|air|cauldron)$|wall_(torch|skull|head|hanging)/;

let names: Map<string, string> | undefined;

/** What the inventory calls the block with an id, in English and in lower case: "oak door" for `wooden_door`. */
export function blockName(id: string): string {
  names ??= new Map(
    [...aliases()].reverse().flatMap(([word, { name }]) => (NOT_ITS_NAME.test(word) ? [] : [[name, word]])),
  );
  const name = shortName(id);
  return (names.get(name) ?? name.replace(/^.*:/, "")).replaceAll("_", " ");
}
