import type { BlockVolume as NativeBlockVolume, ListBlockVolume, RGBA, Vector3 } from "@minecraft/server";
import type { BoundingBox } from "../geometry/bounding-box";
import { shifted, toCell } from "../geometry/cell";
import type { Area } from "../region/area";
import type { Shape } from "../region/shape";
import type { BlockLocationIterator } from "./block-location-iterator";
import { CompoundBlockVolume } from "./compound-block-volume";
import { type CompoundBlockVolumeItem, CompoundBlockVolumePositionRelativity } from "./compound-item";

function copyColor({ red, green, blue, alpha }: RGBA): RGBA {
  if (![red, green, blue, alpha].every((part) => Number.isFinite(part) && part >= 0 && part <= 1)) {
    throw new RangeError("A color needs red, green, blue and alpha, each from 0 to 1.");
  }
  return { red, green, blue, alpha };
}

/** A copy of a compound volume, with the origin and every entry moved by `delta`. */
function movedCopy(source: CompoundBlockVolume, delta: Vector3): CompoundBlockVolume {
  const copy = new CompoundBlockVolume(shifted(source.getOrigin(), delta));
  for (const item of source.items) {
    if (item.locationRelativity === CompoundBlockVolumePositionRelativity.Absolute) item.volume.translate(delta);
    copy.pushVolume(item);
  }
  return copy;
}

/** The Editor's selection: a compound volume that moves as a whole, with colors for whoever draws it. */
export class Selection {
  /** Whether the selection should be drawn; the library keeps this flag and draws nothing itself. */
  visible: boolean = false;
  /** @internal */
  volume: CompoundBlockVolume;
  #fillColor: RGBA = { red: 1, green: 1, blue: 1, alpha: 0.25 };
  #outlineColor: RGBA = { red: 1, green: 1, blue: 1, alpha: 1 };

  /** Makes an empty selection whose relative entries are measured from `origin`, by default 0, 0, 0. */
  constructor(origin?: Vector3) {
    this.volume = new CompoundBlockVolume(origin);
  }

  /** The same as {@link Selection.getBoundingBox}, as the first Editor had it. */
  get boundingBox(): BoundingBox {
    return this.getBoundingBox();
  }

  /** Whether the stack has no entries. */
  get isEmpty(): boolean {
    return this.volume.isEmpty();
  }

  /** @internal */
  asShape(): Shape {
    return this.volume.asShape();
  }

  /** Removes every entry and keeps the origin. */
  clear(): void {
    this.volume.clear();
  }

  /** Each selected cell once, in world space. */
  getBlockLocationIterator(): BlockLocationIterator {
    return this.volume.getBlockLocationIterator();
  }

  /** The box around every entry, subtractions included, or the origin's cell when there is none. */
  getBoundingBox(): BoundingBox {
    return this.volume.getBoundingBox();
  }

  /** The color for the selection's sides. */
  getFillColor(): RGBA {
    return { ...this.#fillColor };
  }

  /** The color for the selection's edges. */
  getOutlineColor(): RGBA {
    return { ...this.#outlineColor };
  }

  /** The cell that relative entries are measured from. */
  getVolumeOrigin(): Vector3 {
    return this.volume.getOrigin();
  }

  /** Whether a position lies in a selected cell. */
  isInside(location: Vector3): boolean {
    return this.volume.isInside(location);
  }

  /** Moves the origin and every entry, absolute ones too, by `delta`, and returns the new origin. */
  moveBy(delta: Vector3): Vector3 {
    this.volume = movedCopy(this.volume, toCell(delta, "delta"));
    return this.getVolumeOrigin();
  }

  /** Moves the whole selection so that its origin is at a location, and returns the new origin. */
  moveTo(location: Vector3): Vector3 {
    return this.moveBy(shifted(toCell(location), this.getVolumeOrigin(), -1));
  }

  /** A copy of the top entry, converted to `forceRelativity` if that is given, or undefined when there is none. */
  peekLastVolume(forceRelativity?: CompoundBlockVolumePositionRelativity): CompoundBlockVolumeItem | undefined {
    return this.volume.peekLastVolume(forceRelativity);
  }

  /** Removes the top entry, if there is one. */
  popVolume(): void {
    this.volume.popVolume();
  }

  /** Puts a copy of an entry on top of the stack. */
  pushVolume(item: CompoundBlockVolumeItem<Area>): void {
    this.volume.pushVolume(item);
  }

  /** Replaces the entries and the origin with copies of another's, and keeps the colors and visibility. */
  set(other: CompoundBlockVolume | Selection): void {
    this.volume = movedCopy(other instanceof Selection ? other.volume : other, { x: 0, y: 0, z: 0 });
  }

  /** Sets the color for the selection's sides. */
  setFillColor(color: RGBA): void {
    this.#fillColor = copyColor(color);
  }

  /** Sets the color for the selection's edges. */
  setOutlineColor(color: RGBA): void {
    this.#outlineColor = copyColor(color);
  }

  /** The cells as the game's own list, for `fillBlocks` or `getBlocks`; more than 1,048,576 are refused. */
  toNative(): ListBlockVolume {
    return this.volume.toNative();
  }

  /** The cells as the game's own boxes, made on demand: they are disjoint, and each is small enough to fill. */
  toNativeBoxes(): IterableIterator<NativeBlockVolume> {
    return this.volume.toNativeBoxes();
  }
}
