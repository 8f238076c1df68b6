import type { Vector3 } from "@minecraft/server";
import { idsWithRole } from "../../blocks/terrain-roles";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { FACES, faceOffset } from "../../geometry/face";
import { boxMask, indexesOf, type Mask, maskBounds, maskOfIndexes, moveMask, rowsOf } from "../../region/mask";
import type { Job } from "../../runtime/job";
import type { Stepper } from "../../runtime/stepper";
import { passing, type Test } from "../block-mask";

/** A slope is measured over this many blocks each way, so that the single steps of a gentle one do not count as steep. */
const RUN = 2;
/** How far up and down the surface is looked for. One that is further away makes a cliff. */
const RISE = 8;
const SIDE = 16 + 2 * RUN;

/** The ground in and around a section: for each column, one bit for each of 32 layers. */
class GroundColumns {
  private readonly columns = new Int32Array(SIDE * SIDE);

  /** Adds the cells of a mask whose corner is at an offset from the corner of all the columns. */
  add({ x, y, z }: Vector3, mask: Mask): void {
    const rows = rowsOf(mask);
    for (let row = 0; row < 256; row++) {
      const [start, bit] = [(z + (row & 15)) * SIDE + x, 1 << (y + (row >> 4))];
      for (let bits = rows[row]; bits; bits &= bits - 1) this.columns[start + 31 - Math.clz32(bits & -bits)] |= bit;
    }
  }

  /** The slope at a cell of the section in degrees, or NaN if ground covers its top and its sides. */
  slopeAt(index: number): number {
    const { columns } = this;
    const at = (((index >> 4) & 15) + RUN) * SIDE + (index & 15) + RUN;
    const layer = (index >> 8) + RISE;
    const covered = (columns[at] >> 1) & columns[at - 1] & columns[at + 1] & columns[at - SIDE] & columns[at + SIDE];
    if ((covered >> layer) & 1) return NaN;
    const here = this.surface(at, layer);
    const along = (step: number): number =>
      (Math.abs(this.surface(at + step, layer) - here) + Math.abs(this.surface(at - step, layer) - here)) / (2 * RUN);
    const gradient = Math.hypot(along(RUN), along(RUN * SIDE));
    return Number.isFinite(gradient) ? (Math.atan(gradient) * 180) / Math.PI : 90;
  }

  /** The layer of the surface that a column has at, above or below a layer. */
  private surface(at: number, layer: number): number {
    const column = this.columns[at];
    if ((column >> layer) & 1) {
      for (let y = layer; y < layer + RISE; y++) if (!((column >> (y + 1)) & 1)) return y;
    } else {
      for (let y = layer - 1; y >= layer - RISE; y--) if ((column >> y) & 1) return y;
    }
    return Infinity;
  }
}

function* readAround(stepper: Stepper, origin: Vector3, cells: Mask, isGround: Test): Job<GroundColumns> {
  const box = BoundingBoxUtils.dilate(maskBounds(origin, cells), { x: RUN, y: RISE, z: RUN });
  const columns = new GroundColumns();
  for (let part = 0; part < 8; part++) {
    const offset = { x: 16 * (part & 1), y: 8 * (part & 2), z: 4 * (part & 4) };
    const corner = { x: origin.x - RUN + offset.x, y: origin.y - RISE + offset.y, z: origin.z - RUN + offset.z };
    const ground = yield* passing(stepper, corner, boxMask(corner, box), isGround);
    yield 1;
    columns.add(offset, ground);
  }
  return columns;
}

/** The test for the ground's surface, where it slopes by `least` to `most` degrees. */
export function slopeTest(least: number, most: number): Test {
  return {
    *find(stepper, origin, cells): Job<Mask> {
      const isGround = { types: idsWithRole("ground") };
      const ground = yield* passing(stepper, origin, cells, isGround);
      const inner = FACES.map((face) => faceOffset(face)).reduce(
        (rest, { x, y, z }) => rest & moveMask(ground, x, y, z),
        ground,
      );
      const outer = ground & ~inner;
      const surface = yield* passing(stepper, origin, outer, { touching: { not: isGround } });
      if (!surface) return 0n;
      const columns = yield* readAround(stepper, origin, surface, isGround);
      const found: number[] = [];
      for (const [count, index] of indexesOf(surface).entries()) {
        if (count % 64 === 0) yield;
        const degrees = columns.slopeAt(index);
        if (degrees >= least - 1e-9 && degrees <= most + 1e-9) found.push(index);
      }
      return maskOfIndexes(found);
    },
  };
}
