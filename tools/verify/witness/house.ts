import {
  type Block,
  BlockPermutation,
  type Dimension,
  EnchantmentTypes,
  ItemStack,
  SignSide,
  StructureSaveMode,
  system,
  type Vector3,
  world,
} from "@minecraft/server";
import { HOUSE } from "../protocol";
import { blockAt, SETTLING_TICKS } from "./read";

interface Part {
  at: [number, number, number];
  type: string;
  states?: Record<string, string | number | boolean>;
  /** Gives the block what a structure made by a script cannot hold. */
  furnish?: (block: Block) => void;
}

function sword(): ItemStack {
  const item = new ItemStack("minecraft:diamond_sword");
  item.nameTag = "Heirloom";
  item.setLore(["Never lost"]);
  item.getComponent("minecraft:durability")!.damage = 17;
  item.getComponent("minecraft:enchantable")!.addEnchantment({ type: EnchantmentTypes.get("sharpness")!, level: 3 });
  return item;
}

function holding(items: () => Record<number, ItemStack>): (block: Block) => void {
  return (block) => {
    const container = block.getComponent("minecraft:inventory")!.container!;
    for (const [slot, item] of Object.entries(items())) container.setItem(Number(slot), item);
  };
}

function saying(front: string, back: string): (block: Block) => void {
  return (block) => {
    const sign = block.getComponent("minecraft:sign")!;
    sign.setText(front, SignSide.Front);
    sign.setText(back, SignSide.Back);
    sign.setWaxed(true);
  };
}

/**
 * Nothing here grows, burns or flows. A house stands where a chunk ends after its x = 4 and z = 3, and a section after
 * its y = 2, so the door, the bed and the torch on the pillar each lie across a seam.
 */
const FURNITURE: Part[] = [
  { at: [2, 2, 0], type: "wooden_door", states: { upper_block_bit: false } },
  { at: [2, 3, 0], type: "wooden_door", states: { upper_block_bit: true } },
  { at: [4, 2, 2], type: "bed", states: { direction: 3, head_piece_bit: false } },
  { at: [5, 2, 2], type: "bed", states: { direction: 3, head_piece_bit: true } },
  { at: [9, 2, 1], type: "chest", furnish: holding(() => ({ 0: sword(), 26: new ItemStack("minecraft:diamond", 5) })) },
  { at: [9, 2, 3], type: "barrel", furnish: holding(() => ({ 13: new ItemStack("minecraft:bread", 64) })) },
  { at: [1, 2, 7], type: "furnace", furnish: holding(() => ({ 0: new ItemStack("minecraft:raw_iron", 3) })) },
  { at: [3, 2, 7], type: "lime_shulker_box", furnish: holding(() => ({ 4: new ItemStack("minecraft:paper", 9) })) },
  { at: [7, 2, 3], type: "standing_sign", furnish: saying("Front of the sign", "Back of the sign") },
  { at: [7, 3, 1], type: "wall_sign", states: { facing_direction: 3 }, furnish: saying("Home", "Wall") },
  { at: [4, 2, 6], type: "oak_log" },
  { at: [4, 3, 6], type: "oak_log" },
  { at: [5, 3, 6], type: "torch", states: { torch_facing_direction: "west" } },
  { at: [1, 2, 4], type: "ladder", states: { facing_direction: 5 } },
  { at: [1, 3, 4], type: "ladder", states: { facing_direction: 5 } },
  { at: [9, 3, 5], type: "frame", states: { facing_direction: 4 } },
  { at: [5, 4, 4], type: "lantern", states: { hanging: true } },
  { at: [3, 2, 4], type: "stone_button", states: { facing_direction: 1 } },
  { at: [5, 2, 4], type: "red_carpet" },
  { at: [2, 2, 5], type: "rail" },
  { at: [7, 1, 6], type: "water" },
  { at: [8, 1, 6], type: "oak_stairs", furnish: (block) => block.setWaterlogged(true) },
  { at: [2, 6, 2], type: "sand" },
  { at: [8, 6, 6], type: "torch", states: { torch_facing_direction: "top" } },
];

/** A foundation of stone and granite, a floor, walls and a roof. */
function shellAt(x: number, y: number, z: number): string {
  if (y === 0) return (x + z) % 3 === 0 ? "granite" : "stone";
  if (y === 1 || y === HOUSE.y - 2) return "oak_planks";
  const isWall = x === 0 || z === 0 || x === HOUSE.x - 1 || z === HOUSE.z - 1;
  return isWall && y < HOUSE.y - 1 ? "brick_block" : "air";
}

/** Builds the furnished house. It throws unless every piece of furniture stays, since a bare house would prove little. */
export async function buildHouse(dimension: Dimension, corner: Vector3): Promise<void> {
  const draft = world.structureManager.createEmpty("strata_verify:house", HOUSE, StructureSaveMode.Memory);
  try {
    for (let y = 0; y < HOUSE.y; y++) {
      for (let x = 0; x < HOUSE.x; x++) {
        for (let z = 0; z < HOUSE.z; z++) {
          draft.setBlockPermutation({ x, y, z }, BlockPermutation.resolve(`minecraft:${shellAt(x, y, z)}`));
        }
      }
      await system.waitTicks(1);
    }
    for (const { at, type, states } of FURNITURE) {
      const permutation = BlockPermutation.resolve<string>(`minecraft:${type}`, states);
      draft.setBlockPermutation({ x: at[0], y: at[1], z: at[2] }, permutation);
    }
    // Half a door breaks when it stands alone, so everything is placed in one call.
    world.structureManager.place(draft, dimension, corner);
  } finally {
    world.structureManager.delete(draft);
  }
  await system.waitTicks(SETTLING_TICKS);
  for (const { at, type, furnish } of FURNITURE) {
    const block = blockAt(dimension, { x: corner.x + at[0], y: corner.y + at[1], z: corner.z + at[2] });
    if (!block.typeId.endsWith(type)) throw new Error(`the house's ${type} became ${block.typeId} before any edit`);
    furnish?.(block);
  }
}
