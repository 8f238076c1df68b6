/** An editing command as the judge plays it. It must make one edit, and answer with the number of blocks changed. */
export interface PlayedCommand {
  /** How often it is drawn. `/set` has 12. */
  weight: number;
  /** Where it works: on a selected box of up to 5 blocks a side, or around a player who stands anywhere or in a liquid. */
  on: "selection" | "spot" | "liquid";
  /** What is typed. `PATTERN`, `MASK`, `DIRECTION` and a range such as `1..3` are drawn anew each time. */
  line: string;
  /** Lines that come first, with the same words drawn. */
  setUp?: string[];
  /** The most copies that it makes of each selected container and sign. */
  copies?: number;
}
