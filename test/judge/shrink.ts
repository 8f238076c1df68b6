import { Game } from "../engine";
import { keyOf } from "../engine/world/box";
import { type Failure } from "./failure";
import { isPossible } from "./possible";
import { playLine } from "./real-places";
import { replay } from "./run";
import { hangingIn, unheldIn } from "./scene";
import { type Sequence } from "./sequence";

/** Takes out steps and lines of the scene for as long as the same invariant breaks, or until the replays run out. */
export async function shrink(pack: string, whole: Sequence, failure: Failure, mostReplays = 150): Promise<Failure> {
  let [sequence, smallest, replays] = [whole, failure, 0];
  const hanging = new Set(await hangingIfValid(whole));
  const stillFails = async (change: Partial<Sequence>): Promise<boolean> => {
    if (replays >= mostReplays) return false;
    const candidate = { ...sequence, ...change };
    // A scene with a floating torch, or with more hanging sand, would fail for a reason of its own.
    if (change.scene && !(await hangingIfValid(candidate))?.every((place) => hanging.has(place))) return false;
    replays++;
    const found = await replay(pack, candidate, failure.invariant);
    if (found) [sequence, smallest] = [candidate, found];
    return found !== undefined;
  };
  await removeChunks(sequence.steps, (steps) => stillFails({ steps }));
  await removeChunks(sequence.scene, (scene) => stillFails({ scene }));
  await removeChunks(sequence.steps, (steps) => stillFails({ steps }));
  await removeChunks(sequence.scene, (scene) => stillFails({ scene }));
  return smallest;
}

/** Tries the list without each half, then without each quarter, and so on, from the end. Pairs are tried everywhere. */
async function removeChunks<T>(whole: T[], accepts: (rest: T[]) => Promise<boolean>): Promise<void> {
  let list = whole;
  for (let size = list.length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = list.length; end > 0;) {
      const rest = [...list.slice(0, Math.max(0, end - size)), ...list.slice(end)];
      const isAccepted = await accepts(rest);
      if (isAccepted) list = rest;
      end -= size === 2 && !isAccepted ? 1 : size;
    }
  }
}

/** The places of a scene's hanging sand, or nothing if some block in it lacks what it needs. */
async function hangingIfValid({ game: version, scene, area, dimension }: Sequence): Promise<string[] | undefined> {
  const game = await Game.start({ packs: [], game: version });
  game.run(`@tp 0 64 0 ${dimension}`);
  for (const line of scene) {
    if (!isPossible(game, line)) return undefined;
    playLine(game, line);
  }
  return unheldIn(game, area).length === 0 ? hangingIn(game, area).map(keyOf) : undefined;
}
