import { type Game } from "../../engine";
import { type ExcusedCells } from "../excused-cells";
import { type Excuses } from "../excuses";
import { type Breach } from "../failure";
import { type Ledger } from "../ledger";
import { type Outcome } from "../recorder";

/** What the judge knows of a sequence so far, the step that is being checked included. */
export interface Knowledge {
  game: Game;
  ledger: Ledger;
  excused: ExcusedCells;
  excuses: Excuses;
}

/** Looks at each step in turn. */
export interface Check {
  check(outcome: Outcome): Breach[];
}
