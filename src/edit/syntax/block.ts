import { LiquidType } from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { javaStatesOf, javaValues } from "../../blocks/java-blocks";
import type { JavaStates } from "../../blocks/java-format";
import { currentName, currentStates, tryState, valuesOf } from "../../blocks/states";
import { type NamedType, readType, shortName, typeWithId } from "./block-name";
import { fromJava } from "./java-states";
import { anyStates, type NamedBlock, type Purpose } from "./named-block";
import { BlockSyntaxError, quoted, type Reader } from "./reader";
import { readStates, spells, stateNamed, type TypedState, valueNamed, withState } from "./typed-states";

/** A legacy name is understood, but never offered. */
function unknownState(spec: BlockSpec, { name, nameAt }: TypedState): BlockSyntaxError {
  const own = Object.keys(currentStates(spec.permutation)).map(shortName);
  const java = Object.keys(javaStatesOf(spec.id)?.[0] ?? {}).filter((state) => !own.includes(state));
  const others = java.length > 0 ? ` Java's work too: ${java.join(", ")}.` : "";
  const hint = own.length > 0 ? `Its states are ${own.join(", ")}.${others}` : "It has no states.";
  return new BlockSyntaxError(`${shortName(spec.id)} has no state ${quoted(name)}. ${hint}`, nameAt);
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

function withBedrockState(block: NamedBlock, typed: TypedState): NamedBlock {
  const [{ spec, named, fitting }, { text, textAt }] = [block, typed];
  const name = stateNamed(spec, typed.name);
  if (!name) throw unknownState(spec, typed);
  const changed = withState(spec, name, valueNamed(spec, name, text));
  if (!changed) throw new BlockSyntaxError(refusal(spec, name, text), textAt);
  const current = currentName(spec.id, name);
  if (!current) return block;
  if (current in named && changed !== spec) {
    const earlier = `${shortName(current)}=${named[current]}`;
    throw new BlockSyntaxError(`${shortName(name)}=${text} contradicts ${earlier}. Give only one of them.`, textAt);
  }
  const value = changed.states[current];
  return {
    ...block,
    spec: changed,
    named: { ...named, [current]: value },
    fitting: { ...fitting, [current]: [value] },
  };
}

function withWater(block: NamedBlock, { text, textAt }: TypedState): NamedBlock {
  const wet = [true, false].find((value) => spells(text, value));
  if (wet === undefined || wet !== (block.wet ?? wet)) {
    throw new BlockSyntaxError("waterlogged is either true or false.", textAt);
  }
  if (block.spec.permutation.canContainLiquid(LiquidType.Water)) return { ...block, wet };
  if (wet) throw new BlockSyntaxError(`${shortName(block.spec.id)} cannot be waterlogged.`, textAt);
  return block;
}

/** Where both editions have a state's name, it means what the id's edition means, unless only Java has the word. */
export function isJavaState({ spec, java: own }: NamedType, java: JavaStates, { name, text }: TypedState): boolean {
  const [values, bedrock] = [javaValues(java, name), stateNamed(spec, name)];
  if (values.length === 0 || own || !bedrock) return values.length > 0;
  return values.includes(text) && isNaN(Number(text)) && valueNamed(spec, bedrock, text) === undefined;
}

/** The ids that name another block in Java, one with states that Bedrock's block of that id lacks. */
const JAVA_NAMESAKES: Record<string, string> = { "minecraft:snow": "snow_layer" };

/** Reads a block's name and its `[state=value,…]`, in either edition's words, refusing what the game cannot have. */
export function readBlock(reader: Reader, purpose: Purpose): NamedBlock {
  const type = readType(reader);
  const typed = readStates(reader);
  const namesake = typed.length > 0 && !type.java && JAVA_NAMESAKES[type.spec.id];
  return withTypedStates(namesake ? { spec: typeWithId(namesake)! } : type, typed, purpose);
}

/** A type with some states, in either edition's words, refusing what the game cannot have. */
export function withTypedStates(type: NamedType, typed: readonly TypedState[], purpose: Purpose): NamedBlock {
  const java = type.java ?? (typed.length > 0 ? javaStatesOf(type.spec.id) : undefined);
  const inJava = java ? typed.filter((state) => isJavaState(type, java, state)) : [];
  let block = type.java || inJava.length > 0 ? fromJava(type, java!, inJava, purpose) : anyStates(type.spec);
  for (const state of typed) {
    if (state.name === "waterlogged" && !stateNamed(block.spec, state.name)) block = withWater(block, state);
    else if (!inJava.includes(state)) block = withBedrockState(block, state);
  }
  return block;
}
