import { type Box } from "../engine/world/box";
import { shortName } from "../engine/world/names";
import { RepairedWorld } from "./checks/repaired-world";
import { Excuses } from "./excuses";
import { type Breach, type Invariant, listed } from "./failure";
import { type Outcome, type Recorder } from "./recorder";
import { doubledIn, repairedIn, saysSandFell } from "./replies";
import { hangingIn } from "./scene";
import { RESCUER, type Step, VISITOR } from "./sequence";
import { isCounted, itemsIn } from "./snapshot";

type Items = Map<string, number>;

/** The items of which there are more in one count than in another. */
function surplus(more: Items, fewer: Items): [name: string, amount: number][] {
  return [...more].flatMap(([name, amount]) => {
    const extra = amount - (fewer.get(name) ?? 0);
    return extra > 0 ? [[name, extra] as [string, number]] : [];
  });
}

function totalOf(items: [string, number][]): number {
  return items.reduce((sum, [, amount]) => sum + amount, 0);
}

/** Plays a world in which the visitor griefs beside a twin in which they do nothing, and judges their repair. */
export class GrieferJudge {
  readonly excuses = new Excuses();
  private readonly world: RepairedWorld;
  /** The items and blocks that the griefer has put into the world, which the twin never had. */
  private readonly brought: Items = new Map();

  constructor(
    private readonly real: Recorder,
    private readonly twin: Recorder,
    area: Box,
    private readonly report: (step: string, breaches: Breach[]) => void,
  ) {
    this.world = new RepairedWorld(this.excuses, hangingIn(real.game, area));
  }

  play(step: Step): void {
    const outcome = this.real.play(step);
    if (step.actor !== VISITOR) return this.world.noteOther(outcome, this.twin.play(step));
    this.world.noteGriefer(outcome);
    for (const [action, ...words] of step.lines.map((line) => line.split(" "))) {
      // A falling block that was placed may break and drop as it lands.
      if (action === "@place" && /^(sand|gravel|anvil)$/.test(words[3])) words.push("1");
      // A sign that was placed for free gives its item when it is mined.
      else if (action === "@place" && words[3].startsWith("wall_sign") && step.lines.includes("@mode creative"))
        words.push("oak_sign", "1");
      else if (action !== "@chest" && action !== "@give") continue;
      const [name, amount] = [shortName(words.at(-2)!), Number(words.at(-1))];
      this.brought.set(name, (this.brought.get(name) ?? 0) + amount);
    }
  }

  /** Repairs the griefer, who may have left, and then repairs again, undoes and redoes. */
  repair(hasLeft: boolean): void {
    const { real, twin } = this;
    real.scenario.push("", "# From here on, the griefer is repaired.");
    const before = itemsIn(real.game);
    const away = hasLeft ? [`@as ${VISITOR}`, "@leave", `@as ${RESCUER}`, "@tp 900 64 900", "@restart"] : [];
    const repair = this.command(`/repair ${VISITOR}`, away, hasLeft ? [`@as ${VISITOR}`, "@idle"] : []);
    const after = itemsIn(real.game);
    this.report("repair", [
      ...this.world.check(repair, real, twin.world),
      ...this.wrongCount(repair),
      ...this.wrongItems(repair, before, after),
    ]);
    if (repairedIn(repair.chat) !== undefined) {
      const again = this.command(`/repair ${VISITOR}`);
      const details = [...again.chat, ...listed(again.differences)];
      if (repairedIn(again.chat) !== undefined) return this.report("repair", [{ invariant: "repair-once", details }]);
      this.expectSame("undo-last", this.command("/undo"), repair, before);
      this.expectSame("redo-all", this.command("/redo"), again, after);
    }
    const details = real.game.logs.filter(({ level }) => level !== "log" && level !== "info").map(({ text }) => text);
    if (details.length > 0) this.report("repair", [{ invariant: "error", details }]);
  }

  private command(line: string, first: string[] = [], last: string[] = []): Outcome {
    return this.real.play({
      kind: "history",
      actor: RESCUER,
      name: line,
      lines: [...first, line, ...last, `@as ${RESCUER}`],
    });
  }

  private wrongCount({ chat, differences }: Outcome): Breach[] {
    // Items and text that go back into a block that stays are counted apart, or as changes.
    const [said, changed] = [
      repairedIn(chat) ?? 0,
      differences.filter(({ before, after }) => before.cell !== after.cell),
    ];
    if (said >= changed.length && said <= differences.length) return [];
    return [{ invariant: "count", details: [`The reply counts ${said} blocks.`, ...listed(differences)] }];
  }

  private wrongItems({ chat }: Outcome, before: Items, after: Items): Breach[] {
    const twin = itemsIn(this.twin.game);
    const made = surplus(after, before);
    // Where work is contested, others may have spilled or dropped what they would not have in the twin.
    const more = this.world.isContested ? made : surplus(after, twin);
    const extra = this.world.isContested ? more : surplus(new Map(more), this.brought);
    this.excuses.use("brought", totalOf(more) - totalOf(extra));
    if (totalOf(extra) > doubledIn(chat)) return [{ invariant: "doubled", details: [`Too many: ${extra.join("; ")}`] }];
    const missing = this.world.isContested ? [] : surplus(twin, after);
    return missing.length > 0 ? [{ invariant: "lost", details: [`Too few: ${missing.join("; ")}`] }] : [];
  }

  /** Checks that a step gives the world from before an earlier one, with some items. */
  private expectSame(invariant: Invariant, { step, after, chat }: Outcome, earlier: Outcome, items: Items): void {
    if (saysSandFell(chat)) return this.excuses.use("fell");
    const now = itemsIn(this.real.game);
    const details = [
      ...listed(earlier.before.differences(after).filter(isCounted), ["should be", "is"]),
      ...surplus(now, items).map(([name, amount]) => `${amount} ${name} too many`),
      ...surplus(items, now).map(([name, amount]) => `${amount} ${name} too few`),
    ];
    if (details.length > 0) this.report(step.name, [{ invariant, details }]);
  }
}
