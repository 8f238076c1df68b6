import { Vector3Utils } from "@minecraft/math";
import { type Block, type Dimension, type Entity, type Player, system, type Vector3, world } from "@minecraft/server";
import { blockIds } from "../blocks/block-kinds";
import { type BlockSpec, specOf } from "../blocks/block-spec";
import { toCell } from "../geometry/cell";
import { FACES } from "../geometry/face";
import { HAND_REACH } from "../hands/last-clicks";
import { isInMachine, userOf } from "../hands/unseen-changes";
import { cellMask, cellsOf, type Mask } from "../region/mask";
import { sectionKey, sectionOrigin } from "../region/section";
import { type Job, warn } from "../runtime/job";
import type { Stepper } from "../runtime/stepper";
import { across, cellKey } from "../world/read/cells";
import { contentsOf, sharingContents } from "../world/read/contents";
import { matching } from "../world/read/scan";
import { Spill } from "./spill";

/** An item that appears later than this after its container was seen to be gone is someone else's. */
const TICKS_TO_SPILL = 2;
/** How many holders are looked at in a tick, in turn, to learn when they went. */
const LOOKS_PER_TICK = 32;
/** How many containers in machines have their items read in a tick, in turn. */
const READS_PER_TICK = 8;
/** The most items that machines take from a container in a tick: a hopper minecart under each half of a double chest. */
const MOVED_PER_TICK = 2;

/** A container or a sign, as it was captured. */
interface Holder {
  readonly cell: Vector3;
  readonly spec: BlockSpec;
  digest?: string;
  /** The tick in which its contents were last read. */
  readAt: number;
  spill?: Spill;
  /** The tick in which another block was first seen in its place. */
  goneAt?: number;
  /** The tick in which a player last set about breaking it. */
  struckAt?: number;
  /** A player or a machine has the use of it, so it is not the transaction's while it stands as it did. */
  used?: boolean;
  inMachine?: boolean;
  /** The script that tracked it is still running, so nothing else can have changed it. */
  justTracked?: boolean;
}

/**
 * Keeps the captures of tracked containers and signs true until the commit, so that an undo neither doubles nor loses
 * what is in them. What spills from a replaced one is taken at once, before anyone can pick it up. One that a player
 * or a machine changes, that a player breaks, or that gives out an item, is captured again.
 */
export class TrackedHolders {
  private readonly all: Holder[] = [];
  private readonly byCell = new Map<string, Holder>();
  private readonly bySection = new Map<string, Holder[]>();
  /** Those that a player may have open. */
  private readonly users = new Map<Holder, Player>();
  private readonly inMachines: Holder[] = [];
  private turn = 0;
  private machineTurn = 0;
  private stopped = false;
  private stopWatching?: () => void;

  constructor(
    private readonly dimension: Dimension,
    private readonly recapture: (origin: Vector3, mask: Mask) => void,
  ) {}

  /** Starts to watch the holders among some cells that have just been captured. */
  *note(stepper: Stepper, origin: Vector3, mask: Mask): Job {
    const { dimension } = this;
    const here = this.bySection.get(sectionKey(origin)) ?? [];
    this.bySection.set(sectionKey(origin), here);
    for (const cell of cellsOf(origin, matching(dimension, origin, mask, { types: blockIds().holders }))) {
      yield* stepper.stepFor(0.5, origin, cellMask(cell));
      if (this.stopped) return;
      const block = dimension.getBlock(cell)!;
      const holder = this.read({ cell, spec: specOf(block.permutation), readAt: system.currentTick }, block);
      this.all.push(holder);
      here.push(holder);
      this.byCell.set(cellKey(cell), holder);
      this.stopWatching ??= this.watch();
      this.noteUsers(holder, block);
    }
  }

  /** Captures again those in some tracked cells that have changed since the last look. */
  look(origin: Vector3, mask: Mask): void {
    for (const holder of this.bySection.get(sectionKey(origin)) ?? [])
      if (cellMask(holder.cell) & mask) this.refresh(holder);
  }

  /** Takes a last look at those of a section. Returns the cells in which nothing has happened but others' work. */
  *settle(stepper: Stepper, origin: Vector3): Job<Mask> {
    const here = this.bySection.get(sectionKey(origin)) ?? [];
    let byHand = 0n;
    // The replaced ones go first, so that their items are not taken for those that a neighbour gave out.
    for (const holder of here) {
      yield* stepper.stepFor(0.1, origin, cellMask(holder.cell));
      this.takeSpill(holder);
    }
    for (const holder of here) {
      yield* stepper.stepFor(0.1, origin, cellMask(holder.cell));
      this.refresh(holder);
      if (holder.used && specOf(this.dimension.getBlock(holder.cell)!.permutation) === holder.spec)
        byHand |= cellMask(holder.cell);
    }
    return byHand;
  }

  /** Stops watching those of a section. The history has kept some of its cells, and with them what those spilled. */
  recorded(origin: Vector3, kept: Mask): void {
    for (const holder of this.bySection.get(sectionKey(origin)) ?? []) {
      this.byCell.delete(cellKey(holder.cell));
      if (cellMask(holder.cell) & kept) holder.spill = undefined;
    }
  }

  /** Stops watching, and returns the spills that the history has not kept. */
  stop(): Spill[] {
    if (!this.stopped) this.stopWatching?.();
    this.stopped = true;
    this.byCell.clear();
    return this.all.splice(0).flatMap(({ spill }) => (spill?.hasTaken ? [spill] : []));
  }

  /** Finds what can change a holder with no event. What the tracking script does before it returns is its own. */
  private noteUsers(holder: Holder, block: Block): void {
    const user = userOf(block, holder.spec);
    holder.inMachine = isInMachine(block, holder.spec);
    if (user) this.users.set(holder, user);
    if (holder.inMachine) this.inMachines.push(holder);
    if (!user && !holder.inMachine) return;
    holder.used = holder.justTracked = true;
    Promise.resolve()
      .then(() => {
        this.refresh(holder);
        holder.justTracked = false;
      })
      .catch((error: unknown) => warn("Could not read a tracked container", error));
  }

  private watch(): () => void {
    const { afterEvents, beforeEvents } = world;
    const spawn = afterEvents.entitySpawn.subscribe(({ entity }) => this.spawned(entity));
    const use = afterEvents.playerInteractWithBlock.subscribe(({ player, block }) => this.opened(player, block));
    const strike = beforeEvents.playerBreakBlock.subscribe(({ dimension, block }) => {
      const holder = dimension.id === this.dimension.id && this.byCell.get(cellKey(block.location));
      if (holder) holder.struckAt = system.currentTick;
    });
    const ticking = system.runInterval(() => this.tick(), 1);
    return () => {
      afterEvents.entitySpawn.unsubscribe(spawn);
      afterEvents.playerInteractWithBlock.unsubscribe(use);
      beforeEvents.playerBreakBlock.unsubscribe(strike);
      system.clearRun(ticking);
    };
  }

  private spawned(entity: Entity): void {
    if (entity.typeId !== "minecraft:item" || !entity.isValid || entity.dimension.id !== this.dimension.id) return;
    const near = this.around(toCell(entity.location));
    for (const holder of near) this.takeSpill(holder);
    for (const holder of near) this.refresh(holder);
  }

  private opened(player: Player, block: Block): void {
    if (block.dimension.id !== this.dimension.id) return;
    for (const holder of this.at(sharingContents(block, specOf(block.permutation)))) {
      holder.used = true;
      this.users.set(holder, player);
      this.refresh(holder, true);
    }
  }

  private tick(): void {
    for (const [holder, player] of this.users) {
      this.refresh(holder);
      const isNear = player.isValid && Vector3Utils.distance(player.location, holder.cell) <= HAND_REACH;
      if (!isNear) this.users.delete(holder);
    }
    for (let looks = Math.min(this.all.length, LOOKS_PER_TICK); looks > 0; looks--)
      this.standing(this.all[this.turn++ % this.all.length]);
    for (let reads = Math.min(this.inMachines.length, READS_PER_TICK); reads > 0; reads--)
      this.refresh(this.inMachines[this.machineTurn++ % this.inMachines.length]);
  }

  /** The holders in a cell and beside it. */
  private around(cell: Vector3): Holder[] {
    return this.at([cell, ...FACES.map((face) => across(cell, face))]);
  }

  private at(cells: readonly Vector3[]): Holder[] {
    return cells.flatMap((cell) => this.byCell.get(cellKey(cell)) ?? []);
  }

  /** A holder's block, if it is still watched, loaded and there. Notes when it went. */
  private standing(holder: Holder): Block | undefined {
    const block = this.byCell.has(cellKey(holder.cell)) ? this.dimension.getBlock(holder.cell) : undefined;
    if (!block) return undefined;
    // A furnace changes its id as it is lit, and keeps its items.
    const stands = block.typeId.replace(":lit_", ":") === holder.spec.id.replace(":lit_", ":");
    if (
      !stands &&
      holder.goneAt === undefined &&
      system.currentTick - (holder.struckAt ?? -Infinity) <= TICKS_TO_SPILL
    ) {
      // Whoever broke it has its items.
      this.recapture(sectionOrigin(holder.cell), cellMask(holder.cell));
      this.byCell.delete(cellKey(holder.cell));
      holder.spill = undefined;
    }
    holder.goneAt = stands ? undefined : (holder.goneAt ?? system.currentTick);
    return stands ? block : undefined;
  }

  private takeSpill(holder: Holder): void {
    if (!this.standing(holder) && system.currentTick - (holder.goneAt ?? -Infinity) <= TICKS_TO_SPILL)
      holder.spill?.collect();
  }

  /** Captures a holder again if a player or a machine has changed it, or an item has come out of it. */
  private refresh(holder: Holder, clicked = false): void {
    const block = this.standing(holder);
    if (!block || holder.spill?.hasTaken) return;
    const gaveOut = !!holder.spill?.appeared();
    if (!gaveOut && !holder.inMachine && !this.users.has(holder)) return;
    const contents = contentsOf(block);
    const differs = contents?.digest !== holder.digest || (!contents?.complete && (gaveOut || clicked));
    const ticks = Math.max(system.currentTick - holder.readAt, 1);
    holder.readAt = system.currentTick;
    if (!differs) return;
    const isBeyondMachines =
      !this.users.has(holder) && (holder.spill?.missingFrom(block) ?? 0) > ticks * MOVED_PER_TICK;
    if (!gaveOut && (holder.justTracked || isBeyondMachines)) {
      // The script did it, so the capture is what an undo must bring back.
      holder.used = holder.inMachine = false;
      holder.digest = contents?.digest;
      return;
    }
    holder.used ||= holder.inMachine || this.users.has(holder);
    this.recapture(sectionOrigin(holder.cell), cellMask(holder.cell));
    this.read(holder, block);
  }

  private read(holder: Holder, block: Block): Holder {
    holder.digest = contentsOf(block)?.digest;
    holder.spill = holder.spec.holdsItems ? new Spill(block) : undefined;
    return holder;
  }
}
