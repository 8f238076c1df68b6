import { type BlockSpec, specOf } from "../../blocks/block-spec";
import { type StateValue, tryState, valuesOf } from "../../blocks/states";
import { shortName } from "./block-name";
import type { Reader } from "./reader";

/** A state as it was typed, and where its two words stand in the text. */
export interface TypedState {
  readonly name: string;
  readonly text: string;
  readonly nameAt: number;
  readonly textAt: number;
}

/** Reads `[state=value,…]`, if that comes next. */
export function readStates(reader: Reader): TypedState[] {
  const states: TypedState[] = [];
  if (!reader.take("[") || reader.take("]")) return states;
  do {
    const name = reader.word("a state's name");
    const nameAt = reader.position - name.length;
    if (!reader.take("=")) throw reader.unexpected(`"=" and a value for ${shortName(name).slice(0, 40)}`);
    const text = reader.word(`a value for ${shortName(name).slice(0, 40)}`);
    states.push({ name, text, nameAt, textAt: reader.position - text.length });
  } while (reader.take(","));
  if (!reader.take("]")) throw reader.unexpected('"," or "]"');
  return states;
}

/** Whether a typed word stands for a value. */
export function spells(text: string, value: StateValue): boolean {
  return String(value).toLowerCase() === text || (typeof value === "boolean" && String(Number(value)) === text);
}

/** The name of the block's state that a typed word stands for. */
export function stateNamed({ states }: BlockSpec, word: string): string | undefined {
  const names = Object.keys(states);
  return names.find((known) => known.toLowerCase() === word) ?? names.find((known) => shortName(known) === word);
}

/** The value of one of the block's states that a typed word stands for. */
export function valueNamed({ states }: BlockSpec, name: string, text: string): StateValue | undefined {
  return [states[name], ...valuesOf(name)].find((known) => spells(text, known));
}

/** The block with one state changed, or `undefined` if this type of block cannot have that value. */
export function withState(spec: BlockSpec, name: string, value: StateValue | undefined): BlockSpec | undefined {
  const changed = value !== undefined && name in spec.states ? tryState(spec.permutation, name, value) : undefined;
  return changed?.type.id === spec.id ? specOf(changed) : undefined;
}
