import { BlockTypes } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { type BlockSpec, resolveSpec, specOf } from "../../blocks/block-spec";
import { type BlockStates, currentName, currentStates, type StateValue, tryState, valuesOf } from "../../blocks/states";
import { onceLoaded } from "../../runtime/privilege";
import { nearest } from "./nearest";
import { quoted, type Reader } from "./reader";

/** A block as it was named. */
export interface NamedBlock {
  /** The block, with defaults for the states that were not named. */
  readonly spec: BlockSpec;
  /** The states that were named, under today's names. */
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

/** The block with one state changed, or `undefined` if this type of block cannot have that value. */
export function withState(spec: BlockSpec, name: string, value: StateValue): BlockSpec | undefined {
  const changed = name in spec.states ? tryState(spec.permutation, name, value) : undefined;
  return changed?.type.id === spec.id ? specOf(changed) : undefined;
}

/** A legacy name is understood, but never offered. */
function readStateName(reader: Reader, spec: BlockSpec): string {
  const word = reader.word("a state's name");
  const names = Object.keys(spec.states);
  const name = names.find((known) => known.toLowerCase() === word) ?? names.find((known) => shortName(known) === word);
  if (name) return name;
  const offered = Object.keys(currentStates(spec.permutation)).map(shortName);
  const hint = offered.length > 0 ? `Its states are ${offered.join(", ")}.` : "It has no states.";
  throw reader.error(`${shortName(spec.id)} has no state ${quoted(word)}. ${hint}`, word);
}

function spells(text: string, value: StateValue): boolean {
  return String(value).toLowerCase() === text || (typeof value === "boolean" && String(Number(value)) === text);
}

/** Says why a block cannot have a value, and what to type instead. */
function refusal(spec: BlockSpec, name: string, text: string): string {
  const [block, values] = [shortName(spec.id), valuesOf(name)];
  const value = values.find((known) => spells(text, known));
  const other = value === undefined ? undefined : tryState(spec.permutation, name, value)?.type.id;
  if (other) return `${shortName(name)}=${text} would turn ${block} into ${shortName(other)}. Name that block instead.`;
  const cannot = `${shortName(name)} of ${block} cannot be ${quoted(text)}.`;
  const current = currentName(spec.id, name);
  if (!current) return `${cannot} Leave that state out: the block's id says it.`;
  const valid = valuesOf(current).filter((known) => withState(spec, current, known));
  return `${cannot} ${current === name ? "It" : `Use ${shortName(current)}, which`} can be ${valid.join(", ")}.`;
}

function readState(reader: Reader, { spec, named }: NamedBlock): NamedBlock {
  const name = readStateName(reader, spec);
  if (!reader.take("=")) throw reader.unexpected(`"=" and a value for ${shortName(name)}`);
  const text = reader.word(`a value for ${shortName(name)}`);
  const value = [spec.states[name], ...valuesOf(name)].find((known) => spells(text, known));
  const changed = value === undefined ? undefined : withState(spec, name, value);
  if (!changed) throw reader.error(refusal(spec, name, text), text);
  const current = currentName(spec.id, name);
  if (!current) return { spec, named };
  if (current in named && changed !== spec) {
    const earlier = `${shortName(current)}=${named[current]}`;
    throw reader.error(`${shortName(name)}=${text} contradicts ${earlier}. Give only one of them.`, text);
  }
  return { spec: changed, named: { ...named, [current]: changed.states[current] } };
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
