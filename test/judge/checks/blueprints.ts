import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { isOperator } from "../sequence";
import { type Knowledge } from "./check";

/** Checks that an operator's deleted blueprint comes back as it was, whatever builders do meanwhile. */
export class Blueprints {
  /** The number of blocks with which an operator last saved each blueprint. */
  private readonly saved = new Map<string, string>();

  constructor(private readonly knowledge: Knowledge) {}

  check(outcome: Outcome): Breach[] {
    const { step, chat } = outcome;
    if (!isOperator(step.actor)) return [];
    for (const [, name, size] of chat.join("\n").matchAll(/^Saved the blueprint (\w+) \((.*?)\)/gm))
      this.saved.set(name, size);
    const name = /^\/blueprint restore (\w+)/.exec(step.lines[0])?.[1];
    if (name === undefined || !this.saved.has(name)) return [];
    const reply = `Loaded ${name} into your clipboard (${this.saved.get(name)})`;
    if (chat.some((text) => text.includes(reply))) return [];
    return [{ invariant: "blueprint", details: [`No reply is "${reply}".`], proof: [`@expect ${reply}`] }];
  }
}
