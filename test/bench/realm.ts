import { type Game } from "../engine";
import { Random } from "../support/random";

/** A year has this many visits. In each, a player makes one edit or drag and then some changes by hand. */
export const VISITS_A_YEAR = 20_000;
const CHANGES_A_VISIT = 25;
const PLAYERS = 20;
const MINUTES_A_VISIT = Math.floor((365 * 24 * 60) / VISITS_A_YEAR);
/** The base, which all share, and each player's own sites are squares of this side. */
export const SITE = 32;
const SITES_A_PLAYER = 10;

const MATERIALS = ["oak_planks", "cobblestone", "glass", "stone_bricks", "white_wool", "brick_block"];
const BY_HAND = [...MATERIALS, "oak_log[pillar_axis=x]", "oak_stairs[weirdo_direction=2]", "oak_slab"];

interface Cell {
  x: number;
  y: number;
  z: number;
}

const words = ({ x, y, z }: Cell) => `${x} ${y} ${z}`;

/** Twenty players who build and mine, the same in every run. Every fourth visit is to the base, at 0 64 0. */
export class Realm {
  visits = 0;
  changes = 0;
  /** The longest tick so far, on the repeatable clock. */
  worstTickMs = 0;
  private readonly random = new Random("realm");

  constructor(readonly game: Game) {}

  /** Plays until there have been a number of visits. */
  playUntil(visits: number): void {
    for (; this.visits < visits; this.visits++) {
      const player = this.below(PLAYERS);
      const inBase = this.visits % 4 === 0;
      const site = inBase
        ? { x: 0, y: 64, z: 0 }
        : { x: 400 * (player - 10) + 200, y: 64, z: 96 * this.below(SITES_A_PLAYER) - 480 };
      this.say(`@as Player${player}`, `@tp ${site.x + 16} 90 ${site.z + 16}`, `@wait ${MINUTES_A_VISIT}`, "@tick 2");
      this.edit(site);
      this.workByHand(site, CHANGES_A_VISIT, !inBase && this.below(2) === 0);
      if (this.below(10) === 0) this.useChest(site);
      this.say("@idle");
      for (const { clockMs } of this.game.tickCosts.splice(0)) this.worstTickMs = Math.max(this.worstTickMs, clockMs);
      this.game.drops.length = 0;
    }
  }

  /** Places or breaks blocks along a random walk, a second or two apart. A miner walks through the stone. */
  workByHand(site: Cell, count: number, mines: boolean): void {
    const [low, height] = mines ? [8, 48] : [site.y, 12];
    const at = { x: this.below(SITE), y: this.below(height), z: this.below(SITE) };
    const material = BY_HAND[this.below(BY_HAND.length)];
    for (let made = 0; made < count; made++, this.changes++) {
      const axis = (["x", "x", "z", "z", "y"] as const)[this.below(5)];
      at[axis] = (at[axis] + 1) % (axis === "y" ? height : SITE);
      const cell = { x: site.x + at.x, y: low + at.y, z: site.z + at.z };
      this.game.server.meter.time += 50 * this.below(40);
      this.say(this.isAir(cell) ? `@place ${words(cell)} ${material}` : `@break ${words(cell)}`);
      this.game.tick();
    }
  }

  isAir({ x, y, z }: Cell): boolean {
    return this.game.blocks().idAt(x, y, z) === "minecraft:air";
  }

  say(...lines: string[]): string {
    return lines.flatMap((line) => this.game.run(line).chat).join("\n");
  }

  /** One in ten is a drag, and one in twenty is undone and redone. */
  private edit({ x, y, z }: Cell): void {
    const from = { x: x + this.below(SITE - 8), y: y + this.below(8), z: z + this.below(SITE - 8) };
    const to = { x: from.x + 1 + this.below(7), y: from.y + this.below(4), z: from.z + 1 + this.below(7) };
    const [kind, block] = [this.below(20), MATERIALS[this.below(MATERIALS.length)]];
    if (kind < 2) {
      const aims = `${from.x} 63 ${from.z} ${to.x} 63 ${to.z}`;
      return void this.say(`/brush paint ${block} 1`, `@drag ${aims} 6`, "@hold air");
    }
    const command = kind < 9 ? "/set air" : kind < 13 ? `/walls ${block}` : kind < 15 ? "/move 2 up" : `/set ${block}`;
    const reply = this.say(`&/pos1 ${words(from)}`, `&/pos2 ${words(to)}`, command);
    if (!/changed/.test(reply)) throw new Error(`${command} answered: ${reply}`);
    if (kind === 19) this.say("/undo", "/redo");
  }

  /** Takes what a chest beside the site holds. */
  private useChest({ x, y, z }: Cell): void {
    const chest = `${x - 2} ${y} ${z + 2 * this.below(8)}`;
    this.game.player.inventory = {};
    this.say(`@chest ${chest} iron_ingot 20`, `@chest ${chest} bread 5`, `@steal ${chest}`);
  }

  private below(count: number): number {
    return this.random.int(0, count - 1);
  }
}
