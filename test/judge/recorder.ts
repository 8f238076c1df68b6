import { type Game, type Vec } from "../engine";
import { type Item } from "../engine/world/items";
import { type DimensionName, type Drop } from "../engine/world/level";
import { markOfStack } from "../support/marks";
import { cellOfKey } from "./cells";
import { isPossible } from "./possible";
import { playLine } from "./real-places";
import { entriesIn, type ListedEntry, saysListIsCut } from "./replies";
import { BUILDERS, isOperator, OPERATORS, type Step } from "./sequence";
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
  /** The cells that hands worked on, whether or not that shows. */
  worked: Vec[];
  /** What had changed since the last save when a crash lost a part of it. */
  atRisk: Difference[];
  marksAtRisk: string[];
  /** Whether a call that was made to fail did. */
  hasCallFailed: boolean;
  /** The whole of `/history` afterwards, unless only hands were at work. */
  listing?: ListedEntry[];
}

type Result = ReturnType<typeof playLine>;

const UNREMARKABLE = /^(First corner|Second corner|Welcome|Added tag|#\d)/;

/** Plays steps, and writes down the scenario that would play them again, with the replies as comments. */
export class Recorder {
  readonly scenario: string[] = [];
  world: Snapshot;
  newestEntry = 1;
  private readonly joined = new Set([OPERATORS[0]]);

  /** The messages of the results of script events, which reach no chat. */
  private readonly eventReplies: string[] = [];

  constructor(
    readonly game: Game,
    readonly dimension: DimensionName = "overworld",
  ) {
    this.world = this.snapshot();
    const send = game.server.scriptEvent.bind(game.server);
    game.server.scriptEvent = (id, message, origin) => {
      if (id === "strata:result") this.eventReplies.push(...(JSON.parse(message) as { messages: string[] }).messages);
      send(id, message, origin);
    };
  }

  setScene(lines: string[]): void {
    this.game.runUntilIdle();
    this.arrive();
    for (const line of lines) this.run(line);
    this.world = this.snapshot();
  }

  /** Once a hand cannot do something, the rest of what it meant to do is left out. */
  play(step: Step): Outcome {
    const [before, earlierDrops, start] = [this.world, this.game.drops.length, this.scenario.length];
    const [chat, put, taken]: string[][] = [[], [], []];
    const worked = [...(step.cells ?? [])];
    let [isHandStopped, unsaved] = [false, before];
    this.scenario.push("");
    for (const line of [`@as ${step.actor}`, ...step.lines]) {
      const isByHand = /^@(chest|sign|take|place|break|bucket|send|steal|ignite) /.test(line);
      isHandStopped ||= !isPossible(this.game, line);
      if (isHandStopped && isByHand) continue;
      if (step.kind === "crash" && line.startsWith("@crash")) unsaved = this.snapshot();
      const result = line.startsWith("@as ") ? this.switchTo(line.slice(4)) : this.run(line);
      chat.push(...result.chat);
      if (isByHand && !line.startsWith("@send")) worked.push(cellOfKey(line.replace(/^\S+ /, "")));
      if (/^@(chest|sign) /.test(line)) put.push(line.split(" ").slice(4).join(" "));
      if (line.startsWith("@take ")) taken.push(...(result.value as Item[]).flatMap((item) => markOfStack(item) ?? []));
    }
    const hasCallFailed = this.endFailures(start);
    const listing = step.kind === "hand" ? undefined : this.listHistory();
    this.newestEntry = Math.max(this.newestEntry, ...(listing ?? []).map(({ id }) => id));
    const after = (this.world = this.snapshot());
    return {
      ...{ step, chat, before, after, differences: before.differences(after), put, taken, worked },
      ...{ atRisk: before.differences(unsaved), marksAtRisk: before.movedMarks(unsaved), hasCallFailed, listing },
      drops: this.game.drops.slice(earlierDrops),
    };
  }

  private snapshot(): Snapshot {
    return new Snapshot(this.game, this.dimension);
  }

  /** A call that was to fail and never came must not fail in a later step, here or in the scenario. */
  private endFailures(start: number): boolean {
    const index = this.scenario.findIndex((line, index) => index >= start && line.startsWith("@fail "));
    if (index < 0) return false;
    if (this.game.clearFailures() === 0) return true;
    this.scenario.splice(index, 1);
    return false;
  }

  private listHistory(): ListedEntry[] {
    const { chat } = this.run("/history");
    return entriesIn(
      saysListIsCut(chat) ? [...this.joined].flatMap((name) => this.run(`/history ${name}`).chat) : chat,
    );
  }

  private arrive(): void {
    if (this.dimension !== "overworld") this.run(`@tp 0 64 0 ${this.dimension}`);
  }

  /** A player joins when first needed, so that a shrunk scenario has only those who matter. */
  private switchTo(name: string): Result {
    if (this.joined.has(name)) return this.run(`@as ${name}`);
    this.joined.add(name);
    const result = this.run(`@as ${name} ${isOperator(name) ? "operator" : "member"}`);
    this.arrive();
    if (BUILDERS.includes(name)) this.run(`&@console /tag ${name} add strata.builder`);
    return result;
  }

  private run(line: string): Result {
    this.scenario.push(line);
    const result = playLine(this.game, line);
    result.chat.push(...this.eventReplies.splice(0));
    const replies = result.chat.filter((text) => !UNREMARKABLE.test(text));
    this.scenario.push(...replies.map((text) => `#   ${text.replaceAll("\n", " ")}`));
    return result;
  }
}
