import { GameError, ScenarioError } from "../errors";
import { type Game } from "../game";
import { CONTROL_LINES } from "./control-lines";
import { ENTITY_LINES } from "./entity-lines";
import { ITEM_LINES } from "./item-lines";
import { PLAYER_LINES, typeCommand } from "./player-lines";
import { QUERY_LINES } from "./query-lines";
import { type Directive, Words } from "./words";
import { WORLD_LINES } from "./world-lines";

export interface LineResult {
  line: string;
  /** What the current player saw, as plain text. */
  chat: string[];
  /** The answer to a query, or null. */
  value: unknown;
}

export const DIRECTIVES = new Map<string, Directive>(
  [...PLAYER_LINES, ...ITEM_LINES, ...WORLD_LINES, ...ENTITY_LINES, ...QUERY_LINES, ...CONTROL_LINES].map((d) => [
    d.usage.split(" ")[0],
    d,
  ]),
);

/** Plays one trimmed line and returns its value. */
export function runLine(game: Game, line: string): unknown {
  if (line === "" || line.startsWith("#")) return null;
  const runsTicks = !line.startsWith("&");
  const text = line.replace(/^&\s*/, "");
  if (text.startsWith("/")) {
    typeCommand(game, text);
    if (runsTicks) game.runUntilIdle();
    return null;
  }
  const [name] = text.split(/\s/);
  const directive = DIRECTIVES.get(name);
  if (!directive) {
    throw new ScenarioError(`"${name}" is not a /command, a # comment or one of ${[...DIRECTIVES.keys()].join(" ")}`);
  }
  const value = parse(game, directive, text.slice(name.length).trim())();
  if (runsTicks && directive.leastTicks !== undefined) game.runUntilIdle(directive.leastTicks);
  return value ?? null;
}

function parse(game: Game, directive: Directive, text: string): () => unknown {
  const words = new Words(text, directive.usage);
  try {
    const action = directive.parse(words, game);
    words.end();
    return action;
  } catch (error) {
    throw error instanceof GameError ? words.mistake(error.message) : error;
  }
}
