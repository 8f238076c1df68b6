import { Vector3Utils } from "@minecraft/math";
import type { Dimension, Vector3 } from "@minecraft/server";
import {
  type BoundingBox,
  BoundingBoxUtils,
  composeTransforms,
  composeTurns,
  NO_TURN,
  type Shape,
  type Transform,
  type Turn,
  turnBox,
  turnTransform,
  turnVector,
} from "../../src/index";
import type { PlayerSelection } from "./selection";

/** The words that a paste or a move may be given. */
export interface PlaceOptions {
  noair: boolean;
  select: boolean;
  entities: boolean;
}

/** The blocks that a preview would move, and the cell that its shape is measured from. */
export interface Lifted {
  readonly shape: Shape;
  readonly pivot: Vector3;
  readonly selection: PlayerSelection;
}

/** A shape, measured from its anchor. */
export interface Figure {
  readonly box: BoundingBox;
  /** Points on its edges. A cell's coordinates stand for its middle. */
  readonly outline: readonly Vector3[];
}

function middleOf({ min, max }: BoundingBox): Vector3 {
  return Vector3Utils.floor(Vector3Utils.scale(Vector3Utils.add(min, max), 0.5));
}

/** A paste or a move that is pinned in the world and has not been made. It turns about its own middle. */
export class Preview {
  turn = NO_TURN;
  /** How the blocks of a move are rotated or scaled before `turn`, if they are. */
  transform?: Transform;
  /** How many blocks a click or a button nudges it by. */
  step = 1;
  private middle: Vector3;

  constructor(
    readonly dimension: Dimension,
    private figure: Figure,
    anchor: Vector3,
    readonly options: PlaceOptions,
    /** Set for a move. A paste takes the clipboard as it is then. */
    readonly lifted?: Lifted,
  ) {
    this.middle = Vector3Utils.add(anchor, middleOf(figure.box));
  }

  get kind(): "paste" | "move" {
    return this.lifted ? "move" : "paste";
  }

  /** Where the shape's anchor lies now. */
  get anchor(): Vector3 {
    return Vector3Utils.subtract(this.middle, middleOf(turnBox(this.figure.box, this.turn)));
  }

  get bounds(): BoundingBox {
    return BoundingBoxUtils.translate(turnBox(this.figure.box, this.turn), this.anchor);
  }

  /** How many points its outline has. */
  get size(): number {
    return this.figure.outline.length;
  }

  /** The points of its outline that have some numbers, where they are in the world. */
  points(indexes: readonly number[]): Vector3[] {
    const { x, y, z } = this.anchor;
    return indexes.map((index) => {
      const point = turnVector(this.figure.outline[index], this.turn);
      return { x: x + point.x + 0.5, y: y + point.y + 0.5, z: z + point.z + 0.5 };
    });
  }

  shift(by: Vector3): void {
    this.middle = Vector3Utils.add(this.middle, by);
  }

  /** Stands it on a block, centred. */
  standOn(cell: Vector3): void {
    this.middle = { ...cell, y: cell.y + 1 + this.middle.y - this.bounds.min.y };
  }

  turnBy(turn: Turn): void {
    this.turn = composeTurns(this.turn, turn);
  }

  /** All that is done to the blocks of a move, but for the way that they go. */
  wholeTransform(): Transform {
    return composeTransforms(this.transform ?? turnTransform(NO_TURN), turnTransform(this.turn));
  }

  /** Puts another shape in the same place, standing as high. For a move, `transform` is what makes it of the blocks. */
  replace(figure: Figure, transform?: Transform): void {
    const floor = this.bounds.min.y;
    [this.figure, this.turn, this.transform] = [figure, NO_TURN, transform];
    this.shift({ x: 0, y: floor - this.bounds.min.y, z: 0 });
  }
}
