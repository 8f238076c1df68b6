import type { Vector3 } from "@minecraft/server";
import type { SignText } from "../../hands/holdings";

/*
 * A repair moves items apart from its blocks, so that it can be undone wherever they have got to. Its *ledger* lists what
 * it *puts* into containers, and what it *takes* from the ground, from players and from containers. Whatever is out of the
 * world, the repair holds: the takes while it is applied, and the puts while it is undone.
 */

/** Some items of one print that a repair moves into or out of one place. */
export interface Transfer {
  readonly print: string;
  /** How many. For a take that is still `due`, how many are wanted. */
  amount: number;
  /** How many of them the repair holds. */
  held: number;
  /** A container, a place on the `ground`, or where to leave the items of a `player` who is not there. */
  readonly cell: Vector3;
  readonly slot?: number;
  readonly ground?: true;
  /** A player's id. */
  readonly player?: string;
  /** The player is to give them up when they next join. */
  due?: true;
  /** For a put: the player who had taken the items. */
  readonly thief?: string;
  /** For a put: how many found no room, so that nothing has been taken for them. */
  unclaimed?: number;
}

/** One side of a ledger. */
export interface Transfers {
  lines: Transfer[];
  /** The structures with the stacks that it holds, but for those that are no more than their type. */
  vault: string[];
}

/** What a repair has done besides its blocks, as it is saved. */
export interface Ledger {
  /** The changes that it took back: for each page, runs of lines, as the first and the length of each. */
  readonly changes: Record<string, number[]>;
  readonly puts: Transfers;
  readonly takes: Transfers;
  /** Each sign's text while the repair is undone, and while it is applied. */
  readonly signs: [cell: Vector3, undone: SignText, applied: SignText][];
  /** The same for the names of blocks that stay, and only get other states or water. */
  readonly states: [cell: Vector3, undone: string, applied: string][];
}

/** Rising numbers as runs. */
export function toRuns(numbers: readonly number[]): number[] {
  const runs: number[] = [];
  for (const number of numbers) {
    if (runs.length > 0 && runs.at(-2)! + runs.at(-1)! === number) runs[runs.length - 1]++;
    else runs.push(number, 1);
  }
  return runs;
}

/** The numbers of some runs. */
export function fromRuns(runs: readonly number[]): number[] {
  const numbers: number[] = [];
  for (let at = 0; at < runs.length; at += 2)
    for (let step = 0; step < runs[at + 1]; step++) numbers.push(runs[at] + step);
  return numbers;
}
