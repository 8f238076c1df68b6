// Litematica's files: .litematic
import { InputError } from "../../input-error";
import type { Fields } from "../../nbt/fields";
import { byAxis, plus, type Vector } from "../../vector";
import { MOST_CELLS } from "../grid";
import { blockIn, DATA_VERSIONS, JavaBuild } from "../java/java-build";
import { addNamed } from "../java/old-names";
import type { Notes } from "../notes";
import { damaged, notInPalette } from "./damage";
import { positionIn, xyzIn } from "./vectors";

/** One of the boxes that a litematic is made of. */
interface Region {
  fields: Fields;
  /** The corner that it was selected from, which its entities are measured from. */
  start: Vector;
  min: Vector;
  size: Vector;
}

/** A negative size reaches from the start towards the lower side. */
function regionOf(fields: Fields | undefined): Region {
  const [start, reach] = [xyzIn(fields?.child("Position")), xyzIn(fields?.child("Size"))];
  if (!fields || ![start, reach].flatMap(Object.values).every(Number.isInteger))
    throw damaged("a region has no position or size");
  const min = byAxis((axis) => start[axis] + Math.min(0, reach[axis] + 1));
  return { fields, start, min, size: byAxis((axis) => Math.abs(reach[axis])) };
}

function volumeOf({ size }: Region): number {
  return size.x * size.y * size.z;
}

/** Reads all the regions into one build, whose cells between them are empty. */
export function readLitematic(root: Fields, notes: Notes): JavaBuild {
  const named = root.child("Regions")!;
  const regions = named
    .names()
    .map((name) => regionOf(named.child(name)))
    .filter((region) => volumeOf(region) > 0);
  if (regions.length === 0) throw new InputError("It is a litematic with no regions, so it holds nothing.");
  const dataVersion = root.number("MinecraftDataVersion") ?? DATA_VERSIONS["1.12"];
  const low = byAxis((axis) => regions.reduce((least, { min }) => Math.min(least, min[axis]), Infinity));
  const extent = byAxis((axis) =>
    regions.reduce((most, { min, size }) => Math.max(most, min[axis] + size[axis] - low[axis]), 0),
  );
  const build = new JavaBuild(extent, dataVersion);
  if (regions.reduce((sum, region) => sum + volumeOf(region), 0) > 4 * MOST_CELLS)
    throw damaged("its regions overlap many times");
  for (const region of regions) {
    const corner = byAxis((axis) => region.min[axis] - low[axis]);
    readCells(build, region, corner, notes);
    // The first version of the format kept data one level down, beside its place.
    for (const entry of region.fields.children("TileEntities")) {
      const place = xyzIn(entry);
      build.addBlockEntity(
        byAxis((axis) => corner[axis] + place[axis]),
        entry.child("TileNBT") ?? entry,
      );
    }
    const start = byAxis((axis) => region.start[axis] - low[axis]);
    build.addEntities(
      region.fields.children("Entities").map((entry) => {
        const wrapped = entry.child("EntityData");
        const [fields, place] = wrapped ? [wrapped, plus(xyzIn(entry), start)] : [entry, positionIn(entry, start)];
        return { id: fields.text("id"), fields, places: [place] };
      }),
    );
  }
  return build;
}

/** The cells are packed with no gaps, so one may straddle two longs. Where regions overlap, air hides nothing. */
function readCells(build: JavaBuild, region: Region, corner: Vector, notes: Notes): void {
  const palette = region.fields.children("BlockStatePalette").map((entry) => addNamed(build, blockIn(entry)));
  const bits = Math.max(2, 32 - Math.clz32(Math.max(1, palette.length - 1)));
  const longs = region.fields.tag("BlockStates");
  if (!(longs instanceof BigInt64Array) || longs.length * 64 < volumeOf(region) * bits) {
    throw damaged("a region has fewer blocks than its size says");
  }
  const words = new Uint32Array(longs.buffer);
  const air = build.add({ name: "air", properties: {} });
  const { size } = region;
  for (let y = 0, bit = 0; y < size.y; y++) {
    for (let z = 0; z < size.z; z++) {
      const row = build.indexOf({ x: corner.x, y: corner.y + y, z: corner.z + z })!;
      for (let index = row; index < row + size.x; index++, bit += bits) {
        const [word, shift] = [bit >>> 5, bit & 31];
        const number =
          ((words[word] >>> shift) | (shift + bits > 32 ? words[word + 1] << (32 - shift) : 0)) & (2 ** bits - 1);
        if (number >= palette.length) throw notInPalette(number);
        const [old, cell] = [build.cells[index], palette[number]];
        if (old && cell === air) continue;
        if (old && old !== air && old !== cell) notes.add("Left out a block that another region overlaps");
        build.cells[index] = cell;
      }
    }
  }
}
