// Boils a Java block's mappings down to a rule for each Bedrock state, over only the Java states that it depends on.
import type { JavaRule, JavaStates } from "../../../src/blocks/java-format";
import type { Mapping } from "./java-sources";

const SIDES = ["north", "east", "south", "west"];

function distinct<T>(items: T[]): T[] {
  return [...new Set(items)];
}

/** The mapping predates the corners and connections that Bedrock now stores. Java's states have them. */
export function withShape(mapping: Mapping, bedrockStates: readonly string[]): Mapping {
  const { java } = mapping;
  const added = [
    ["minecraft:corner", java.shape?.replace("straight", "none")],
    ...SIDES.map((side) => [`minecraft:connection_${side}`, java[side]]),
  ].filter(([state, value]) => value && bedrockStates.includes(state));
  return { ...mapping, bedrock: { ...mapping.bedrock, ...Object.fromEntries(added) } };
}

/** The shortest ending of one name to replace, to get another. */
function renaming(from: string, to: string): string {
  if (from === to) return "=";
  const [old, next] = [from.split("_"), to.split("_")];
  while (old.length > 1 && next.length > 1 && old[0] === next[0]) [old, next].forEach((words) => words.shift());
  return `${old.join("_")}>${next.join("_")}`;
}

/** The Java states of which a change alone can change a result. */
function dependencies(mappings: readonly Mapping[], resultOf: (mapping: Mapping) => string): string[] {
  return Object.keys(mappings[0].java).filter((state) => {
    const results = new Map<string, string>();
    return mappings.some((mapping) => {
      const others = JSON.stringify({ ...mapping.java, [state]: "" });
      if (!results.has(others)) results.set(others, resultOf(mapping));
      return results.get(others) !== resultOf(mapping);
    });
  });
}

/** The Java states that decide which Bedrock type a block is. */
export function typeStates(mappings: readonly Mapping[]): string[] {
  return dependencies(mappings, ({ name }) => name);
}

/**
 * The states and rules for some mappings of one Java block. `siblings` has the mappings of all the Java blocks that
 * are the same Bedrock type, if the rules are to tell this one from those.
 */
export function statesOf(mappings: readonly Mapping[], siblings: readonly Mapping[] = mappings): JavaStates {
  const [first] = mappings;
  const valuesOf = (state: string): string[] => distinct(mappings.map(({ java }) => java[state]));
  const rules = ["id", ...Object.keys(first.bedrock)].flatMap((state): JavaRule[] => {
    const resultOf = ({ name, bedrock }: Mapping): string =>
      state === "id" ? renaming(first.name, name) : bedrock[state];
    const from = dependencies(mappings, resultOf);
    if (state === "id" && from.length === 0) return [];
    const combinations = from.reduce<string[][]>(
      (heads, name) => heads.flatMap((head) => valuesOf(name).map((value) => [...head, value])),
      [[]],
    );
    const values = combinations.map((combination) =>
      resultOf(mappings.find(({ java }) => from.every((name, index) => java[name] === combination[index]))!),
    );
    const rule = [state, from.join(" "), values.join(" ")] as const;
    const identifies = state !== "id" && siblings.some((sibling) => !values.includes(resultOf(sibling)));
    return [identifies ? [...rule, true] : rule];
  });
  // Any block may be asked to stand in water, so that state is listed only where a rule reads it.
  const listed = Object.keys(first.java).filter(
    (state) => state !== "waterlogged" || rules.some(([, from]) => from.includes(state)),
  );
  return [Object.fromEntries(listed.map((state) => [state, valuesOf(state).join(" ")])), rules];
}
