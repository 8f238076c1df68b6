import { onTestFinished } from "vitest";
import { ensurePack } from "../../tools/pack";
import { Game, type GameOptions } from "../engine";

let pack: Promise<string> | undefined;

/** A world with Strata's built pack in it, and short ways to play and to look. */
export class Table {
  constructor(readonly game: Game) {}

  /** Plays lines, and returns all the chat that they brought. */
  say(...lines: string[]): string {
    return lines.flatMap((line) => this.game.run(line).chat).join("\n");
  }

  /** Plays a command that may take minutes to its end. */
  async sayAtLength(command: string): Promise<void> {
    this.say(`&${command}`);
    do {
      this.game.tick(20);
      await breathe();
    } while (!this.game.isIdle);
  }

  /** Selects a box, given as six numbers, and plays lines. */
  on(box: string, ...lines: string[]): string {
    const numbers = box.split(" ");
    this.say(`/pos1 ${numbers.slice(0, 3).join(" ")}`, `/pos2 ${numbers.slice(3).join(" ")}`);
    return this.say(...lines);
  }

  value(line: string) {
    return this.game.run(line).value;
  }

  hash(box: string) {
    return this.value(`@hash ${box}`);
  }

  count(block: string, box: string) {
    return this.value(`@count ${block} ${box}`);
  }

  block(at: string) {
    const [x, y, z] = at.split(" ").map(Number);
    return this.game.blocks().get({ x, y, z });
  }

  id(at: string) {
    return this.block(at).id.replace("minecraft:", "");
  }

  /** The stacks in a container, such as "diamond 9". */
  items(at: string) {
    const stacks = this.value(`@items ${at}`) as { typeId: string; amount: number }[];
    return stacks.map(({ typeId, amount }) => `${typeId.replace("minecraft:", "")} ${amount}`);
  }

  /** Selects one cell, and plays lines. */
  at(cell: string, ...lines: string[]): string {
    return this.on(`${cell} ${cell}`, ...lines);
  }

  /** Gets the pack's first checks of the game over with, so that their calls are not counted or made to fail. */
  warmUp(): void {
    this.on("0 64 0 3 67 3", "/set glass");
    this.on("0 64 0 7 71 7", "/set dirt", "/undo 2", "/clearhistory");
  }

  /** Everything that the history keeps in the world. */
  traces(): string[] {
    const properties = Object.keys(this.game.properties()).filter((id) => id.includes("history"));
    return [...this.game.structures.keys(), ...properties, ...this.game.tickingAreas.map(() => "a ticking area")];
  }
}

/** Lets the test runner hear from a long test, which it gives up on after a silent minute. */
export function breathe(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, 5));
}

/** Starts a world that lasts until the end of the test, and lets the pack finish starting. */
export async function openTable(options: Partial<GameOptions> = {}): Promise<Table> {
  const game = await Game.start({ packs: [await (pack ??= ensurePack())], ...options });
  onTestFinished(() => game.dispose());
  const table = new Table(game);
  if (options.empty) game.runUntilIdle();
  else table.say("@idle");
  return table;
}
