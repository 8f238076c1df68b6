import { type Box, contains, keyOf } from "../../engine/world/box";
import { isSignMark, markOfStack } from "../../support/marks";
import { type Excuse } from "../excuses";
import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { isEntityMark, type Snapshot } from "../snapshot";
import { type Knowledge } from "./check";

interface Account {
  /** How many there may be: one, and one more for each copy. */
  allowed: number;
  /** How many have left the blocks as items, in a hand or on the ground. */
  loose: number;
  /** Why it need not come back. */
  excuse?: Excuse;
  /** The cells that it has left, in whose entries the history may hold it. */
  left: Set<string>;
  lastSeen: string;
}

/** Follows every mark, to say which are doubled and which are missing. */
export class MarkCount {
  private readonly accounts = new Map<string, Account>();
  /** The marks on each clipboard, and those of them that a cut took and that have not been pasted yet. */
  private readonly clipboards = new Map<string, { marks: string[]; cut: string[] }>();
  private sought = new Set<string>();

  constructor(
    private readonly knowledge: Knowledge,
    scene: Snapshot,
  ) {
    for (const [mark, [at]] of scene.marks) this.open(mark, `at ${keyOf(at)} in the scene`);
  }

  check(outcome: Outcome): Breach[] {
    for (const mark of outcome.put) this.open(mark, `when it was put in, during "${outcome.step.name}"`);
    this.allowCopies(outcome);
    for (const mark of [...outcome.taken, ...outcome.drops.map(markOfStack)]) {
      const account = this.accounts.get(mark ?? "");
      if (account) account.loose++;
    }
    this.noteAbsences(outcome);
    for (const mark of outcome.after.marks.keys()) this.sought.delete(mark);
    return [...this.accounts].flatMap(([mark, account]) => this.doubled(mark, account, outcome));
  }

  /** From now on, each mark that is not in the world has to be seen there once more. */
  startSearch(world: Snapshot): void {
    this.sought = new Set([...this.accounts.keys()].filter((mark) => !world.marks.has(mark)));
  }

  /** The sought marks that a command must be able to bring back, each with where it was last seen. */
  stillMissing(): Map<string, string> {
    const missing = new Map<string, string>();
    for (const mark of this.sought) {
      const { excuse, lastSeen } = this.accounts.get(mark)!;
      if (excuse) this.knowledge.excuses.use(excuse);
      else missing.set(mark, lastSeen);
    }
    return missing;
  }

  private open(mark: string, lastSeen: string): void {
    this.accounts.set(mark, { allowed: 1, loose: 0, left: new Set(), lastSeen });
  }

  private allowCopies({ step, before, after, chat }: Outcome): void {
    const { actor, copies, pastes = 0, stacks } = step;
    const hasEntities = step.lines.some((line) => /\bentities\b/.test(line));
    const marksIn = (box: Box): string[] =>
      [...before.marks]
        .filter(([mark]) => hasEntities || !isEntityMark(mark))
        .flatMap(([mark, places]) => places.filter((at) => contains(box, at)).map(() => mark));
    const allow = (marks: string[], times: number): void => {
      for (const account of marks.flatMap((mark) => this.accounts.get(mark) ?? [])) account.allowed += times;
    };
    if (copies && chat.some((reply) => /^(Copied|Cut:)/.test(reply))) {
      const marks = marksIn(copies);
      const gone = (mark: string): number => before.placesOf(mark).length - after.placesOf(mark).length;
      const cut = step.name === "cut" ? [...new Set(marks)].filter((mark) => gone(mark) > 0) : [];
      this.clipboards.set(actor, { marks, cut: cut.flatMap((mark) => Array<string>(gone(mark)).fill(mark)) });
    }
    const clipboard = this.clipboards.get(actor);
    if (clipboard && pastes > 0) {
      allow(clipboard.marks, pastes);
      allow(
        clipboard.cut.splice(0).filter(() => step.name === "paste"),
        -1,
      );
    }
    if (stacks) allow(marksIn(stacks.box), stacks.times);
  }

  private noteAbsences({ step, before, after, put, taken, marksAtRisk }: Outcome): void {
    const { erased } = this.knowledge.ledger.latest;
    this.knowledge.excuses.use("crash", marksAtRisk.length);
    for (const [mark, account] of this.accounts) {
      const [was, is] = [before.placesOf(mark), after.placesOf(mark)];
      const hasDwindled = is.length < was.length + Number(put.includes(mark));
      for (const key of was.map(keyOf)) if (!is.map(keyOf).includes(key)) account.left.add(key);
      const isErased = erased.some(
        ({ cells, marks }) => marks.has(mark) || [...account.left].some((key) => cells.has(key)),
      );
      if (is.length > 0 && account.excuse === "erased") account.excuse = undefined;
      if (is.length === 0 && isErased) account.excuse ??= "erased";
      if (taken.includes(mark) || (step.kind === "hand" && hasDwindled)) account.excuse = "taken-by-hand";
      if (marksAtRisk.includes(mark)) Object.assign(account, { excuse: "crash", allowed: account.allowed + 1 });
      if (was.length > 0 && is.length === 0)
        account.lastSeen = `at ${keyOf(was[0])}, before ${step.actor}'s "${step.name}"`;
    }
  }

  private doubled(mark: string, account: Account, outcome: Outcome): Breach[] {
    const [{ allowed, loose }, places] = [account, outcome.after.placesOf(mark).map(keyOf)];
    if (places.length + loose <= allowed) return [];
    const where = [...places.map((place) => `at ${place}`), ...(loose > 0 ? [`${loose} taken or dropped`] : [])];
    return [
      {
        invariant: "doubled",
        details: [`There may be ${allowed} of "${mark}", but there are ${places.length + loose}: ${where.join(", ")}.`],
        proof: isEntityMark(mark) ? [] : places.map((place) => `${isSignMark(mark) ? "@text" : "@items"} ${place}`),
      },
    ];
  }
}
