// Folds the list of every Java block state and its Bedrock twin into a few rules for each family of blocks.
import type { BlockFamily, Choice, StateValue } from "../convert/java/table-format";

/** One state of a Java block, and what it is in Bedrock. */
export interface StatePair {
  properties: Record<string, string>;
  id: string;
  states: Record<string, StateValue>;
}

/** How something follows from the fewest properties that decide it. */
function choiceOf<T>(pairs: StatePair[], domains: Record<string, string[]>, of: (pair: StatePair) => T): Choice<T> {
  const tabulate = (by: string[]): T[] | undefined => {
    const values: T[] = [];
    for (const pair of pairs) {
      const index = by.reduce(
        (sum, name) => sum * domains[name].length + domains[name].indexOf(pair.properties[name]),
        0,
      );
      if (index in values && values[index] !== of(pair)) return undefined;
      values[index] = of(pair);
    }
    return values;
  };
  let by = Object.keys(domains);
  for (const name of by) {
    const fewer = by.filter((other) => other !== name);
    if (tabulate(fewer)) by = fewer;
  }
  return { by, values: tabulate(by)! };
}

function familyOf(name: string, pairs: StatePair[]): BlockFamily {
  const distinct = <T>(of: (pair: StatePair) => T[]): T[] => [...new Set(pairs.flatMap(of))];
  const properties = Object.fromEntries(
    Object.entries(pairs[0].properties).map(([key, first]) => {
      const others = distinct((pair) => [pair.properties[key]]).filter((value) => value !== first);
      return [key, [first, ...others.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))]];
    }),
  );
  const ids = distinct(({ id }) => [id]);
  const states = distinct((pair) => Object.keys(pair.states)).map(
    (state) => [state, choiceOf(pairs, properties, (pair) => pair.states[state] ?? null)] as const,
  );
  return {
    blocks: { [name]: ids.join() === name ? [] : ids },
    properties,
    id: choiceOf(pairs, properties, ({ id }) => ids.indexOf(id)),
    states: Object.fromEntries(states),
  };
}

/** The families of some Java blocks. Each block's default state must come first. */
export function familiesOf(blocks: ReadonlyMap<string, StatePair[]>): BlockFamily[] {
  const families = new Map<string, BlockFamily>();
  for (const [name, pairs] of blocks) {
    const family = familyOf(name, pairs);
    const rules = JSON.stringify({ ...family, blocks: undefined });
    families.set(rules, { ...family, blocks: { ...families.get(rules)?.blocks, ...family.blocks } });
  }
  return [...families.values()];
}
