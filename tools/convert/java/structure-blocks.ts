// The settings of structure blocks and jigsaws.
import type { Fields } from "../../nbt/fields";
import { byte, type Compound, float, int } from "../../nbt/tags";

/** Each in the order of Bedrock's numbers. */
const MODES = ["data", "save", "load", "corner"];
const ROTATIONS = ["none", "clockwise_90", "clockwise_180", "counterclockwise_90"];
const MIRRORS = ["none", "left_right", "front_back"];

function numberOf(names: string[], name: string | undefined): number {
  return Math.max(0, names.indexOf(name?.toLowerCase() ?? ""));
}

/** A structure block's data. `mode` is its block state, which a block with no data has too. */
export function structureBlockOf(mode: string, fields: Fields): Compound {
  const box = ["x", "y", "z"].flatMap((axis) => [
    [`${axis}StructureOffset`, int(fields.number(`pos${axis.toUpperCase()}`) ?? 0)],
    [`${axis}StructureSize`, int(fields.number(`size${axis.toUpperCase()}`) ?? 0)],
  ]);
  const seed = fields.tag("seed");
  return {
    ...Object.fromEntries(box),
    structureName: fields.text("name") ?? "",
    data: int(numberOf(MODES, fields.text("mode") ?? mode)),
    dataField: fields.text("metadata") ?? "",
    rotation: byte(numberOf(ROTATIONS, fields.text("rotation"))),
    mirror: byte(numberOf(MIRRORS, fields.text("mirror"))),
    integrity: float((fields.number("integrity") ?? 1) * 100),
    seed: typeof seed === "bigint" ? seed : 0n,
    ignoreEntities: byte(fields.number("ignoreEntities") ?? 1),
    showBoundingBox: byte(fields.number("showboundingbox") ?? 1),
  };
}

/** A jigsaw's data. */
export function jigsawOf(fields: Fields): Compound {
  const id = (...names: string[]): string => fields.text(...names) ?? "minecraft:empty";
  return {
    name: id("name", "attachement_type"),
    target: id("target", "attachement_type"),
    target_pool: id("pool", "target_pool"),
    // Java may add states, in a form that Bedrock does not read.
    final_state: (fields.text("final_state") ?? "minecraft:air").split("[")[0],
    joint: fields.text("joint") ?? "rollable",
    placement_priority: int(fields.number("placement_priority") ?? 0),
    selection_priority: int(fields.number("selection_priority") ?? 0),
  };
}
