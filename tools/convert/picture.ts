import { factsOf } from "../../src/blocks/block-facts";
import { FACES, STEPS } from "../faces";
import { Fields } from "../nbt/fields";
import { draw, type Picture } from "../picture/draw";
import type { DrawnBlock } from "../picture/shapes";
import { byAxis, type Vector } from "../vector";
import { type Build, isBlock, type Layers } from "./build";
import { EMPTY } from "./grid";

/** A build with a longer side is drawn with several blocks to a cell. */
const LONGEST_SIDE = 128;
const PICTURE_SIDE = 600;

/** A picture of a build's blocks, without the air around them. */
export function pictureOf(build: Build): Picture {
  const [min, max] = [{ ...build.size }, { x: 0, y: 0, z: 0 }];
  const forEachBlock = (visit: (place: Vector, cell: number) => void): void =>
    build.forEach(
      (layers) => isBlock(layers) || undefined,
      (index) => visit(build.placeOf(index), build.cells[index]),
    );
  forEachBlock(({ x, y, z }) => {
    [min.x, min.y, min.z] = [Math.min(min.x, x), Math.min(min.y, y), Math.min(min.z, z)];
    [max.x, max.y, max.z] = [Math.max(max.x, x), Math.max(max.y, y), Math.max(max.z, z)];
  });
  const span = byAxis((axis) => Math.max(1, max[axis] - min[axis] + 1));
  const step = Math.ceil(Math.max(span.x, span.y, span.z) / LONGEST_SIDE);
  const size = byAxis((axis) => Math.ceil(span[axis] / step));
  const cells = new Uint16Array(size.x * size.y * size.z).fill(EMPTY);
  const shrunk = (distance: number): number => Math.floor(distance / step);
  forEachBlock(({ x, y, z }, cell) => {
    cells[(shrunk(y - min.y) * size.z + shrunk(z - min.z)) * size.x + shrunk(x - min.x)] = cell;
  });
  return draw(size, cells, (cell) => build.palette[cell] && drawnBlock(build.palette[cell]), PICTURE_SIDE);
}

function drawnBlock({ block }: Layers): DrawnBlock {
  const tags = new Fields(block).child("states") ?? new Fields();
  const states = Object.fromEntries(tags.names().map((name) => [name, tags.text(name) ?? tags.number(name) ?? 0]));
  const { mount, shape } = factsOf(block.name) ?? {};
  const isOnWall = mount === "wall" || mount === "facing";
  const holder = isOnWall
    ? FACES[(tags.number("facing_direction") ?? 1) ^ 1]
    : mount === "vine"
      ? "north"
      : mount && "down";
  return { id: block.name, states, collides: shape !== "none", heldAt: holder ? STEPS[holder] : undefined };
}
