import { keyOf, type Vec } from "../../engine/world/box";
import { canonical, listItems } from "../../engine/world/items";
import { cellOfKey, columnOf, falls, holdingUp, neededBy } from "../cells";
import { type Excuses } from "../excuses";
import { type Breach, expectCell, listed } from "../failure";
import { type Outcome, type Recorder } from "../recorder";
import { namedIn, saysSandFell } from "../replies";
import { type Contents, type Difference, isCounted, type Snapshot } from "../snapshot";

/** A block with its text, but without its items. */
function lookOf({ cell, data }: Contents): string {
  return canonical([cell, data?.frontText, data?.backText]);
}

function stacksOf({ data }: Contents): string[] {
  return listItems(data?.items).map(({ typeId, amount }) => `${typeId} ${amount}`);
}

/** Holds a world in which a griefer has been repaired against its twin, in which only the others have worked. */
export class RepairedWorld {
  /** What each cell held before the griefer first changed it. */
  private readonly griefed = new Map<string, Contents>();
  /** The cells in which others' work met the griefer's, or went otherwise than in the twin. */
  private readonly contested = new Set<string>();
  /** What the others have put into cells that the griefer has not changed since. */
  private readonly work = new Map<string, Difference>();
  private readonly sandColumns = new Set<string>();

  /** `hanging` is the sand that hung over air at the start, which nothing can put back. */
  constructor(
    private readonly excuses: Excuses,
    private readonly hanging: Vec[],
  ) {}

  get isContested(): boolean {
    return this.contested.size > 0;
  }

  noteGriefer({ differences, worked }: Outcome): void {
    this.noteSand(differences);
    for (const { at, before } of differences) if (!this.griefed.has(keyOf(at))) this.griefed.set(keyOf(at), before);
    for (const at of [...differences.map(({ at }) => at), ...worked]) this.work.delete(keyOf(at));
  }

  noteOther(real: Outcome, twin: Outcome): void {
    const told = ({ differences }: Outcome): string[] => differences.map((each) => canonical(each));
    const [here, there] = [new Set(told(real)), new Set(told(twin))];
    const differences = [...real.differences, ...twin.differences];
    this.noteSand(differences);
    for (const each of differences)
      if (!here.has(canonical(each)) || !there.has(canonical(each))) this.contested.add(keyOf(each.at));
    const edited = real.step.kind === "edit" ? [cellOfKey(real.step.lines[0].replace(/^\S+ /, ""))] : [];
    const cells = [...real.differences.map(({ at }) => at), ...real.worked, ...edited];
    for (const key of [...cells.map(keyOf), ...holdingUp(real.after, cells)])
      if (this.griefed.has(key)) this.contested.add(key);
    for (const each of real.differences) this.work.set(keyOf(each.at), each);
  }

  check(repair: Outcome, { game }: Recorder, twin: Snapshot): Breach[] {
    const fallen = new Set(saysSandFell(repair.chat) ? this.hanging.map(keyOf).map(columnOf) : []);
    const counted = twin.differences(repair.after).filter(isCounted);
    const differences = this.excuses.without("fell", counted, ({ at }) => fallen.has(columnOf(keyOf(at))));
    const tied = this.tiedCells(differences, twin, repair.after);
    const wrong = this.excuses.without("contested", differences, ({ at }) => tied.has(keyOf(at)));
    if (wrong.length > 0) {
      const details = ["The world differs:", ...listed(wrong, ["should be", "is"])];
      return [{ invariant: "repair", details, proof: expectCell(game, twin, wrong) }];
    }
    const left = differences.filter(({ at, before, after }) => {
      const old = this.griefed.get(keyOf(at));
      return old && lookOf(old) !== lookOf(after) && lookOf(before) !== lookOf(after);
    });
    const named = namedIn(repair.chat);
    if (left.length <= named) return this.takenWork(repair);
    const details = [`The reply names ${named} blocks, but ${left.length} stay.`, ...listed(left, ["should be", "is"])];
    return [{ invariant: "kept", details }];
  }

  private takenWork({ differences, chat }: Outcome): Breach[] {
    const lost = differences.filter(({ at, before, after }) => {
      const work = this.work.get(keyOf(at));
      if (!work || (falls(after) && saysSandFell(chat))) return false;
      const added = stacksOf(work.after).filter((stack) => !stacksOf(work.before).includes(stack));
      const isTaken = added.some((stack) => stacksOf(before).includes(stack) && !stacksOf(after).includes(stack));
      return isTaken || lookOf(before) !== lookOf(after);
    });
    return lost.length > 0 ? [{ invariant: "repair-keeps", details: listed(lost, ["another made it", "it is"]) }] : [];
  }

  private noteSand(differences: Difference[]): void {
    for (const { at, before, after } of differences)
      if (falls(before) || falls(after)) this.sandColumns.add(columnOf(keyOf(at)));
  }

  /** The contested cells, and those that differ because they hold up such a cell, need one, or share its sand. */
  private tiedCells(differences: Difference[], twin: Snapshot, found: Snapshot): Set<string> {
    const tied = new Set(this.contested);
    const differing = new Set(differences.map(({ at }) => keyOf(at)));
    for (let known = -1; known < tied.size;) {
      known = tied.size;
      const columns = new Set([...tied].map(columnOf).filter((column) => this.sandColumns.has(column)));
      for (const key of holdingUp(found, [...tied].map(cellOfKey))) if (differing.has(key)) tied.add(key);
      for (const { at } of differences) {
        const needed = neededBy(twin, at);
        if (columns.has(columnOf(keyOf(at))) || needed.some((next) => tied.has(keyOf(next)))) tied.add(keyOf(at));
      }
    }
    return tied;
  }
}
