import { onTestFinished } from "vitest";
import { ensurePack } from "../../tools/pack";
import { Game } from "../engine/index";

type Options = Omit<Parameters<typeof Game.start>[0], "packs"> & { packs?: string[] };

let pack: Promise<string> | undefined;

/** A new world with the built pack and any others, after Alex has been welcomed. */
export async function start({ packs = [], ...options }: Options = {}) {
  const game = await Game.start({ packs: [await (pack ??= ensurePack()), ...packs], ...options });
  onTestFinished(() => game.dispose());
  const welcome = game.run("@idle").chat;
  /** Plays lines, and returns the chat of the last. */
  const say = (...lines: string[]) => game.play(lines.join("\n")).at(-1)!.chat.join("\n");
  /** Plays lines, and returns the value of the last. */
  const ask = (...lines: string[]) => game.play(lines.join("\n")).at(-1)!.value;
  const select = (from: string, to: string) => say(`/pos1 ${from}`, `/pos2 ${to}`);
  /** How many of a block stand around the start, by default above the ground. */
  const count = (block: string, box = "-40 64 -40 40 100 40") => ask(`@count ${block} ${box}`);
  const hash = () => ask("@hash -40 50 -40 40 100 40");
  return { game, welcome, say, ask, select, count, hash };
}
