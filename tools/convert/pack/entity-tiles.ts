// A build's entities, as one structure for each cell that has any. That is how a clipboard in the game keeps them.
import { Fields } from "../../nbt/fields";
import { float, int } from "../../nbt/tags";
import { writeNbt } from "../../nbt/write";
import type { Vector } from "../../vector";
import type { Build, BuildEntity } from "../build";

/** The entities of one cell. */
export interface EntityTile {
  cell: Vector;
  count: number;
  /** The type and the yaw of the first, by which Strata checks a mirrored placement. */
  sample: [id: string, yaw: number];
  contents: Uint8Array;
}

/** The tiles of a build's entities, in the order of their cells. */
export function entityTilesOf(build: Build): EntityTile[] {
  const byCell = new Map<number, BuildEntity[]>();
  for (const entity of build.entities) {
    const index = build.indexOf(entity.position)!;
    byCell.set(index, [...(byCell.get(index) ?? []), entity]);
  }
  return [...byCell]
    .sort(([a], [b]) => a - b)
    .map(([index, entities]) => {
      const [cell, [first]] = [build.placeOf(index), entities];
      const yaw = Math.round(new Fields(first.tags).numbers("Rotation")[0] % 360) || 0;
      return { cell, count: entities.length, sample: [first.id, yaw], contents: structureOf(cell, entities) };
    });
}

/** Its one cell is empty, and lies at 0 0 0, where a float is at its most exact. */
function structureOf(cell: Vector, entities: BuildEntity[]): Uint8Array {
  const placed = entities.map(({ id, position: { x, y, z }, tags }) => ({
    ...tags,
    identifier: id,
    Pos: [x - cell.x, y - cell.y, z - cell.z].map((part) => float(Math.min(part, 0.999))),
  }));
  return writeNbt({
    format_version: int(1),
    size: [1, 1, 1].map(int),
    structure: {
      block_indices: [[int(-1)], [int(-1)]],
      entities: placed,
      palette: { default: { block_palette: [], block_position_data: {} } },
    },
    structure_world_origin: [0, 0, 0].map(int),
  });
}
