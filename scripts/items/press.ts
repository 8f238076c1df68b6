import { type Player, system } from "@minecraft/server";
import { Actor } from "../session/actor";

/** A button that is held on a block repeats its event at least this often. */
const REPEAT_TICKS = 6;

/**
 * Whether the use button is still down. The game tells when an item starts and stops charging. Nobody has measured
 * whether it starts after a click on a block that was cancelled, so there the click's repeats count as well.
 */
export class Press {
  readonly since = system.currentTick;
  /** The player as they stood when they let go, and the tick. */
  end?: { actor: Actor; tick: number };
  private state: "pressed" | "charging" | "up" = "pressed";
  private lastRepeat = this.since;
  private readonly slot: number;
  private readonly dimension: string;

  constructor(private readonly player: Player) {
    this.slot = player.selectedSlotIndex;
    this.dimension = player.dimension.id;
  }

  get isCharging(): boolean {
    return this.state === "charging";
  }

  get wasLetGo(): boolean {
    return this.state === "up";
  }

  /** The last tick in which it is known to have been down. */
  get downUntil(): number {
    return this.end?.tick ?? (this.isCharging ? system.currentTick : this.lastRepeat);
  }

  /** Whether it may still be down. */
  get isDown(): boolean {
    if (this.wasLetGo || !this.isInHand) return false;
    return this.isCharging || system.currentTick - this.lastRepeat <= REPEAT_TICKS;
  }

  charge(): void {
    this.state = "charging";
  }

  repeated(): void {
    if (!this.wasLetGo) this.lastRepeat = system.currentTick;
  }

  letGo(): void {
    if (this.isCharging && this.isInHand) this.end = { actor: Actor.of(this.player), tick: system.currentTick };
    this.state = "up";
  }

  private get isInHand(): boolean {
    const { player } = this;
    return player.isValid && player.selectedSlotIndex === this.slot && player.dimension.id === this.dimension;
  }
}
