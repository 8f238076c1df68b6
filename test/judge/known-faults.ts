import { keyOf } from "../engine/world/box";
import { type Drop } from "../engine/world/level";
import { permutationOf } from "../engine/world/palette";
import { falls, isContainerOrSign } from "./cells";
import { type Invariant } from "./failure";
import { type Entry, isInForce, type Ledger } from "./ledger";
import { type Outcome } from "./recorder";
import { isOperator, type Step } from "./sequence";
import { type Contents, type Difference, isEntityMark } from "./snapshot";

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

function entriesWith(mark: string, { entries }: Ledger): Entry[] {
  return [...entries.values()].filter(({ marks }) => marks.has(mark));
}

/** Faults of the pack that are yet to be mended. Whoever mends one deletes its item here. */
export const KNOWN_FAULTS: KnownFault[] = [
  {
    // The first paste of a cut is a copy, so the cut's undo brings back what the paste still shows.
    name: "cut-and-paste-doubles",
    breaks: ["doubled"],
    explains: ({ mark = "" }, { step }, ledger) => {
      const cuts = entriesWith(mark, ledger).filter(({ name }) => name === "cut");
      return step.kind !== "edit" && cuts.some((cut) => ledger.outcomes[cut.time]?.step.name === "paste");
    },
  },
  {
    // A turned move copies a sign, so its undo restores one and keeps the other.
    name: "turned-move-doubles",
    breaks: ["doubled"],
    explains: ({ mark = "" }, { step }, ledger) =>
      step.kind !== "edit" && entriesWith(mark, ledger).some((entry) => entry.step.name === "turned move"),
  },
  {
    // For the same reason it refuses whatever may hold items.
    name: "turned-move-refuses-containers",
    breaks: ["error"],
    explains: ({ reply = "" }) => reply.includes("which an undo of a turned move could double"),
  },
  {
    // An edit copies and deletes an entity, so it loses track of one that another edit has taken since.
    name: "entity-loses-identity",
    breaks: ["doubled", "undo-all", "redo-all", "undo-last"],
    explains: ({ mark = "" }, _, ledger) =>
      isEntityMark(mark) && entriesWith(mark, ledger).filter(({ isEdit }) => isEdit).length > 1,
  },
  {
    // A reply counts blocks, and says nothing of entities.
    name: "entities-uncounted",
    breaks: ["count"],
    explains: ({ mark = "" }) => isEntityMark(mark),
  },
  {
    // `/restore` overrules an operator's rollback within a selection.
    name: "builder-restores-rollback",
    breaks: ["rights"],
    explains: ({ cell }, { step }) => !!cell && step.name === "restore",
  },
  {
    // A builder's second save under the name of a deleted blueprint erases that one.
    name: "builder-erases-blueprint",
    breaks: ["blueprint"],
    explains: (_, { step }, { outcomes }) => {
      const save = step.lines[0].replace("restore", "save");
      return outcomes.some(({ step }) => !isOperator(step.actor) && step.lines.includes(save));
    },
  },
  {
    // A rollback within a selection leaves a moved container where it is, and does not say so.
    name: "rollback-omits-moved-container",
    breaks: ["kept"],
    explains: ({ cell }, { step }, ledger) =>
      !!cell &&
      [cell.before, cell.after].some(isContainerOrSign) &&
      ledger.reachedBy(step).some(({ name, cells }) => name.startsWith("move") && cells.has(keyOf(cell.at))),
  },
  {
    // The redo of a move leaves a container without a word, if the move that had brought it there is still undone.
    name: "redo-omits-moved-container",
    breaks: ["kept"],
    explains: ({ cell }, _, { entries, worked }) => {
      if (!cell || ![cell.before, cell.after].some(isContainerOrSign)) return false;
      const moves = [...entries.values()].filter(({ name }) => name.startsWith("move"));
      return moves.some(
        (later) =>
          worked.includes(later) &&
          isInForce(later.state) &&
          moves.some(
            ({ id, state, cells }) =>
              id < later.id && !isInForce(state) && [...cells].some((key) => later.cells.has(key)),
          ),
      );
    },
  },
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
  {
    // `/restore` and `/revert` take the number of a single stroke of a drag, which `/history` does not list.
    name: "stroke-leaves-its-drag",
    breaks: ["undo-all", "redo-all"],
    explains: ({ cell }, _, { entries }) =>
      !!cell &&
      [...entries.values()].some(({ name, cells }) => {
        const id = /^(?:restore|revert) #(\d+)/.exec(name)?.[1];
        return id !== undefined && !entries.has(Number(id)) && cells.has(keyOf(cell.at));
      }),
  },
];
