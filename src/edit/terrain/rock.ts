/** The ground in and around a ball as a solid, for the brushes that also shape cliffs and ceilings. */
import type { Vector3 } from "@minecraft/server";
import { blockIds } from "../../blocks/block-kinds";
import { type BoundingBox, BoundingBoxUtils } from "../../geometry/bounding-box";
import type { Planning } from "../../history/edit";
import { indexesOf } from "../../region/mask";
import type { Region } from "../../region/region";
import type { Job } from "../../runtime/job";
import { hasRole, isClear, isWet, where } from "./block-tests";
import { cellsOfBox } from "./height-map";
import { without } from "./layers";
import { surveyOf } from "./survey";

/** What a cell holds. `fixed` is a building, a tree or the world's edge, and `loose` is ground that falls. */
export const Stuff = { fixed: 0, open: 1, liquid: 2, firm: 3, loose: 4 } as const;

/** Says whether a cell on the ground's skin becomes ground, given how many of the 27 around it are, itself included. */
export type SkinRule = (cell: Vector3, isGround: boolean, around: number) => boolean;

/** A box of cells, numbered with x changing fastest, then z, then y. */
export class Rock {
  readonly cells: Uint8Array;
  /** The steps to the cell below, the four beside and the one above. */
  readonly faces: readonly number[];
  readonly up: number;
  private readonly width: number;
  private readonly cube: readonly number[];

  private constructor(readonly box: BoundingBox) {
    const { x, y, z } = BoundingBoxUtils.getSpan(box);
    [this.width, this.up, this.cells] = [x, x * z, new Uint8Array(x * y * z)];
    this.faces = [-this.up, -1, 1, -x, x, this.up];
    this.cube = [-1, 0, 1].flatMap((dy) =>
      [-1, 0, 1].flatMap((dz) => [-1, 0, 1].map((dx) => dy * this.up + dz * x + dx)),
    );
  }

  /** Reads a box, and the cells around it. */
  static *read(planning: Planning, bounds: BoundingBox): Job<Rock> {
    const rock = new Rock(BoundingBoxUtils.dilate(bounds, { x: 1, y: 1, z: 1 }));
    const all = yield* cellsOfBox(planning, rock.box);
    const ground = yield* without(
      yield* where(planning, all, hasRole("ground")),
      (yield* surveyOf(planning, all)).masonry,
    );
    yield* rock.mark(yield* where(planning, all, isClear()), Stuff.open);
    yield* rock.mark(yield* where(planning, all, isWet()), Stuff.liquid);
    yield* rock.mark(ground, Stuff.firm);
    yield* rock.mark(yield* where(planning, ground, { types: blockIds().falling }), Stuff.loose);
    return rock;
  }

  indexOf({ x, y, z }: Vector3): number {
    const { min } = this.box;
    return (y - min.y) * this.up + (z - min.z) * this.width + x - min.x;
  }

  cellOf(index: number): Vector3 {
    const { min } = this.box;
    return {
      x: min.x + (index % this.width),
      y: min.y + Math.floor(index / this.up),
      z: min.z + Math.floor((index % this.up) / this.width),
    };
  }

  isGround(index: number): boolean {
    return this.cells[index] >= Stuff.firm;
  }

  /** The numbers of the cells of a region within its box. */
  *indexesIn(region: Region): Job<number[][]> {
    const lists: number[][] = [];
    for (const { origin, mask } of region.sections()) {
      yield 2;
      const first = this.indexOf(origin);
      lists.push(
        indexesOf(mask).map((bit) => first + (bit >> 8) * this.up + ((bit >> 4) & 15) * this.width + (bit & 15)),
      );
    }
    return lists;
  }

  /** Applies a rule once to the skin among some cells. Nothing changes beside a building or a tree, and no liquid is let out. */
  *wear(lists: readonly number[][], rule: SkinRule): Job {
    const { cells } = this;
    const before = cells.slice();
    for (const list of lists) {
      for (let at = 0; at < list.length; at++) {
        if (at % 128 === 0) yield;
        const index = list[at];
        if (!this.isSkin(before, index)) continue;
        const isGround = before[index] >= Stuff.firm;
        // Water, buildings and trees count as the cell itself does, so that they pull it neither way.
        const around = this.cube.filter(
          (step) => before[index + step] >= Stuff.firm || (isGround && before[index + step] !== Stuff.open),
        ).length;
        if (rule(this.cellOf(index), isGround, around) !== isGround) cells[index] = isGround ? Stuff.open : Stuff.firm;
      }
    }
  }

  private isSkin(cells: Uint8Array, index: number): boolean {
    const isGround = cells[index] >= Stuff.firm;
    if ((!isGround && cells[index] !== Stuff.open) || (isGround && cells[index + this.up] === Stuff.loose))
      return false;
    let meetsOther = false;
    for (let face = 0; face < 6; face++) {
      const next = cells[index + this.faces[face]];
      if (next === Stuff.fixed || next === Stuff.liquid) return false;
      meetsOther ||= next >= Stuff.firm !== isGround;
    }
    return meetsOther;
  }

  private *mark(region: Region, stuff: number): Job {
    const lists = yield* this.indexesIn(region);
    for (const list of lists) {
      yield 1;
      for (let at = 0; at < list.length; at++) this.cells[list[at]] = stuff;
    }
  }
}
