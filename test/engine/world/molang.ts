import { type States, type StateValue } from "./data/table";

/** What a condition can ask about a block. */
export interface Subject {
  readonly states: States;
  readonly tags: readonly string[];
}

type Value = number | string;
type Expression = (block: Subject) => Value;

const TOKEN = /'[^']*'|\d+(?:\.\d+)?|[a-z_][\w.]*|[=!<>]=|&&|\|\||\S/gi;

/** The binary operators, from the loosest to the tightest. */
const LEVELS: Record<string, ((a: Value, b: Value) => boolean) | undefined>[] = [
  { "||": (a, b) => Boolean(a || b) },
  { "&&": (a, b) => Boolean(a && b) },
  { "==": (a, b) => a === b, "!=": (a, b) => a !== b },
  { "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b },
];

const stateOf = (block: Subject, [name]: Value[]): StateValue => block.states[name] ?? 0;
const QUERIES = new Map<string, (block: Subject, args: Value[]) => StateValue>([
  ["block_state", stateOf],
  ["block_property", stateOf],
  ["any_tag", (block, tags) => tags.some((tag) => block.tags.includes(String(tag)))],
  ["all_tags", (block, tags) => tags.every((tag) => block.tags.includes(String(tag)))],
]);

/** Compiles the Molang that block files use: logic and comparisons over states and tags. Anything else throws. */
export function compileCondition(source: string): (block: Subject) => boolean {
  const tokens: string[] = [...(source.match(TOKEN) ?? [])];
  const unexpected = (token = "end"): Error => new Error(`Unexpected ${token} in the condition "${source}"`);
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const expect = (token: string): void => {
    if (!take(token)) throw unexpected(tokens[0]);
  };

  function binary(level = 0): Expression {
    if (level === LEVELS.length) return operand();
    let result = binary(level + 1);
    for (let apply; (apply = LEVELS[level][tokens[0]]);) {
      tokens.shift();
      const [left, right, operator] = [result, binary(level + 1), apply];
      result = (block) => Number(operator(left(block), right(block)));
    }
    return result;
  }

  function operand(): Expression {
    const token = tokens.shift();
    if (token === undefined) throw unexpected();
    if (token === "!" || token === "-") {
      const inner = operand();
      return token === "!" ? (block) => Number(!inner(block)) : (block) => -inner(block);
    }
    if (token === "(") {
      const inner = binary();
      expect(")");
      return inner;
    }
    if (/^'.*'$/.test(token)) return () => token.slice(1, -1);
    if (/^(\d|true$|false$)/.test(token)) return () => Number(token === "true" || (token !== "false" && token));
    return query(token);
  }

  function query(name: string): Expression {
    const ask = QUERIES.get(/^q(?:uery)?\.(\w+)$/i.exec(name)?.[1].toLowerCase() ?? "");
    if (!ask) throw unexpected(name);
    expect("(");
    const args = [binary()];
    while (take(",")) args.push(binary());
    expect(")");
    return (block) => {
      const answer = ask(
        block,
        args.map((argument) => argument(block)),
      );
      return typeof answer === "boolean" ? Number(answer) : answer;
    };
  }

  const condition = binary();
  if (tokens.length > 0) throw unexpected(tokens[0]);
  return (block) => Boolean(condition(block));
}
