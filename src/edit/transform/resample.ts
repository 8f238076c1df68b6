/**
 * Transforms a box of blocks. Each new cell takes the block that its middle comes from, which leaves no holes. Then the
 * blocks that no cell took, such as a thin post, are carried forwards, and so are those that must appear only once.
 */
import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { factsOf } from "../../blocks/block-facts";
import { orientSpec } from "../../blocks/oriented-blocks";
import { neededFaces, partnerFace } from "../../blocks/supports";
import type { BoundingBox } from "../../geometry/bounding-box";
import { CellUtils } from "../../geometry/cell-utils";
import { type Face } from "../../geometry/face";
import { inverseTransform, type Transform, transformPoint, volumeFactor } from "../../geometry/transform";
import { boxAround } from "../../region/points";
import type { Job } from "../../runtime/job";
import { backStairs, closeFences, rejoin, removeUnheld } from "./mend";
import { AIR, NOTHING, Voxels } from "./voxels";

/** Tips a point that lies exactly between two cells the same way each time. */
const NUDGE = 0.5 + 1e-6;

/** A cell's neighbours, nearest first. */
const AROUND = [0, -1, 1]
  .flatMap((y) => [0, -1, 1].flatMap((z) => [0, -1, 1].map((x) => ({ x, y, z }))))
  .sort((a, b) => Math.hypot(a.x, 1.5 * a.y, a.z) - Math.hypot(b.x, 1.5 * b.y, b.z));

function nearestCell({ x, y, z }: Vector3): Vector3 {
  return { x: Math.floor(x + NUDGE), y: Math.floor(y + NUDGE), z: Math.floor(z + NUDGE) };
}

/** The box that holds every cell which a box may become. */
export function transformedBox({ min, max }: BoundingBox, transform: Transform): BoundingBox {
  const ends = (axis: keyof Vector3): number[] => [min[axis] - 0.499, max[axis] + 0.499];
  return boxAround(
    ends("x").flatMap((x) =>
      ends("y").flatMap((y) => ends("z").map((z) => nearestCell(transformPoint({ x, y, z }, transform)))),
    ),
  );
}

/** One transform of some voxels. */
export class Resampler {
  readonly to: Voxels;
  /** How many blocks that must appear only once, or need a support, found no place. */
  leftOut = 0;
  /** The new number of each of the old palette. */
  private readonly numbers: number[] = [];
  private readonly isTaken: Uint8Array;
  /** For each single, the new cells that come from it. */
  private readonly places = new Map<number, number[]>();

  constructor(
    private readonly from: Voxels,
    private readonly transform: Transform,
  ) {
    this.to = new Voxels(transformedBox(from.box, transform));
    this.isTaken = new Uint8Array(from.cells.length);
  }

  *run(): Job<Voxels> {
    for (const [number, { spec, wet }] of this.from.palette.entries()) {
      // Data cannot be written, so its block keeps its states. A door stays upright.
      const next = partnerFace(spec) || factsOf(spec.id)?.data ? spec : orientSpec(spec, this.transform);
      yield void this.numbers.push(number === NOTHING ? NOTHING : this.to.numberOf({ spec: next, wet }));
    }
    yield* this.sample();
    yield* this.carryMissed();
    for (const index of this.from.singles.keys()) yield this.placeSingle(index);
    yield* closeFences(this.from, this.to, this.transform);
    yield* backStairs(this.to);
    yield* rejoin(this.to);
    this.leftOut += yield* removeUnheld(this.to);
    return this.to;
  }

  private *sample(): Job {
    const { from, to, numbers, isTaken } = this;
    const back = inverseTransform(this.transform);
    const { min, max } = from.box;
    const [width, height, length] = [from.width, max.y - min.y + 1, max.z - min.z + 1];
    const [{ x: dx, y: dy, z: dz }, hasSingles] = [back.x, from.singles.size > 0];
    for (let row = 0; row < to.cells.length; row += to.width) {
      yield to.width / 2000;
      const start = transformPoint(to.cellOf(row), back);
      const [x0, y0, z0] = [start.x - min.x + NUDGE, start.y - min.y + NUDGE, start.z - min.z + NUDGE];
      for (let step = 0; step < to.width; step++) {
        const x = x0 + dx * step;
        const y = y0 + dy * step;
        const z = z0 + dz * step;
        if (x < 0 || y < 0 || z < 0 || x >= width || y >= height || z >= length) continue;
        const index = ((y | 0) * length + (z | 0)) * width + (x | 0);
        isTaken[index] = 1;
        const isSingle = hasSingles && from.singles.has(index);
        to.cells[row + step] = isSingle ? AIR : numbers[from.cells[index]];
        if (isSingle && !this.places.get(index)?.push(row + step)) this.places.set(index, [row + step]);
      }
    }
  }

  /** A block that lands beside its like is not missed, and would only be a bump on a wall. In a smaller build, it may be the wall. */
  private *carryMissed(): Job {
    const { from, to, numbers, isTaken } = this;
    const [sampled, shrinks] = [to.cells.slice(), Math.abs(volumeFactor(this.transform)) < 0.999];
    const steps = [1, -1, to.width, -to.width, to.layer, -to.layer];
    const { x: a, y: b, z: c } = this.transform;
    const { min } = to.box;
    const first = transformPoint(from.box.min, this.transform);
    for (let index = 0; index < isTaken.length; index++) {
      if (index % 512 === 0) yield;
      if (isTaken[index] || from.cells[index] <= AIR || from.singles.has(index)) continue;
      const x = index % from.width;
      const y = (index / from.layer) | 0;
      const z = ((index % from.layer) / from.width) | 0;
      const place =
        Math.floor(first.y + a.y * x + b.y * y + c.y * z - min.y + NUDGE) * to.layer +
        Math.floor(first.z + a.z * x + b.z * y + c.z * z - min.z + NUDGE) * to.width +
        Math.floor(first.x + a.x * x + b.x * y + c.x * z - min.x + NUDGE);
      const number = numbers[from.cells[index]];
      if (to.cells[place] <= AIR && (shrinks || !steps.some((step) => sampled[place + step] === number)))
        to.cells[place] = number;
    }
  }

  private placeSingle(index: number): void {
    const { from, to } = this;
    const [single, { spec }] = [from.singles.get(index)!, from.palette[from.cells[index]]];
    const partner = partnerFace(spec);
    // The lower half of a door and the foot of a bed take their other halves along.
    if (partner === "down" || spec.states.head_piece_bit === true) return;
    const halves = [index, ...(partner ? [from.indexOf(CellUtils.side(single.cell, partner))] : [])];
    const cellsAt = (cell: Vector3): number[] =>
      [cell, ...(partner ? [CellUtils.side(cell, partner)] : [])].map((each) => to.indexOf(each));
    const supports = neededFaces(spec).filter((face) => face !== partner);
    const beside = (voxels: Voxels, cell: Vector3, face: Face): number =>
      voxels.cells[voxels.indexOf(CellUtils.side(cell, face))] ?? NOTHING;
    // One that was held from outside the copy is left to the paste to judge.
    const support = supports.find((face) => !from.palette[beside(from, single.cell, face)].spec.open);
    const isHeld = (cell: Vector3): boolean => !support || !to.palette[beside(to, cell, support)].spec.open;
    const isFree = (cell: Vector3, displaces = false): boolean =>
      cellsAt(cell).every((place) => place >= 0 && !to.singles.has(place) && (displaces || to.cells[place] <= AIR));
    const fits = (cell: Vector3): boolean => isFree(cell) && isHeld(cell);
    const landing = nearestCell(transformPoint(single.cell, this.transform));
    const own = (this.places.get(index) ?? []).map((place) => to.cellOf(place));
    // A door or a furnace is part of its wall, and takes the place of a block of it.
    const isInWall = spec.id.endsWith("door") || factsOf(spec.id)?.shape === "cube";
    const chosen =
      own.find(fits) ??
      (isInWall && isFree(landing, true) ? landing : undefined) ??
      AROUND.map((step) => Vector3Utils.add(landing, step)).find(fits) ??
      [...own, landing].find((cell) => isFree(cell));
    if (!chosen || !halves.every((half) => from.singles.has(half))) return void this.leftOut++;
    const put = (cell: Vector3): void =>
      cellsAt(cell).forEach((place, half) => {
        to.cells[place] = this.numbers[from.cells[halves[half]]];
        to.singles.set(place, from.singles.get(halves[half])!);
      });
    put(chosen);
    if (support && !isHeld(chosen))
      this.carrySupport(CellUtils.side(single.cell, support), CellUtils.side(chosen, support));
    // A doorway that has become two cells wide gets two doors.
    for (const cell of single.snapshot ? [] : own) if (cell.y === chosen.y && fits(cell)) put(cell);
  }

  /** Gives a single the block that held it, where the new edge of a floor or a wall has passed it by. */
  private carrySupport(old: Vector3, cell: Vector3): void {
    const [index, place] = [this.from.indexOf(old), this.to.indexOf(cell)];
    if (place >= 0 && !this.from.singles.has(index)) this.to.cells[place] = this.numbers[this.from.cells[index]];
  }
}
