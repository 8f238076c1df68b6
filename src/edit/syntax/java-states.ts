import type { BlockSpec } from "../../blocks/block-spec";
import { inputsOf, javaValues, outcomesOf, renamed } from "../../blocks/java-blocks";
import type { JavaRule, JavaStates } from "../../blocks/java-format";
import type { BlockStates, StateValue } from "../../blocks/states";
import { type NamedType, shortName, typeWithId } from "./block-name";
import type { NamedBlock, Purpose } from "./named-block";
import { BlockSyntaxError, quoted } from "./reader";
import { type TypedState, valueNamed, withState } from "./typed-states";

type Given = Record<string, string>;

/** Java states that the game works out from a block's neighbours. Where Bedrock stores none, a pattern needs none. */
const WORKED_OUT =
  /^(shape|north|east|south|west|up|down|snowy|distance|powered|extended|short|type|instrument|locked|bottom)$/;

/** The rules that can be followed for a block in this game, whose release may lack a state. */
function rulesFor(spec: BlockSpec, [, rules]: JavaStates): JavaRule[] {
  return rules.filter(([state]) => state === "id" || state in spec.states);
}

function check(spec: BlockSpec, java: JavaStates, state: TypedState, given: Given, purpose: Purpose): void {
  const { name, text, nameAt, textAt } = state;
  const [block, values] = [shortName(spec.id), javaValues(java, name)];
  if (!values.includes(text)) {
    const valid = [...values].sort((a, b) => Number(a) - Number(b) || 0).join(", ");
    throw new BlockSyntaxError(`${name} of ${block} cannot be ${quoted(text)}. It can be ${valid}.`, textAt);
  }
  if ((given[name] ?? text) !== text) {
    throw new BlockSyntaxError(`${name}=${text} contradicts ${name}=${given[name]}. Give only one of them.`, textAt);
  }
  if (rulesFor(spec, java).some((rule) => inputsOf(rule).includes(name))) return;
  if (purpose === "pattern" && (text === values[0] || WORKED_OUT.test(name))) return;
  throw new BlockSyntaxError(`Bedrock has no state for Java's ${name} of ${block}. Leave it out.`, nameAt);
}

/** The type that some Java states make of a block, and all the types that they fit. */
function typesOf(spec: BlockSpec, java: JavaStates, given: Given, isAlias: boolean): BlockSpec[] {
  const rule = java[1].find(([state]) => state === "id");
  const isGiven = rule !== undefined && inputsOf(rule).some((name) => name in given);
  if (!rule || !(isGiven || isAlias)) return [spec];
  // A slab's id stands for the single one, in either edition's words.
  const outcomes = outcomesOf(java, rule, given).filter(({ value }) => isGiven || !value.includes("double"));
  return [...new Set(outcomes.flatMap(({ value }) => typeWithId(renamed(spec.id, value)) ?? []))];
}

/** The Bedrock block for a type with some Java states. Those that are not given take Java's defaults. */
export function fromJava(
  type: NamedType,
  java: JavaStates,
  typed: readonly TypedState[],
  purpose: Purpose,
): NamedBlock {
  const given: Given = {};
  for (const state of typed) {
    check(type.spec, java, state, given, purpose);
    given[state.name] = state.text;
  }
  const types = typesOf(type.spec, java, given, type.java !== undefined);
  if (types.length === 0) {
    throw new BlockSyntaxError(`Bedrock has no such form of ${shortName(type.spec.id)}.`, typed[0].nameAt);
  }
  let [spec] = types;
  const named: BlockStates = {};
  const fitting: Record<string, StateValue[]> = {};
  for (const rule of rulesFor(spec, java).filter(([state]) => state !== "id")) {
    const [state, , , identifies] = rule;
    const values = outcomesOf(java, rule, given).flatMap(({ value }) => valueNamed(spec, state, value) ?? []);
    spec = withState(spec, state, values[0]) ?? spec;
    const isGiven = inputsOf(rule).some((name) => name in given);
    if (isGiven || identifies) fitting[state] = [...new Set(values)];
    if (isGiven || fitting[state]?.length === 1) named[state] = spec.states[state];
  }
  return { spec, named, types: types.map(({ id }) => id), fitting };
}

/** A block of the world with some Java states changed, and the others as they are. */
export function withJavaStates(
  old: BlockSpec,
  java: JavaStates,
  given: Given,
): { type: BlockSpec; states: BlockStates } {
  const states: BlockStates = {};
  let type = old;
  for (const rule of rulesFor(old, java).filter((each) => inputsOf(each).some((name) => name in given))) {
    const [state] = rule;
    const now = outcomesOf(java, rule).find(
      ({ value }) => value === (state === "id" ? "=" : String(old.states[state])),
    );
    // A torch that stands has no `facing`.
    if (!now) continue;
    const [{ value }] = outcomesOf(java, rule, { ...now.java, ...given });
    if (state === "id") type = typeWithId(renamed(old.id, value)) ?? old;
    else states[state] = valueNamed(old, state, value) ?? old.states[state];
  }
  return { type, states };
}
