import { Fields } from "../../nbt/fields";
import type { Build } from "../build";
import { translate } from "../java/translate";
import type { Notes } from "../notes";
import { readJavaStructure } from "./java-structure";
import { readLitematic } from "./litematic";
import { readMcedit } from "./mcedit";
import { readMcstructure } from "./mcstructure";
import { readSponge } from "./sponge";
import { notABuild, unpack } from "./unpack";

/** A build, and the name of the format that it was in. */
export interface ReadBuild {
  format: string;
  build: Build;
}

/** Reads a file in any of the formats, which are told apart by their tags. Throws an `InputError` if it cannot. */
export function readBuild(file: Uint8Array, notes: Notes): ReadBuild {
  const top = new Fields(unpack(file));
  const root = top.child("Schematic") ?? top;
  if (root.child("structure")) return { format: "Bedrock structure", build: readMcstructure(root, notes) };
  if (root.child("Regions")) return { format: "Litematica", build: translate(readLitematic(root, notes), notes) };
  if (root.bytes("Blocks")) return { format: "MCEdit", build: translate(readMcedit(root), notes) };
  if (root.tag("Width") && root.tag("Version", "Palette")) {
    return { format: `Sponge v${root.number("Version") ?? 1}`, build: translate(readSponge(root), notes) };
  }
  if (root.tag("blocks") && root.tag("size")) {
    return { format: "Java structure", build: translate(readJavaStructure(root, notes), notes) };
  }
  throw notABuild("It is a Minecraft data file, but holds no build");
}
