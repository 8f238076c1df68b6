// Lays out every block of the game in flat sheets along the edges of sections, so that one edit meets many blocks.
import { factsOf } from "../../src/blocks/block-facts";
import { blockIds, type Blocks, type ValidPlacement, type Vec } from "../engine";
import { BlockRegistry } from "../engine/world/registry";
import { placementOf, plus } from "./placements";

const AXES = ["x", "y", "z"] as const;
const DOWN = { x: 0, y: -1, z: 0 };
/** How far apart the blocks of a sheet stand, and how far what one needs may reach across the sheet. */
const PITCH = 3;
const DEPTH = 2;
/** The lowest cell of a section, well above the ground. */
const CORNER = { x: 0, y: 96, z: 0 };

export const registry = new BlockRegistry();

export interface Box {
  from: Vec;
  to: Vec;
}

export interface Specimen {
  id: string;
  at: Vec;
  placement: ValidPlacement;
  /** The block, and the cells around it that no other specimen uses. */
  box: Box;
}

/** Blocks in one plane, each of which has a support or its other half in the next section. */
export interface Sheet {
  name: string;
  specimens: Specimen[];
  /** The plane of the blocks, and the one across the edge. */
  blocks: Box;
  supports: Box;
  whole: Box;
}

const vector = (value: (axis: (typeof AXES)[number]) => number) => ({ x: value("x"), y: value("y"), z: value("z") });
const shifted = ({ from, to }: Box, by: Vec) => ({ from: plus(from, by), to: plus(to, by) });
const length = ({ x, y, z }: Vec) => Math.abs(x) + Math.abs(y) + Math.abs(z);

/** A block that needs nothing gets a floor, so that it too has a neighbour to lose. */
function withFloor(placement: ValidPlacement): ValidPlacement {
  if (placement.supports.length > 0) return placement;
  return {
    ...placement,
    cells: [{ offset: DOWN, block: "stone", waterlogged: false }, ...placement.cells],
    supports: [DOWN],
  };
}

function sheetOf(toward: Vec, placements: [string, ValidPlacement][]): Sheet {
  const across = AXES.find((axis) => toward[axis] !== 0)!;
  const [first] = AXES.filter((axis) => axis !== across);
  const side = Math.ceil(Math.sqrt(placements.length));
  const cell = (column: number, row: number) =>
    plus(
      CORNER,
      vector((axis) => (axis === across ? -Math.max(0, toward[axis]) : PITCH * (axis === first ? column : row))),
    );
  const around = (from: Vec, to: Vec, depth: number) => ({
    from: vector((axis) => from[axis] - (axis === across ? depth : 1)),
    to: vector((axis) => to[axis] + (axis === across ? depth : 1)),
  });
  const specimens = placements.map(([id, placement], index) => {
    const at = cell(index % side, Math.floor(index / side));
    return { id, at, placement, box: around(at, at, DEPTH) };
  });
  const blocks = around(cell(0, 0), cell(side - 1, side - 1), 0);
  const whole = around(cell(0, 0), cell(side - 1, side - 1), DEPTH);
  const name = `${toward[across] > 0 ? "+" : "-"}${across}`;
  return { name, specimens, blocks, supports: shifted(blocks, toward), whole };
}

/** One sheet for each direction in which blocks need something. A door is in two: for its floor and its upper half. */
export function allSheets(): Sheet[] {
  const groups = new Map<string, [string, ValidPlacement][]>();
  for (const id of blockIds("newest")) {
    const placement = withFloor(placementOf(id));
    for (const offset of [...placement.supports, ...placement.parts].filter((offset) => length(offset) === 1)) {
      const key = JSON.stringify(vector((axis) => offset[axis]));
      const group = groups.get(key) ?? groups.set(key, []).get(key)!;
      if (group.at(-1)?.[0] !== id) group.push([id, placement]);
    }
  }
  return [...groups].map(([key, placements]) => sheetOf(JSON.parse(key), placements));
}

/** Contents that tell this block from every other, if it can have any. */
function contentsOf(block: string) {
  const { id, slots, isSign } = registry.parse(block);
  if (isSign) return { frontText: id };
  if (slots) return { items: { 0: { typeId: "minecraft:diamond", amount: 3, nameTag: id } } };
  return factsOf(id)?.data ? { extra: JSON.stringify({ of: id }) } : undefined;
}

/** Builds a sheet. If it is `wet`, each of its blocks that can hold water does. */
export function build(blocks: Blocks, sheet: Sheet, wet: boolean): void {
  for (const { at, placement } of sheet.specimens) {
    for (const { offset, block, waterlogged } of placement.cells) {
      const options = {
        waterlogged: waterlogged || (wet && registry.parse(block).holdsWater),
        data: contentsOf(block),
      };
      blocks.set(plus(at, offset), block, options);
    }
  }
}
