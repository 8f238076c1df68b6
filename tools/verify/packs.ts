// Talking to the two packs on the server.
import type { Vector3 } from "@minecraft/server";
import { type Answers, type Outcome, partIn, REQUEST } from "./protocol";
import { type Server, ServerError } from "./server";

const REPEAT_MS = 1000;
const REPLY = /\[Strata\] server: (.*)/;
const NOT_LOADED = "The pack may not have loaded: see the server's output.";

/** How one of Strata's commands ended. */
export interface CommandResult {
  ok: boolean;
  messages: string[];
}

/** A cell as it is typed in a command. */
export function typed({ x, y, z }: Vector3): string {
  return `${x} ${y} ${z}`;
}

/** Strata and the witness, as the console reaches them. */
export class Packs {
  private requests = 0;

  constructor(private readonly server: Server) {}

  /** Waits until both packs answer. The first command can reach the server garbled, so it is repeated. */
  async greet(): Promise<void> {
    const id = this.newId();
    const ping = (): void => this.server.type(`scriptevent ${REQUEST} ${id} ping`);
    const repeating = setInterval(ping, REPEAT_MS);
    try {
      ping();
      await this.answerTo(id, "starting the witness pack's script", NOT_LOADED);
    } finally {
      clearInterval(repeating);
    }
    await this.run("desel", "starting Strata's script", NOT_LOADED);
  }

  /** Asks the witness. */
  ask<Verb extends keyof Answers>(verb: Verb, doing: string, ...cells: Vector3[]): Promise<Answers[Verb]> {
    const id = this.newId();
    this.server.type(`scriptevent ${REQUEST} ${id} ${verb} ${cells.map(typed).join(" ")}`);
    return this.answerTo(id, doing);
  }

  /** Runs one of Strata's commands through a script event, which tells when and how it has ended. */
  run(command: string, doing = `running /${command}`, advice?: string): Promise<CommandResult> {
    const id = this.newId();
    this.server.type(`scriptevent strata:run ${id} ${command}`);
    return this.answerTo(id, doing, advice);
  }

  /** Types one of Strata's commands as an operator would at the console, and returns its replies, however long. */
  async type(command: string): Promise<string[]> {
    const [id, replies] = [this.newId(), [] as string[]];
    this.server.type(`strata:${command}`);
    return this.server.waitFor(`running /${command}`, (line) => {
      if (/Unknown command|Syntax error/.test(line)) throw new ServerError(`The server refused /${command}: ${line}`);
      const reply = REPLY.exec(line)?.[1];
      // The server's commands run in order, so the answer to this one follows the last reply.
      if (reply !== undefined && replies.push(reply) === 1) this.server.type(`scriptevent strata:run ${id} desel`);
      return partIn(line)?.id === id ? replies : undefined;
    });
  }

  private newId(): string {
    return `verify${++this.requests}`;
  }

  private async answerTo<T>(id: string, doing: string, advice?: string): Promise<T> {
    let text = "";
    const gather = (line: string): string | undefined => {
      const part = partIn(line);
      if (part?.id !== id) return undefined;
      text += part.text;
      return part.isLast ? text : undefined;
    };
    const outcome = parse<T>(await this.server.waitFor(doing, gather, advice));
    if ("error" in outcome) throw new ServerError(`The witness pack failed while ${doing}: ${outcome.error}.`);
    return outcome.value;
  }
}

function parse<T>(text: string): Outcome<T> {
  try {
    return JSON.parse(text) as Outcome<T>;
  } catch {
    return { error: "its answer reached the console damaged" };
  }
}
