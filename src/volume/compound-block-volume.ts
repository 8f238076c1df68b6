import { type BlockVolume as NativeBlockVolume, ListBlockVolume, type Vector3 } from "@minecraft/server";
import { type BoundingBox, boxBetween, cellCount } from "../geometry/bounding-box";
import { shifted, toCell } from "../geometry/cell";
import { type Area, type Corners, toShape } from "../region/area";
import { cellAt, countMask, firstIndex, indexesOf } from "../region/mask";
import { maskBoxes } from "../region/mask-boxes";
import { movedShape } from "../region/moved-shape";
import type { Section } from "../region/section";
import type { Shape } from "../region/shape";
import { BlockLocationIterator } from "./block-location-iterator";
import { BlockVolume } from "./block-volume";
import { BoxStack, type StackSection } from "./box-stack";
import {
  CompoundBlockVolumeAction as Action,
  type CompoundBlockVolumeItem,
  CompoundBlockVolumePositionRelativity as Relativity,
} from "./compound-item";
import { type StackEntry, stackShape } from "./stack-shape";

/** An entry of the stack, always in world space, with its corners both as given and in order. */
interface Item extends StackEntry, Corners {
  readonly relativity: Relativity;
}

/** The most cells that `toNative` lists, since the game keeps each one separately. */
const MOST_NATIVE_CELLS = 1_048_576;

/** A shape, moved so that its bounds start where those of two corners do. */
function placed(shape: Shape, from: Vector3, to: Vector3): Shape {
  return shape.bounds ? movedShape(shape, shifted(boxBetween(from, to).min, shape.bounds.min, -1)) : shape;
}

/** The corners of an entry as it is given, and its shape if it is not a box. */
function cornersOf(item: CompoundBlockVolumeItem<Area>): Corners & { shape?: Shape } {
  const volume = item?.volume;
  if (typeof volume !== "object" || volume === null || "from" in volume || "to" in volume) {
    const from = toCell((volume as Corners)?.from, "item.volume.from");
    const to = toCell((volume as Corners).to, "item.volume.to");
    if (!item.shape?.bounds) return { from, to, shape: item.shape };
    const { min, max } = placed(item.shape, from, to).bounds!;
    return { from: min, to: max, shape: item.shape };
  }
  const shape = toShape(volume);
  const { min, max } = shape.bounds ?? { min: { x: 0, y: 0, z: 0 }, max: { x: 0, y: 0, z: 0 } };
  return { from: toCell(min), to: toCell(max), shape: shape.isBox ? undefined : shape };
}

function itemOf(from: Vector3, to: Vector3, adds: boolean, relativity: Relativity, shape?: Shape): Item {
  if (shape) return { from, to, ...boxBetween(from, to), adds, relativity, shape: placed(shape, from, to) };
  if (from.x === to.x && from.y === to.y && from.z === to.z)
    return { from, to, min: from, max: from, adds, relativity };
  const { min, max } = boxBetween(from, to);
  return { from, to, min, max, adds, relativity };
}

function checkChoice(value: number, name: string, choices: string): void {
  if (value !== 0 && value !== 1) throw new RangeError(`${name} must be ${choices}, but it is ${String(value)}.`);
}

/** The box around some boxes, or undefined if there is none. */
function enclose(boxes: readonly BoundingBox[]): BoundingBox | undefined {
  if (boxes.length === 0) return undefined;
  const { min, max } = boxBetween(boxes[0].min, boxes[0].max);
  for (const { min: low, max: high } of boxes) {
    if (low.x < min.x) min.x = low.x;
    if (low.y < min.y) min.y = low.y;
    if (low.z < min.z) min.z = low.z;
    if (high.x > max.x) max.x = high.x;
    if (high.y > max.y) max.y = high.y;
    if (high.z > max.z) max.z = high.z;
  }
  return { min, max };
}

function* cellsOf(sections: Iterable<StackSection>): Generator<Vector3, void, void> {
  for (const { origin, mask, sole } of sections) {
    if (sole) {
      yield { x: sole.x, y: sole.y, z: sole.z };
      continue;
    }
    // Many callers take only one cell, so the rest are listed only on demand.
    yield cellAt(origin, firstIndex(mask));
    const rest = mask & (mask - 1n);
    if (rest) for (const index of indexesOf(rest)) yield cellAt(origin, index);
  }
}

function* nativeBoxesOf(sections: Iterable<Section>): Generator<NativeBlockVolume, void, void> {
  for (const { origin, mask } of sections) {
    for (const { min, max } of maskBoxes(origin, mask)) yield new BlockVolume(min, max).toNative();
  }
}

/** A shape made of a stack of added and subtracted areas, in which the last one to cover a cell decides. */
export class CompoundBlockVolume {
  #origin: Vector3;
  #stack: Item[] = [];
  /** The stack indexed by section, which catches up with it when cells are asked for. */
  #index = new BoxStack();
  /** The box around the first `count` entries. */
  #enclosed?: { box: BoundingBox; count: number };

  /** Makes an empty volume whose relative entries are measured from `origin`, by default 0, 0, 0. */
  constructor(origin?: Vector3) {
    this.#origin = toCell(origin ?? { x: 0, y: 0, z: 0 }, "origin");
  }

  /** The number of cells in the bounding box, not in the shape; 0 when the stack is empty. */
  get capacity(): number {
    return this.isEmpty() ? 0 : cellCount(this.getBoundingBox());
  }

  /** Copies of the entries, bottom first, each relative or absolute as it was pushed. */
  get items(): CompoundBlockVolumeItem[] {
    return this.#stack.map((item) => this.#describe(item, item.relativity));
  }

  /** Copies of the entries, bottom first, all in world space. */
  get itemsAbsolute(): CompoundBlockVolumeItem[] {
    return this.#stack.map((item) => this.#describe(item, Relativity.Absolute));
  }

  /** The number of entries, subtractions included. */
  get volumeCount(): number {
    return this.#stack.length;
  }

  /** Removes every entry and keeps the origin. */
  clear(): void {
    this.#replaceStack([]);
  }

  /** Each cell of the shape once, in world space, a section of 16³ cells at a time. */
  getBlockLocationIterator(): BlockLocationIterator {
    return new BlockLocationIterator(cellsOf(this.indexed().sections()));
  }

  /** The box in world space around every entry, subtractions included, or the origin's cell when there is none. */
  getBoundingBox(): BoundingBox {
    const boxes: BoundingBox[] = this.#stack.slice(this.#enclosed?.count);
    if (this.#enclosed) boxes.push(this.#enclosed.box);
    const box = enclose(boxes);
    this.#enclosed = box && { box, count: this.#stack.length };
    return boxBetween(box?.min ?? this.#origin, box?.max ?? this.#origin);
  }

  /** The bounding box's highest corner. */
  getMax(): Vector3 {
    return this.getBoundingBox().max;
  }

  /** The bounding box's lowest corner. */
  getMin(): Vector3 {
    return this.getBoundingBox().min;
  }

  /** The cell that relative entries are measured from. */
  getOrigin(): Vector3 {
    return { ...this.#origin };
  }

  /** Whether the stack has no entries; a stack whose cells were all subtracted is not empty. */
  isEmpty(): boolean {
    return this.#stack.length === 0;
  }

  /** Whether a position in world space lies in a cell of the shape. */
  isInside(worldLocation: Vector3): boolean {
    return this.indexed().has(toCell(worldLocation, "worldLocation"));
  }

  /** A copy of the top entry, converted to `forceRelativity` if that is given, or undefined when there is none. */
  peekLastVolume(forceRelativity?: Relativity): CompoundBlockVolumeItem | undefined {
    checkChoice(forceRelativity ?? Relativity.Relative, "forceRelativity", "Relative (0) or Absolute (1)");
    const item = this.#stack.at(-1);
    return item && this.#describe(item, forceRelativity ?? item.relativity);
  }

  /** Removes the top entry, and tells whether there was one. */
  popVolume(): boolean {
    if (!this.#stack.pop()) return false;
    if (this.#index.length > this.#stack.length && !this.#index.tryPop()) this.#index = new BoxStack();
    if (this.#enclosed && this.#enclosed.count > this.#stack.length) this.#enclosed = undefined;
    return true;
  }

  /** Puts a copy of an entry on top of the stack. */
  pushVolume(item: CompoundBlockVolumeItem<Area>): void {
    this.#stack.push(this.#read(item));
  }

  /** Replaces the top entry, or pushes onto an empty stack; the result is true either way. */
  replaceOrAddLastVolume(item: CompoundBlockVolumeItem<Area>): boolean {
    const next = this.#read(item);
    this.popVolume();
    this.#stack.push(next);
    return true;
  }

  /** Moves the origin to a position; relative entries move with it, unless `preserveExistingVolumes` is set. */
  setOrigin(position: Vector3, preserveExistingVolumes?: boolean): void {
    this.translateOrigin(shifted(toCell(position, "position"), this.#origin, -1), preserveExistingVolumes);
  }

  /** Moves the origin by `delta`; relative entries move with it, unless `preserveExistingVolumes` is set. */
  translateOrigin(delta: Vector3, preserveExistingVolumes?: boolean): void {
    const by = toCell(delta, "delta");
    this.#origin = shifted(this.#origin, by);
    if (preserveExistingVolumes) return;
    this.#replaceStack(
      this.#stack.map((item) =>
        item.relativity === Relativity.Absolute
          ? item
          : itemOf(shifted(item.from, by), shifted(item.to, by), item.adds, item.relativity, item.shape),
      ),
    );
  }

  /** The cells as the game's own list, for `fillBlocks` or `getBlocks`; more than 1,048,576 are refused. */
  toNative(): ListBlockVolume {
    let count = 0;
    for (const { mask } of this.indexed().sections()) {
      count += countMask(mask);
      if (count > MOST_NATIVE_CELLS) throw new RangeError("Too many cells for one list. Use toNativeBoxes() instead.");
    }
    const list = new ListBlockVolume([]);
    for (const section of this.indexed().sections()) list.add([...cellsOf([section])]);
    return list;
  }

  /** The cells as the game's own boxes, made on demand: they are disjoint, and each is small enough to fill. */
  toNativeBoxes(): IterableIterator<NativeBlockVolume> {
    return nativeBoxesOf(this.indexed().sections());
  }

  /** @internal The stack, ready to be asked for cells. */
  indexed(): BoxStack {
    while (this.#index.length < this.#stack.length) {
      const index = this.#index;
      const item = this.#stack[index.length];
      if (!item.shape) {
        index.push(item);
        continue;
      }
      // The index is given up while a shape is worked out, in case that throws halfway.
      this.#index = new BoxStack();
      if (index.isWalked) continue;
      Array.from(index.pushShape(item, item.shape.sections()));
      this.#index = index;
    }
    return this.#index;
  }

  /** @internal */
  asShape(): Shape {
    return stackShape([...this.#stack]);
  }

  #replaceStack(stack: Item[]): void {
    this.#stack = stack;
    this.#index = new BoxStack();
    this.#enclosed = undefined;
  }

  #read(item: CompoundBlockVolumeItem<Area>): Item {
    const { from, to, shape } = cornersOf(item);
    const action = item.action ?? Action.Add;
    const relativity = item.locationRelativity ?? Relativity.Relative;
    checkChoice(action, "item.action", "Add (0) or Subtract (1)");
    checkChoice(relativity, "item.locationRelativity", "Relative (0) or Absolute (1)");
    const adds = action === Action.Add;
    const origin = this.#origin;
    const moves = relativity === Relativity.Relative && (origin.x || origin.y || origin.z);
    return moves
      ? itemOf(shifted(from, origin), shifted(to, origin), adds, relativity, shape)
      : itemOf(from, to, adds, relativity, shape);
  }

  #describe({ from, to, adds, shape }: Item, locationRelativity: Relativity): CompoundBlockVolumeItem {
    const base = locationRelativity === Relativity.Relative ? this.#origin : { x: 0, y: 0, z: 0 };
    const volume = new BlockVolume(shifted(from, base, -1), shifted(to, base, -1));
    const item = { action: adds ? Action.Add : Action.Subtract, locationRelativity, volume };
    return shape ? { ...item, shape: placed(shape, volume.from, volume.to) } : item;
  }
}
