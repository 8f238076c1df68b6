import { BlockStates as StateTypes, BlockTypes } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { type BlockSpec, type BlockStates, resolveSpec } from "../../blocks/block-spec";
import { onceLoaded } from "../../runtime/privilege";
import { nearest } from "./nearest";
import { quoted, type Reader } from "./reader";

/** A block as it was named. */
export interface NamedBlock {
  /** The block, with defaults for the states that were not named. */
  readonly spec: BlockSpec;
  readonly named: BlockStates;
}

/** An id or a state's name as people write it. */
export function shortName(name: string): string {
  return name.startsWith("minecraft:") ? name.slice("minecraft:".length) : name;
}

function readType(reader: Reader): BlockSpec {
  const word = reader.word("a block's name");
  const type = onceLoaded("Looking up a block", () => BlockTypes.get(word.includes(":") ? word : `minecraft:${word}`));
  if (type) return resolveSpec(type.id);
  const near = nearest(shortName(word), blockIds().all.map(shortName));
  const hint = near.length > 0 ? `Did you mean ${near.join(", ")}?` : "Use its id, such as stone or oak_planks.";
  throw reader.error(`Unknown block ${quoted(word)}. ${hint}`, word);
}

/** The block with one state changed, or `undefined` if it cannot have that value. */
export function withState(spec: BlockSpec, name: string, value: BlockStates[string]): BlockSpec | undefined {
  if (!(name in spec.states)) return undefined;
  try {
    const changed = resolveSpec(spec.id, { ...spec.states, [name]: value });
    return changed.states[name] === value ? changed : undefined;
  } catch {
    // A state's list of values is shared by all blocks, and throwing is how the game says that this one takes fewer.
    return undefined;
  }
}

function readState(reader: Reader, { spec, named }: NamedBlock): NamedBlock {
  const block = shortName(spec.id);
  const word = reader.word("a state's name");
  const names = Object.keys(spec.states);
  const name = names.find((known) => known.toLowerCase() === word) ?? names.find((known) => shortName(known) === word);
  if (!name) {
    const hint = names.length > 0 ? `Its states are ${names.map(shortName).join(", ")}.` : "It has no states.";
    throw reader.error(`${block} has no state ${quoted(word)}. ${hint}`, word);
  }
  if (!reader.take("=")) throw reader.unexpected(`"=" and a value for ${word}`);
  const text = reader.word(`a value for ${word}`);
  const values = StateTypes.get(name)?.validValues ?? [];
  const spelled = (value: BlockStates[string]): boolean =>
    String(value).toLowerCase() === text || String(Number(value)) === text;
  const value = values.find((known) => (typeof known === "string" ? known.toLowerCase() === text : spelled(known)));
  const changed = value === undefined ? undefined : withState(spec, name, value);
  if (changed) return { spec: changed, named: { ...named, [name]: value! } };
  const valid = values.filter((known) => withState(spec, name, known));
  throw reader.error(`${shortName(name)} of ${block} cannot be ${quoted(text)}. It can be ${valid.join(", ")}.`, text);
}

/** Reads `id` or `id[state=value,…]`, refusing whatever the game does not know. */
export function readBlock(reader: Reader): NamedBlock {
  let block: NamedBlock = { spec: readType(reader), named: {} };
  if (!reader.take("[") || reader.take("]")) return block;
  do block = readState(reader, block);
  while (reader.take(","));
  if (!reader.take("]")) throw reader.unexpected('"," or "]"');
  return block;
}
