import { keyOf } from "../engine/world/box";
import { type Drop } from "../engine/world/level";
import { permutationOf } from "../engine/world/palette";
import { falls } from "./cells";
import { type Invariant } from "./failure";
import { type Ledger } from "./ledger";
import { type Outcome } from "./recorder";
import { type Step } from "./sequence";
import { type Contents, type Difference } from "./snapshot";

/** One thing that a check finds wrong. */
export interface Suspect {
  invariant: Invariant;
  cell?: Difference;
  mark?: string;
  drop?: Drop;
  reply?: string;
}

interface KnownFault {
  name: string;
  breaks: Invariant[];
  explains(suspect: Suspect, outcome: Outcome, ledger: Ledger): boolean;
}

function nameOf({ cell }: Contents): string {
  return permutationOf(cell).name;
}

function isCutShort({ lines }: Step): boolean {
  return lines.some((line) => /^@(restart|crash)/.test(line));
}

/** Faults of the pack that are yet to be mended. Whoever mends one deletes its item here. */
export const KNOWN_FAULTS: KnownFault[] = [
  {
    // The game breaks a block whose rules the pack does not know while that is being written.
    name: "unknown-support-drops",
    breaks: ["drops"],
    explains: ({ drop }) => /:(vine|scaffolding|waterlily)$/.test(drop?.typeId ?? ""),
  },
  {
    // An interrupted edit leaves stone under its sand, which a redo does not bring back.
    name: "interruption-leaves-stone",
    breaks: ["redo-all"],
    explains: ({ cell }, _, { entries }) =>
      !!cell &&
      [cell.before, cell.after].some((contents) => nameOf(contents) === "stone" || falls(contents)) &&
      [...entries.values()].some(({ step, cells }) => isCutShort(step) && cells.has(keyOf(cell.at))),
  },
];
