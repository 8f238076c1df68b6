import type { Block, Dimension, Vector3 } from "@minecraft/server";
import { air, type BlockSpec, resolveSpec, specOf } from "../blocks/block-spec";
import { partnerFace } from "../blocks/supports";
import { type BoundingBox, inBox } from "../geometry/bounding-box";
import { FACES, oppositeFace } from "../geometry/face";
import { hasCell, type Mask, maskBounds } from "../region/mask";
import type { Job } from "../runtime/job";
import { specNear } from "../world/read/block-at";
import { across, cellKey } from "../world/read/cells";
import { isHolder } from "../world/read/contents";
import type { Piece } from "../world/snapshots/piece";
import { newGroup } from "../world/snapshots/snapshot";
import { captureBlock, freeCapture, takeStruck } from "./captures";
import { type Author, type BlockChange, type Means, placeKey, reportChanges, type WetBlock } from "./change";
import { ownPart } from "./double-chests";
import { Falls, type FallWatcher } from "./falls";
import { type Holdings, holdingsOf } from "./holdings";
import { isSameBlock, isSameType } from "./likeness";
import { chainFrom, mayBeCrowded } from "./supports";
import { endVisitAt } from "./visits";

/** The game breaks a block some ticks after it loses its support, and lets sand wait as long before it falls. */
const QUIET_TICKS = 3;
/** No chain or fall is followed for longer. A fall from the top of the world to its bottom takes about 240. */
const MOST_TICKS = 300;
/** How many cells one step compares. A block that has landed takes longer, since all that it stands on is noted. */
const CELLS_PER_STEP = { usual: 64, landed: 12 };
/** What the first full step costs at worst, in milliseconds on a server. It shares its tick with the event. */
const MS_FOR_FIRST_STEP = 15;

/**
 * Why a cell is watched. Any change of a `touched` one is the gesture's. That of a `leaning` one is only if its block
 * has broken, and a `falling` one is not compared until all has landed.
 */
type Role = "touched" | "leaning" | "falling";

interface Watched extends WetBlock {
  readonly gesture: Gesture;
  readonly key: string;
  readonly cell: Vector3;
  readonly role: Role;
  readonly held?: Holdings;
  capture?: Piece;
}

/** What a block that was placed unseen has most likely replaced. */
function likelyUnder(block: Block): BlockSpec {
  return block.isWaterlogged ? resolveSpec("minecraft:water") : air();
}

/** Each cell is watched for the last gesture that reached it. */
const watched = new Map<string, Watched>();
/** The gestures that have not ended. */
export const gestures = new Set<Gesture>();

/** One click, break or explosion, and the cells that it may change, from its before-event until the world has settled. */
export class Gesture implements FallWatcher {
  readonly dimensionId: string;
  readonly falls: Falls;
  /** Whether it has put a block where there was none. */
  hasPlaced = false;
  /** Whether it reaches along the view, as a bucket or a lily pad does. It then breaks no block itself. */
  reachesAlongView = false;
  /** Hears of its changes. */
  onChange?: (change: BlockChange) => void;
  private cells: Watched[] = [];
  /** What stood beside a cell that may get a block, in case that has a second half. */
  private readonly beside = new Map<string, BlockSpec>();
  private readonly unused: Piece[] = [];
  /** The halves of double chests that have been given the first slots. */
  private readonly firstHalves = new Set<string>();
  private ticks = 0;
  private quietTicks = 0;

  constructor(
    readonly author: Author,
    readonly dimension: Dimension,
    private readonly means: Means,
  ) {
    this.dimensionId = dimension.id;
    this.falls = new Falls(dimension, this.dimensionId, this);
    gestures.add(this);
  }

  /** Whether it has been followed for as long as any is. */
  get isOverdue(): boolean {
    return this.ticks >= MOST_TICKS;
  }

  /** Reads a cell, and returns its block. An earlier gesture gives it up. */
  watch(block: Block, role: Role = "touched", cell = block.location): BlockSpec {
    const key = placeKey(this.dimensionId, cell);
    const known = this.takeOver(key, role);
    if (known) return known;
    const spec = specOf(block.permutation);
    this.add(
      spec.plain
        ? { gesture: this, key, cell, role, spec, wet: false }
        : { gesture: this, key, cell, role, spec, wet: block.isWaterlogged, ...this.dataOf(block, spec, key) },
    );
    return spec;
  }

  watchFalling(cell: Vector3, spec?: BlockSpec): void {
    if (!spec?.plain) return void this.watch(this.dimension.getBlock(cell)!, "falling", cell);
    const key = placeKey(this.dimensionId, cell);
    if (!this.takeOver(key, "falling")) this.add({ gesture: this, key, cell, role: "falling", spec, wet: false });
  }

  /** Reads the blocks that may break one after another if some cells change. */
  watchLeaningOn(cells: readonly Vector3[], most?: number): void {
    for (const { cell } of chainFrom(this.dimension, cells, (other) => this.isWatching(other), most))
      this.watch(this.dimension.getBlock(cell)!, "leaning", cell);
  }

  /** Reads the neighbours of a cell that may get a block. */
  watchBeside(target: Vector3): void {
    for (const face of FACES) {
      const cell = across(target, face);
      const spec = specNear(this.dimension, cell);
      if (spec?.replaceable) this.beside.set(cellKey(cell), spec);
      if (!spec || !mayBeCrowded(spec, oppositeFace(face))) continue;
      this.watch(this.dimension.getBlock(cell)!, "leaning", cell);
      this.watchLeaningOn([cell]);
    }
  }

  isWatching(cell: Vector3): boolean {
    return watched.get(placeKey(this.dimensionId, cell))?.gesture === this;
  }

  /** Reports a block that the game says was placed, in a cell that was not read before. */
  notePlaced(block: Block): void {
    const { location: cell } = block;
    const key = placeKey(this.dimensionId, cell);
    const earlier = watched.get(key);
    earlier?.gesture.giveUp(earlier);
    this.add({ gesture: this, key, cell, role: "touched", spec: likelyUnder(block), wet: false });
  }

  /** Captures the blocks that are about to break, while they still stand. */
  captureLeaning(): void {
    const group = newGroup();
    for (const each of this.cells)
      if (each.role === "leaning" && each.spec.mayHoldData) each.capture ??= captureBlock(this.dimension, each, group);
  }

  /** Compares its cells now, or only those in a box. */
  look(box?: BoundingBox): void {
    this.compare(this.cells.filter(({ cell, role }) => role !== "falling" && (!box || inBox(box, cell))));
  }

  /** Stops watching cells that a script has written. */
  forget(origin: Vector3, mask: Mask): void {
    const box = maskBounds(origin, mask);
    for (const each of this.cells) if (inBox(box, each.cell) && hasCell(origin, mask, each.cell)) this.release(each);
  }

  /** Takes one tick's look, and ends the gesture if the world has settled. */
  *followTick(): Job {
    this.ticks++;
    this.quietTicks = this.falls.isInTheAir ? 0 : this.quietTicks + 1;
    const isOver = this.quietTicks >= QUIET_TICKS || this.isOverdue;
    const due = this.cells.filter(({ role }) => role !== "falling" || isOver);
    const count = isOver ? CELLS_PER_STEP.landed : CELLS_PER_STEP.usual;
    for (let start = 0; start < due.length; start += count) {
      if (start > 0) yield 4;
      else if (this.ticks === 1 && due.length > count) yield MS_FOR_FIRST_STEP;
      this.compare(due.slice(start, start + count));
    }
    // An explosion is over at once, and what happens in its crater later is not its work.
    for (const each of this.means === "explosion" ? due : [])
      if (each.role === "touched" && !this.falls.mayLandIn(each.cell)) this.release(each);
    this.cells = this.cells.filter((each) => watched.get(each.key) === each);
    if (isOver || this.cells.length === 0) this.end();
    for (const capture of this.unused.splice(0)) freeCapture(capture);
  }

  end(): void {
    for (const each of this.cells.splice(0)) this.release(each);
    this.falls.end();
    gestures.delete(this);
  }

  private dataOf(block: Block, spec: BlockSpec, key: string): Pick<Watched, "held" | "capture"> {
    if (!spec.mayHoldData) return {};
    // Whoever has it open has done their work by now.
    endVisitAt(key);
    const capture = this.means === "mined" ? takeStruck(this.author.id, key) : undefined;
    return { held: isHolder(spec) ? holdingsOf(block) : undefined, capture };
  }

  /** Frees a cell to be watched in a role. If it is watched well enough already, this returns the block that it had. */
  private takeOver(key: string, role: Role): BlockSpec | undefined {
    const earlier = watched.get(key);
    if (!earlier) return undefined;
    if (earlier.gesture === this && (earlier.role === role || role === "leaning")) return earlier.spec;
    if (earlier.role === "falling" && role !== "touched") return earlier.spec;
    earlier.gesture.giveUp(earlier);
    return undefined;
  }

  private add(each: Watched): void {
    watched.set(each.key, each);
    this.cells.push(each);
  }

  private giveUp(each: Watched): void {
    this.compare([each]);
    this.release(watched.get(each.key) ?? each);
  }

  private release(each: Watched): void {
    if (watched.get(each.key) !== each) return;
    watched.delete(each.key);
    if (each.capture) this.unused.push(each.capture);
  }

  private compare(cells: readonly Watched[]): void {
    const changes: BlockChange[] = [];
    for (const each of cells) {
      const block = watched.get(each.key) === each ? this.dimension.getBlock(each.cell) : undefined;
      if (!block) continue;
      const spec = specOf(block.permutation);
      const wet = !spec.plain && block.isWaterlogged;
      const isKept =
        each.role === "leaning" ? !this.hasBroken(each, spec) : wet === each.wet && isSameBlock(each.spec, spec);
      if (isKept) continue;
      this.release(each);
      if (each.role !== "falling" && this.followFalls(each, spec)) continue;
      changes.push(this.changeOf(each, { spec, wet }), ...this.otherHalf(each, spec));
    }
    reportChanges(changes);
    if (this.onChange) changes.forEach(this.onChange);
  }

  /** Tells whether the new block of a cell falls itself. The cell is then compared with its old one once all has landed. */
  private followFalls(each: Watched, spec: BlockSpec): boolean {
    this.quietTicks = 0;
    if (this.falls.mayLandIn(each.cell)) this.watchFalling(each.cell);
    if (!this.falls.follow(each.cell, spec)) return false;
    this.add({ ...each, role: "falling", capture: undefined });
    return true;
  }

  private hasBroken({ spec: old }: Watched, spec: BlockSpec): boolean {
    return spec.open || (old.crushable && spec.id === "minecraft:dirt");
  }

  private changeOf({ cell, spec, wet, held, capture, role }: Watched, now: WetBlock): BlockChange {
    const { author, dimension } = this;
    const isDirect = role === "touched" && !(this.reachesAlongView && spec.attachment && now.spec.kind === "air");
    const means = isDirect || this.means === "explosion" ? this.means : "loosened";
    const stays = isSameType(spec, now.spec);
    if (spec.replaceable && !now.spec.open) this.hasPlaced = true;
    const change: BlockChange = { kind: "block", author, dimension, cell, means, before: { spec, wet }, now };
    return stays || !spec.mayHoldData
      ? change
      : { ...change, held: held && ownPart(dimension, { cell, spec }, held, this.firstHalves), capture };
  }

  /** The game places both halves of a door or a bed with one click. */
  private otherHalf({ cell: own, spec: old }: Watched, spec: BlockSpec): BlockChange[] {
    const face = isSameType(old, spec) ? undefined : partnerFace(spec);
    const cell = face && across(own, face);
    const block = cell && !this.isWatching(cell) ? this.dimension.getBlock(cell) : undefined;
    if (!block || block.typeId !== spec.id) return [];
    const before = { gesture: this, key: "", cell: cell!, role: "touched" as const, wet: false };
    const now = { spec: specOf(block.permutation), wet: block.isWaterlogged };
    return [this.changeOf({ ...before, spec: this.beside.get(cellKey(cell!)) ?? likelyUnder(block) }, now)];
  }
}
