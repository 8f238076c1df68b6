import type { ArchiveLimits } from "../../archive-limits";
import { Fields } from "../../nbt/fields";
import type { Build } from "../build";
import type { JavaBuild } from "../java/java-build";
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
export function readBuild(file: Uint8Array, notes: Notes, limits?: ArchiveLimits): ReadBuild {
  const top = new Fields(unpack(file, limits));
  const root = top.child("Schematic") ?? top;
  if (root.child("structure")) return { format: "Bedrock structure", build: readMcstructure(root, notes) };
  const [format, java] = readJava(root, notes);
  return { format, build: translate(java, notes) };
}

function readJava(root: Fields, notes: Notes): [format: string, build: JavaBuild] {
  if (root.child("Regions")) return ["Litematica", readLitematic(root, notes)];
  if (root.bytes("Blocks")) return ["MCEdit", readMcedit(root)];
  if (root.tag("Width") && root.tag("Version", "Palette"))
    return [`Sponge v${root.number("Version") ?? 1}`, readSponge(root)];
  if (root.tag("blocks") && root.tag("size")) return ["Java structure", readJavaStructure(root, notes)];
  throw notABuild("It is a Minecraft data file, but holds no build");
}
