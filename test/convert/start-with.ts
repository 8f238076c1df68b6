import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { convertFiles } from "../../tools/convert/convert-files";
import { start } from "../scripts/harness";
import { scratch } from "../tools/scratch";

/** Converts some files, and gives the path of their pack. */
export function packOf(files: Record<string, Uint8Array>, name = "builds") {
  const folder = scratch();
  for (const [file, data] of Object.entries(files)) writeFileSync(join(folder, file), data);
  convertFiles(
    Object.keys(files).map((file) => join(folder, file)),
    join(folder, `${name}.mcpack`),
  );
  return join(folder, `${name}.mcpack`);
}

function volumeOf(box: string) {
  const [x0, y0, z0, x1, y1, z1] = box.split(" ").map(Number);
  return (x1 - x0 + 1) * (y1 - y0 + 1) * (z1 - z0 + 1);
}

/** A world with Strata and some packs of builds, which can count the blocks in a box. */
export async function startWith(packs: string[], options: Parameters<typeof start>[0] = {}) {
  const table = await start({ packs, ...options });
  return { ...table, blocksIn: (box: string) => volumeOf(box) - Number(table.count("air", box)) };
}
