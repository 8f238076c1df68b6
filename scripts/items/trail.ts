import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils, type Brush, CellUtils, type StrokeOptions, toCell } from "../../src/index";

/** A stroke that is to be made. */
export interface Stroke extends StrokeOptions {
  target: Vector3;
}

/** An aim that moves further than this, or than three radii, has jumped to another hill, and the gap stays. */
const LONGEST_BRIDGE = 12;

/** The kinds that one stroke can sweep along a line. */
const SWEEPING: readonly Brush["kind"][] = ["sphere", "cylinder", "paint", "erase"];
/** The kinds that do more with each stroke in one place. */
const REPEATING: readonly Brush["kind"][] = ["raise", "lower", "smooth", "erode", "melt"];

/** Decides where the strokes of one drag go. */
export class Trail {
  private readonly targets: Vector3[];
  /** The middles of all the balls, also of those between the targets. */
  private readonly swept: Vector3[];

  constructor(
    private readonly brush: Brush,
    first: Vector3,
  ) {
    [this.targets, this.swept] = [[first], [first]];
  }

  /** The strokes that follow the aim to a block. There are none until it has moved far enough. */
  to(aim: Vector3): Stroke[] {
    const { brush, targets } = this;
    if (brush.kind === "blueprint") return this.wouldOverlap(aim) ? [] : [this.add(aim)];
    const last = targets.at(-1)!;
    // A flatten brush keeps to the level at which its drag began.
    const target = brush.kind === "flatten" ? { ...aim, y: targets[0].y } : aim;
    const [distance, spacing] = [Vector3Utils.distance(last, target), Math.max(1, brush.radius / 2)];
    if (distance < spacing || this.isOwnWork(aim, brush.radius)) return [];
    const isJump = distance > Math.max(LONGEST_BRIDGE, 3 * brush.radius);
    // The strokes of a quick drag lie further apart, or they would fall ever further behind the aim.
    const steps = isJump ? 1 : Math.min(Math.floor(distance / spacing), Math.ceil(distance / (1.5 * spacing)));
    const [start, end] = [CellUtils.center(last), CellUtils.center(target)];
    const way = Array.from({ length: steps }, (_, step) => toCell(Vector3Utils.lerp(start, end, (step + 1) / steps)));
    this.swept.push(...way);
    if (SWEEPING.includes(brush.kind)) return [{ ...this.add(target), from: isJump ? undefined : last }];
    return way.map((cell) => this.add(cell));
  }

  /** The strokes for an aim that rests. */
  again(): Stroke[] {
    return REPEATING.includes(this.brush.kind) ? [{ target: this.targets.at(-1)! }] : [];
  }

  private add(target: Vector3): Stroke {
    const earlier = [...this.targets];
    this.targets.push(target);
    return { target, earlier };
  }

  /** Strokes on what the drag has built would grow towards the player, and those in what it has dug would tunnel. */
  private isOwnWork(aim: Vector3, radius: number): boolean {
    const { kind } = this.brush;
    const reach = radius + (kind === "erase" ? 1.5 : 0.5);
    if (kind !== "sphere" && kind !== "erase") return false;
    return this.swept.some(({ x, y, z }) => Math.hypot(x - aim.x, y - aim.y, z - aim.z) <= reach);
  }

  private wouldOverlap(aim: Vector3): boolean {
    const bounds = this.brush.kind === "blueprint" ? this.brush.clipboard.bounds : undefined;
    const span = bounds && BoundingBoxUtils.getSpan(bounds);
    return !span || this.targets.some(({ x, z }) => Math.abs(x - aim.x) < span.x && Math.abs(z - aim.z) < span.z);
  }
}
