import type { Dimension, Vector3 } from "@minecraft/server";
import { CellUtils, isPartial, type Passage, passageOf } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { travelText, zoneText } from "../text/index";
import { requireReach } from "../zones/rights";

/** Blocks that are half a block taller than their cell. */
const TALL = /(_fence|_wall|fence_gate)$/;

/** Blocks that a body can stand in the middle of. */
const THIN = /door$|fence_gate$|ladder$|scaffolding$/;
/** How far from the middle of its cell a body can stand beside a post or a pane. */
const BESIDE_POST = 0.3;

/** One column of the world, as a body meets it. Above the world all is open, and below it is the void. */
export class Shaft {
  private readonly known = new Map<number, Passage>();
  private readonly heights: { min: number; max: number };

  constructor(
    private readonly dimension: Dimension,
    private readonly through: Vector3,
  ) {
    this.heights = dimension.heightRange;
  }

  /** What is at a height. */
  at(y: number): Passage {
    if (y >= this.heights.max) return "open";
    if (y < this.heights.min) return "harmful";
    if (!this.known.has(y)) {
      const block = this.dimension.getBlock({ ...this.through, y });
      if (!block) throw new Refusal(travelText.notLoaded);
      this.known.set(y, passageOf(block.permutation));
    }
    return this.known.get(y)!;
  }

  /** Whether a player fits with their feet at a height. */
  hasRoom(y: number): boolean {
    return this.at(y) === "open" && this.at(y + 1) === "open";
  }

  /** The heights with room and a safe floor, from one height upwards or downwards. */
  *floors(from: number, step: 1 | -1): Generator<number, void, void> {
    const { min, max } = this.heights;
    for (let y = step > 0 ? Math.max(from, min) : Math.min(from, max); y >= min && y <= max; y += step) {
      if (this.hasRoom(y) && this.at(y - 1) === "solid") yield y;
    }
  }

  /** Puts the actor at a height of this column, looking as they did, and tells them. */
  bring(actor: Actor, y: number): void {
    const cell = { ...this.through, y };
    requireReach(actor, cell, zoneText.toTravel);
    const floor =
      y > this.heights.min && y <= this.heights.max ? this.dimension.getBlock({ ...cell, y: y - 1 }) : undefined;
    const feet = { ...CellUtils.bottomCenter(cell), y: floor && TALL.test(floor.typeId) ? y + 0.5 : y };
    actor.requirePlayer().teleport(feet, { dimension: this.dimension });
    actor.tell(travelText.arrived(cell));
  }
}

/** The column that the actor is in, who must be a player. */
export function ownShaft(actor: Actor): Shaft {
  actor.requirePlayer();
  return new Shaft(actor.dimension, actor.position());
}

/** Takes the actor up or down by some floors, or as many as there are. */
export function changeFloor(actor: Actor, count: number, step: 1 | -1): void {
  const shaft = ownShaft(actor);
  let found: number | undefined;
  // Someone on a slab is in its cell, so the next cell up is still their own floor.
  for (found of shaft.floors(actor.position().y + (step > 0 ? 2 : -1), step)) if (--count === 0) break;
  if (found === undefined) throw new Refusal(travelText.noFloor(step > 0 ? "above" : "below"));
  shaft.bring(actor, found);
}

/** Whether the actor's body is clear of blocks, although it may share its cells with a door, a stair or a fence. */
export function isFree(actor: Actor): boolean {
  const [shaft, cell, { location }] = [ownShaft(actor), actor.position(), actor.requirePlayer()];
  const [x, y, z] = [location.x, location.y, location.z].map((value) => value - Math.floor(value));
  const isOffCentre = Math.max(Math.abs(x - 0.5), Math.abs(z - 0.5)) >= BESIDE_POST;
  const fitsIn = (height: number, isUnderfoot: boolean): boolean => {
    if (shaft.at(height) !== "solid") return shaft.at(height) === "open";
    const { permutation, typeId } = actor.dimension.getBlock({ ...cell, y: height })!;
    // Mud and soul sand are a little lower than their cells.
    if (!isPartial(permutation)) return isUnderfoot && y > 0.8;
    return isUnderfoot || THIN.test(typeId) || (isOffCentre && !/_stairs$|_slab$/.test(typeId));
  };
  return fitsIn(cell.y, true) && fitsIn(cell.y + 1, false);
}

/** Whether the actor is in the air, and higher up than a jump. */
export function isAloft(actor: Actor): boolean {
  const [shaft, { y }] = [ownShaft(actor), actor.position()];
  return [0, 1, 2].every((depth) => shaft.at(y - depth) === "open");
}

/** Takes the actor to the first floor on or above a block, by default the one in sight behind any plants. */
export function jumpTo(actor: Actor, clicked?: Vector3): void {
  const isPlant = clicked && new Shaft(actor.dimension, clicked).at(clicked.y) === "open";
  const behind = clicked && !isPlant ? clicked : actor.sight((block) => passageOf(block) === "open")?.cell;
  const target = behind ?? clicked ?? actor.target();
  const shaft = new Shaft(actor.dimension, target);
  // The block may be a tall plant or a torch, whose floor is further down.
  const [y] = shaft.hasRoom(target.y) ? shaft.floors(target.y, -1) : shaft.floors(target.y, 1);
  if (y === undefined) throw new Refusal(travelText.nowhereToStand);
  shaft.bring(actor, y);
}
