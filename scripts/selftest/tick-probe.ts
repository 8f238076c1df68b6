import { system } from "@minecraft/server";
import { ANSWERS } from "../text/selftest";

const TIMED_TICKS = 60;
/** Ticks that differ by no more than this many milliseconds count as even. */
const EVEN_SPREAD = 6;

/** Whether ticks in which the self-test does nothing are equally long. */
export async function timeTicks(): Promise<string> {
  const lengths: number[] = [];
  await system.waitTicks(1);
  for (let last = Date.now(); lengths.length < TIMED_TICKS; last += lengths.at(-1)!) {
    await system.waitTicks(1);
    lengths.push(Date.now() - last);
  }
  const [least, most] = [Math.min(...lengths), Math.max(...lengths)];
  return ANSWERS.ticks(most - least <= EVEN_SPREAD, least, most);
}
