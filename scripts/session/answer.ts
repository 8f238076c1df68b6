import { system, world } from "@minecraft/server";
import type { EditResult } from "../../src/index";
import type { Listener } from "./listener";
import { guarded } from "./log";

const ANSWER = "strata:result";
const OBJECTIVE = "strata";
/** The game refuses a longer script event. */
const LONGEST_MESSAGE = 2048;

/** JSON with one byte to a character, since the game may count a message's length in either. */
function asciiJson(value: object): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escaped);
}

/** Gathers what becomes of one request, and answers it. */
export class Answer implements Listener {
  /** The summary that answers a request for the selection. */
  selection?: object;
  private readonly messages: string[] = [];
  private edit?: EditResult;
  private isPutOff = false;

  /** A command block cannot hear an event, so it is `scored`: 0 while it waits, and then 1 or -1. */
  constructor(
    private readonly id: string,
    private readonly scored: boolean,
  ) {
    this.score(0);
  }

  told(line: string): void {
    this.messages.push(line);
  }

  edited(result: EditResult): void {
    this.edit = result;
  }

  putOff(): void {
    this.isPutOff = true;
  }

  /** Sends a part of the answer that would not fit in the result. */
  sendAhead(event: string, part: object): void {
    system.sendScriptEvent(event, asciiJson({ id: this.id, ...part }));
  }

  ended(worked: boolean): void {
    const ok = worked && !this.isPutOff;
    const { id, messages, edit, selection } = this;
    let text = asciiJson({ id, ok, messages, edit, selection });
    while (text.length > LONGEST_MESSAGE && messages.pop() !== undefined)
      text = asciiJson({ id, ok, messages, edit, selection, cut: true });
    this.score(ok ? 1 : -1);
    guarded("Could not answer a script event", () => system.sendScriptEvent(ANSWER, text));
  }

  private score(value: number): void {
    if (!this.scored) return;
    guarded("Could not set a score", () => {
      const { scoreboard } = world;
      (scoreboard.getObjective(OBJECTIVE) ?? scoreboard.addObjective(OBJECTIVE)).setScore(this.id, value);
    });
  }
}
