import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import {
  type BoundingBox,
  CompoundBlockVolume,
  CompoundBlockVolumeAction,
  movedShape,
  type Shape,
  toShape,
} from "../../src/index";
import { type Recipe, recipeOf } from "./recipes";

/** An entry of the stack, as it is outlined and saved. */
export interface StackedShape {
  readonly bounds: BoundingBox;
  readonly subtract: boolean;
  readonly recipe: Recipe;
}

/** The shapes that someone has added and subtracted: a compound volume, and how each of its entries was made. */
export class ShapeStack {
  private readonly compound = new CompoundBlockVolume();
  private readonly recipes: Recipe[] = [];
  /** The outlines ask for the entries several times a second. */
  private listed?: StackedShape[];

  get length(): number {
    return this.compound.volumeCount;
  }

  /** Its entries, bottom first. The list is the same object until the stack changes. */
  get entries(): readonly StackedShape[] {
    return (this.listed ??= this.compound.itemsAbsolute.map(({ volume, action }, index) => ({
      bounds: volume.getBoundingBox(),
      subtract: action === CompoundBlockVolumeAction.Subtract,
      recipe: this.recipes[index],
    })));
  }

  /** Its cells as they are now. */
  get shape(): Shape {
    return toShape(this.compound);
  }

  push(shape: Shape, subtract: boolean): void {
    const { Add, Subtract } = CompoundBlockVolumeAction;
    const volume = movedShape(shape, Vector3Utils.scale(this.compound.getOrigin(), -1));
    this.compound.pushVolume({ volume, action: subtract ? Subtract : Add });
    this.recipes.push(recipeOf(shape));
    this.listed = undefined;
  }

  pop(): void {
    this.compound.popVolume();
    this.recipes.pop();
    this.listed = undefined;
  }

  shift(by: Vector3): void {
    this.compound.translateOrigin(by);
    this.listed = undefined;
  }
}
