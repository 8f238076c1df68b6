// Reads what the converter wrote, with another NBT library than its own.
import { parseUncompressed, simplify } from "prismarine-nbt";
import { convertBuild } from "../../tools/convert/convert-build";

export interface Cell {
  id: string;
  states: Record<string, number | string>;
  liquid?: string;
  data?: Record<string, unknown>;
  /** The corner of the tile that holds it. */
  tile: string;
}

/** The cells of a structure file, by place. */
export function cellsOf(file: Uint8Array, corner = { x: 0, y: 0, z: 0 }) {
  const { size, structure } = simplify(parseUncompressed(Buffer.from(file), "little"));
  const { block_palette: palette, block_position_data: extras } = structure.palette.default;
  const [blocks, liquids] = structure.block_indices as number[][];
  return blocks.flatMap((block, at): [string, Cell][] => {
    if (block < 0) return [];
    const place = [
      corner.x + Math.floor(at / (size[1] * size[2])),
      corner.y + (Math.floor(at / size[2]) % size[1]),
      corner.z + (at % size[2]),
    ];
    const { name, states } = palette[block];
    const [liquid, data] = [palette[liquids[at]]?.name, extras[at]?.block_entity_data];
    return [
      [
        place.join(" "),
        { id: name.replace("minecraft:", ""), states, liquid, data, tile: Object.values(corner).join(" ") },
      ],
    ];
  });
}

/** The entities of a structure file. */
export function entitiesOf(file: Uint8Array): { identifier: string; Pos: number[]; [name: string]: unknown }[] {
  return simplify(parseUncompressed(Buffer.from(file), "little")).structure.entities;
}

/** Converts a file and puts its tiles together again. Throws if two hold the same cell. */
export function converted(file: Uint8Array) {
  const { report, tiles, entityTiles } = convertBuild(file);
  const all = tiles.flatMap(({ corner, contents }) => (typeof contents === "string" ? [] : cellsOf(contents, corner)));
  const cells = new Map(all);
  if (cells.size < all.length) throw new Error("Two tiles hold the same cell.");
  const placed = entityTiles.flatMap(({ cell, contents }): ReturnType<typeof entitiesOf> =>
    entitiesOf(contents).map((entity) => ({
      ...entity,
      Pos: Object.values(cell).map((part, axis) => part + entity.Pos[axis]),
    })),
  );
  return { ...report, tiles, placed, cells, at: (x: number, y = 0, z = 0) => cells.get(`${x} ${y} ${z}`) };
}
