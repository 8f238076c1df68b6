/** A first surprise counts for at most this many milliseconds. */
const FIRST_SURPRISE_MS = 7;

/**
 * The longest of some recent times, which work keeps a reserve for. One that stands far above all the others may have
 * been a pause of the whole game, so it counts in full only once another like it has come.
 */
export class RecentWorst {
  milliseconds = 0;
  private longest = 0;

  /** `memory` is the share of a time that is remembered after each other. */
  constructor(private readonly memory: number) {}

  note(milliseconds: number): void {
    const { longest, memory } = this;
    const believed = Math.min(milliseconds, Math.max(longest, this.milliseconds + FIRST_SURPRISE_MS));
    this.milliseconds = Math.max(believed, this.milliseconds * memory);
    this.longest = Math.max(milliseconds, longest * memory);
  }
}
