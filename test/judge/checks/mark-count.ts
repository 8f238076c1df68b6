import { type Box, contains, keyOf } from "../../engine/world/box";
import { isSignMark, markOfStack } from "../../support/marks";
import { type Breach } from "../failure";
import { type Outcome } from "../recorder";
import { OPERATORS } from "../sequence";
import { type Snapshot } from "../snapshot";

interface Account {
  /** How many there may be: one, and one more for each copy. */
  allowed: number;
  /** How many have left the blocks as items, in a hand or on the ground. */
  loose: number;
  isDestroyedByHand: boolean;
  /** Whether the history that held it may have been erased or have aged out. */
  mayBeErased: boolean;
  lastSeen: string;
}

/** Follows every mark, to say which are doubled and which are missing. */
export class MarkCount {
  private readonly accounts = new Map<string, Account>();
  private readonly clipboards = new Map<string, string[]>();
  private isStorageLimited = false;

  constructor(scene: Snapshot) {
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
    return [...this.accounts].flatMap(([mark, account]) => doubled(mark, account, outcome.after));
  }

  /** The marks that a command must be able to bring back, each with where it was last seen. */
  missingFrom(world: Snapshot): Map<string, string> {
    const missing = [...this.accounts].filter(
      ([mark, { isDestroyedByHand, mayBeErased }]) => !world.marks.has(mark) && !isDestroyedByHand && !mayBeErased,
    );
    return new Map(missing.map(([mark, { lastSeen }]) => [mark, lastSeen]));
  }

  private open(mark: string, lastSeen: string): void {
    this.accounts.set(mark, { allowed: 1, loose: 0, isDestroyedByHand: false, mayBeErased: false, lastSeen });
  }

  private allowCopies({ step, before, chat }: Outcome): void {
    const { actor, copies, pastes = 0, stacks } = step;
    if (copies && chat.some((reply) => /^(Copied|Cut:)/.test(reply)))
      this.clipboards.set(actor, marksIn(before, copies));
    const allow = (marks: string[], times: number): void => {
      for (const account of marks.flatMap((mark) => this.accounts.get(mark) ?? [])) account.allowed += times;
    };
    allow(this.clipboards.get(actor) ?? [], pastes);
    if (stacks) allow(marksIn(before, stacks.box), stacks.times);
  }

  private noteAbsences({ step, before, after, put, taken }: Outcome): void {
    this.isStorageLimited ||= step.name === "limits stored";
    const erases = this.isStorageLimited || (step.name === "clearhistory" && OPERATORS.includes(step.actor));
    for (const [mark, account] of this.accounts) {
      const [was, is] = [before.placesOf(mark), after.placesOf(mark)];
      const hasDwindled = is.length < was.length + Number(put.includes(mark));
      account.isDestroyedByHand ||= taken.includes(mark) || (step.kind === "hand" && hasDwindled);
      account.mayBeErased = is.length === 0 && (account.mayBeErased || erases);
      if (was.length > 0 && is.length === 0)
        account.lastSeen = `at ${keyOf(was[0])}, before ${step.actor}'s "${step.name}"`;
    }
  }
}

function marksIn(world: Snapshot, box: Box): string[] {
  return [...world.marks].flatMap(([mark, places]) => places.filter((at) => contains(box, at)).map(() => mark));
}

function doubled(mark: string, { allowed, loose }: Account, world: Snapshot): Breach[] {
  const places = world.placesOf(mark).map(keyOf);
  if (places.length + loose <= allowed) return [];
  const where = [...places.map((place) => `at ${place}`), ...(loose > 0 ? [`${loose} taken or dropped`] : [])];
  return [
    {
      invariant: "doubled",
      details: [`There may be ${allowed} of "${mark}", but there are ${places.length + loose}: ${where.join(", ")}.`],
      proof: places.map((place) => `${isSignMark(mark) ? "@text" : "@items"} ${place}`),
    },
  ];
}
