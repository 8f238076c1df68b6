import { type Game } from "../engine";
import { type Item } from "../engine/world/items";
import { type Drop } from "../engine/world/level";
import { markOfStack } from "../support/marks";
import { isPossible } from "./possible";
import { playLine } from "./real-places";
import { BUILDERS, OPERATORS, type Step, VISITOR } from "./sequence";
import { type Difference, Snapshot } from "./snapshot";

/** What could be seen of a step. */
export interface Outcome {
  step: Step;
  /** What every player was told. */
  chat: string[];
  before: Snapshot;
  after: Snapshot;
  differences: Difference[];
  drops: Drop[];
  /** The marks that hands put into the world, and those that they took out of containers. */
  put: string[];
  taken: string[];
}

type Result = ReturnType<typeof playLine>;

const UNREMARKABLE = /^(First corner|Second corner|Welcome|Added tag|#\d)/;

/** Plays steps, and writes down the scenario that would play them again, with the replies as comments. */
export class Recorder {
  readonly scenario: string[] = [];
  world: Snapshot;
  private readonly joined = new Set([OPERATORS[0]]);

  constructor(readonly game: Game) {
    this.world = new Snapshot(game);
  }

  setScene(lines: string[]): void {
    this.game.runUntilIdle();
    for (const line of lines) this.run(line);
    this.world = new Snapshot(this.game);
  }

  /** Once a hand cannot do something, the rest of what it meant to do is left out. */
  play(step: Step): Outcome {
    const [before, earlierDrops] = [this.world, this.game.drops.length];
    const [chat, put, taken]: string[][] = [[], [], []];
    let isHandStopped = false;
    this.scenario.push("");
    for (const line of [`@as ${step.actor}`, ...step.lines]) {
      isHandStopped ||= !isPossible(this.game, line);
      if (isHandStopped && /^@(chest|sign|take|place|break|bucket) /.test(line)) continue;
      const result = line.startsWith("@as ") ? this.switchTo(line.slice(4)) : this.run(line);
      chat.push(...result.chat);
      if (/^@(chest|sign) /.test(line)) put.push(line.split(" ").slice(4).join(" "));
      if (line.startsWith("@take ")) taken.push(...(result.value as Item[]).flatMap((item) => markOfStack(item) ?? []));
    }
    const after = (this.world = new Snapshot(this.game));
    const drops = this.game.drops.slice(earlierDrops);
    return { step, chat, before, after, differences: before.differences(after), drops, put, taken };
  }

  /** A player joins when first needed, so that a shrunk scenario has only those who matter. */
  private switchTo(name: string): Result {
    if (this.joined.has(name)) return this.run(`@as ${name}`);
    this.joined.add(name);
    const isBuilder = BUILDERS.includes(name);
    const result = this.run(`@as ${name} ${isBuilder || name === VISITOR ? "member" : "operator"}`);
    if (isBuilder) this.run(`&@console /tag ${name} add strata.builder`);
    return result;
  }

  private run(line: string): Result {
    this.scenario.push(line);
    const result = playLine(this.game, line);
    const replies = result.chat.filter((text) => !UNREMARKABLE.test(text));
    this.scenario.push(...replies.map((text) => `#   ${text.replaceAll("\n", " ")}`));
    return result;
  }
}
