import { type Game } from "../../engine";
import { keyOf } from "../../engine/world/box";
import { permutationOf } from "../../engine/world/palette";
import { isSignMark } from "../../support/marks";
import { type Breach, expectCell, listed } from "../failure";
import { type Outcome } from "../recorder";
import { saysSandFell } from "../replies";
import { usesForce, VISITOR } from "../sequence";

/** Watches work by hand for as long as no edit has touched it. Until then only `force` may take it away. */
export class HandWork {
  private readonly marks = new Set<string>();
  private readonly cells = new Set<string>();

  constructor(private readonly game: Game) {}

  check(outcome: Outcome): Breach[] {
    const mustKeep = outcome.step.kind === "history" && !usesForce(outcome.step);
    const breaches = mustKeep ? [...this.removedMarks(outcome), ...this.overwrittenCells(outcome)] : [];
    this.forgetTouched(outcome);
    this.watchNew(outcome);
    return breaches;
  }

  private removedMarks({ chat, before, after }: Outcome): Breach[] {
    const withoutNames = chat.join(" ").replace(/\(.*?\)/g, "");
    if (
      /\b(took|taken|removed)\b[^.]*\b(container|sign|item)|\b(container|sign|item)[^.]*\b(taken|removed|went)\b/i.test(
        withoutNames,
      )
    )
      return [];
    return [...this.marks]
      .filter((mark) => !after.marks.has(mark))
      .map((mark) => {
        const place = keyOf(before.placesOf(mark)[0]);
        return {
          invariant: "removed",
          details: [`"${mark}" was put in by hand at ${place}, and is gone without a word.`],
          proof: isSignMark(mark)
            ? [`@text ${place}`, `@expect ${mark}`]
            : [`@items ${place}`, `@expect ${mark.split(" ")[0]}`],
        };
      });
  }

  /** Sand may fall into a hole that was dug by hand, or from under a torch. */
  private overwrittenCells({ chat, before, differences }: Outcome): Breach[] {
    const lost = differences.filter(({ at, after }) => this.cells.has(keyOf(at)) && !permutationOf(after.cell).falls);
    if (lost.length === 0 || saysSandFell(chat)) return [];
    const details = listed(lost, ["by hand it was", "and now it is"]);
    return [{ invariant: "overwritten", details, proof: expectCell(this.game, before, lost) }];
  }

  private forgetTouched({ step, before, after, differences }: Outcome): void {
    for (const { at } of differences) this.cells.delete(keyOf(at));
    // Another hand may have put the same block there again, which shows as no difference.
    if (step.actor !== VISITOR) for (const at of step.cells ?? []) this.cells.delete(keyOf(at));
    if (usesForce(step) || step.kind === "together") this.cells.clear();
    for (const mark of this.marks) {
      if (before.placesOf(mark).map(keyOf).join() !== after.placesOf(mark).map(keyOf).join()) this.marks.delete(mark);
    }
  }

  private watchNew({ step, after, differences, put }: Outcome): void {
    if (step.kind !== "hand") return;
    for (const mark of put) if (after.marks.has(mark)) this.marks.add(mark);
    if (step.actor !== VISITOR) return;
    const worked = new Set(step.cells?.map(keyOf));
    for (const { at, after } of differences) {
      if (worked.has(keyOf(at)) && !permutationOf(after.cell).falls) this.cells.add(keyOf(at));
    }
  }
}
