import { type BlockSpec, resolveSpec } from "../../blocks/block-spec";
import { aliases } from "../../blocks/java-blocks";
import { readType, shortName, typeWithId } from "../syntax/block-name";
import { Reader } from "../syntax/reader";

/** The blocks of one material that a roof is made of. */
export interface RoofMaterial {
  readonly stairs: BlockSpec;
  readonly slab: BlockSpec;
  readonly block: BlockSpec;
}

/** Bedrock's ids for these do not follow their material's. */
const STEMS: Record<string, string> = {
  stone: "cobblestone",
  normal_stone: "stone",
  end_brick: "end_stone_brick",
  prismarine_bricks: "prismarine_brick",
};

function firstOf(names: readonly string[]): BlockSpec | undefined {
  return names.map((name) => typeWithId(name) ?? typeWithId(aliases().get(name)?.name ?? name)).find(Boolean);
}

/** The material of the stairs that a text names. Throws a `BlockSyntaxError` if it names anything else. */
export function roofMaterial(text: string): RoofMaterial {
  const reader = new Reader(text, "pattern");
  const { id } = readType(reader).spec;
  const stairs = resolveSpec(id);
  if (!("weirdo_direction" in stairs.states) || !reader.atEnd()) {
    throw reader.error("A roof is made of one kind of stairs, with no states. Name one, such as oak_stairs.");
  }
  return materialOf(stairs);
}

/** The material of some stairs. Where it lacks a block, the nearest that it has stands in. */
export function materialOf(stairs: BlockSpec): RoofMaterial {
  const own = shortName(stairs.id).replace(/_stairs$/, "");
  const stem = STEMS[own] ?? own;
  const block = firstOf([`${stem}_planks`, stem, `${stem}s`, `${stem}_block`]) ?? stairs;
  return { stairs, block, slab: firstOf([`${stem}_slab`]) ?? block };
}
