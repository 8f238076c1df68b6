import type { BlockSpec } from "../../blocks/block-spec";
import { javaStatesOf, javaValues } from "../../blocks/java-blocks";
import { type BlockStates, currentName, currentStates } from "../../blocks/states";
import { partnerFace } from "../../blocks/supports";
import { isJavaState } from "../syntax/block";
import { withJavaStates } from "../syntax/java-states";
import { stateNamed, type TypedState, valueNamed, withState } from "../syntax/typed-states";

/** What a pattern makes of the block that is there. It gives the same block where it does not apply. */
export type Change = (old: BlockSpec) => BlockSpec;

function withAll(spec: BlockSpec, states: BlockStates): BlockSpec {
  return Object.entries(states)
    .filter(([name]) => currentName(spec.id, name) === name)
    .reduce((result, [name, value]) => withState(result, name, value) ?? result, spec);
}

/** A door, a bed or a tall plant takes the place only of a pair that stands the same way. Alone, a half would break. */
function ifWhole(old: BlockSpec, next: BlockSpec): BlockSpec {
  const face = partnerFace(next);
  return !face || face === partnerFace(old) ? next : old;
}

/** A new type, with those of the old block's states that it has too and that were not named. */
export function retyping(spec: BlockSpec, named: BlockStates): Change {
  return (old) => ifWhole(old, withAll(spec, { ...currentStates(old.permutation), ...named }));
}

/** New values for those of some states that the old block has, in either edition's words. */
export function restating(typed: readonly TypedState[]): Change {
  return (old) => {
    const java = javaStatesOf(old.id);
    const inJava = java ? typed.filter((state) => isJavaState({ spec: old }, java, state)) : [];
    const given = inJava.flatMap(({ name, text }) => (javaValues(java!, name).includes(text) ? [[name, text]] : []));
    const { type, states } = withJavaStates(old, java ?? [{}, []], Object.fromEntries(given));
    let next = withAll(type, { ...currentStates(old.permutation), ...states });
    for (const { name: word, text } of typed.filter((state) => !inJava.includes(state))) {
      const name = stateNamed(next, word);
      next = (name && withState(next, name, valueNamed(next, name, text))) || next;
    }
    return ifWhole(old, next);
  };
}
