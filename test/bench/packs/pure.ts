// Work that never calls the game, so that its cost is all script time.
import { system } from "@minecraft/server";
import { CompoundBlockVolume } from "bedrock-strata";

const WORK: Record<string, () => boolean> = {
  // A twentieth of the reference loop, which is short enough to run between ticks.
  "bench:loop"() {
    let s = 0;
    for (let i = 0; i < 50_000; i++) s += i & 1;
    return s === 25_000;
  },
  "bench:compound"() {
    const compound = new CompoundBlockVolume();
    for (let i = 0; i < 5000; i++) {
      const cell = { x: (i % 50) * 2, y: Math.floor(i / 2500) * 3, z: (Math.floor(i / 50) % 50) * 2 };
      compound.pushVolume({ volume: { from: cell, to: cell } });
    }
    let count = 0;
    for (const cell of compound.getBlockLocationIterator()) if (cell.x % 2 === 0) count++;
    return count === 5000;
  },
};

system.afterEvents.scriptEventReceive.subscribe(({ id }) => {
  if (!WORK[id]()) throw new Error(`${id} gave a wrong result`);
});
