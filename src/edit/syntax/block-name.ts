import { BlockTypes } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { aliases } from "../../blocks/java-blocks";
import { type JavaStates, NEEDS_DATA } from "../../blocks/java-format";
import { onceLoaded } from "../../runtime/privilege";
import { nearest } from "./nearest";
import { BlockSyntaxError, quoted, type Reader } from "./reader";

/** The block type that a name stands for. */
export interface NamedType {
  readonly spec: BlockSpec;
  /** Its states, if it was named by an id that only Java has. */
  readonly java?: JavaStates;
}

/** The words of the longest name in the inventory, "Waxed Weathered Copper Golem Statue", and one to spare. */
const MOST_WORDS = 6;
const PLAIN_WORD = /[a-z]+(?![a-z0-9_.:-])/y;

/** An id or a state's name as people write it. */
export function shortName(name: string): string {
  return name.startsWith("minecraft:") ? name.slice("minecraft:".length) : name;
}

/** The block with a Bedrock id in its default states, if this game has it. */
export function typeWithId(id: string): BlockSpec | undefined {
  const type = onceLoaded("Looking up a block", () => BlockTypes.get(id.includes(":") ? id : `minecraft:${id}`));
  return type && resolveSpec(type.id);
}

function byId(id: string): NamedType | undefined {
  const spec = typeWithId(id === "0" ? "air" : id);
  return spec && { spec };
}

function byAlias(name: string): NamedType | undefined {
  const alias = aliases().get(shortName(name));
  const spec = alias && typeWithId(alias.name);
  return spec && { spec, java: alias.java };
}

/** An id keeps its Bedrock meaning, but words are first a name in the inventory: "Stone Stairs" are not cobblestone. */
function lookUp(words: readonly string[]): NamedType | undefined {
  const name = words.join("_");
  return words.length === 1 ? (byId(name) ?? byAlias(name)) : (byAlias(name) ?? byId(name));
}

function whyUnknown(words: readonly string[]): string {
  const [name, typed] = [shortName(words.join("_")), quoted(words.join(" "))];
  if (/^\d+(:\d+)?$/.test(name)) return `Unknown block ${typed}. Only air has a number, 0. Use a name, such as stone.`;
  const plain = NEEDS_DATA.find(([form]) => form.test(name))?.[1];
  if (plain) return `${typed} is a ${plain} with data that scripts cannot read or write. Name ${plain}, or copy one.`;
  const near = nearest(name, [...blockIds().all.map(shortName), ...aliases().keys()]);
  const hint = near.length > 0 ? `Did you mean ${near.join(", ")}?` : "Use its id, such as stone or oak_planks.";
  return `Unknown block ${typed}. ${hint}`;
}

/** Reads a Bedrock id, a Java id, or as many words as make a name in the inventory. */
export function readType(reader: Reader): NamedType {
  const words = [reader.word("a block's name")];
  const ends = [reader.position];
  const start = reader.position - words[0].length;
  for (let word; /^[a-z]+$/.test(words[0]) && words.length < MOST_WORDS && (word = reader.read(PLAIN_WORD));) {
    words.push(word);
    ends.push(reader.position);
  }
  for (let count = words.length; count > 0; count--) {
    const found = lookUp(words.slice(0, count));
    if (!found) continue;
    // In "Stone Brikcs", the fault is not a missing comma.
    const rest = words.slice(count);
    if (rest.length > 0 && rest[0] !== "hand" && !rest.some((_, last) => lookUp(rest.slice(0, last + 1)))) break;
    reader.position = ends[count - 1];
    return found;
  }
  throw new BlockSyntaxError(whyUnknown(words), start);
}
