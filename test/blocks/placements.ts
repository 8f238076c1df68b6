import { type ValidPlacement, validPlacement, type Vec } from "../engine";

export const plus = (a: Vec, b: Vec) => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });

/** The engine lets these float. In the game an arm needs its piston, and by Dragonfly a grindstone needs a floor. */
const ALSO_NEEDS: Record<string, { offset: Vec; block: string }> = {
  "minecraft:grindstone": { offset: { x: 0, y: -1, z: 0 }, block: "stone" },
  "minecraft:piston_arm_collision": { offset: { x: 0, y: 1, z: 0 }, block: "piston" },
  "minecraft:sticky_piston_arm_collision": { offset: { x: 0, y: 1, z: 0 }, block: "sticky_piston" },
};

/** A block with all that it needs around it. */
export function placementOf(id: string): ValidPlacement {
  const placement = validPlacement(id);
  const extra = ALSO_NEEDS[id];
  if (!extra || placement.supports.length > 0) return placement;
  return { ...placement, cells: [{ ...extra, waterlogged: false }, ...placement.cells], supports: [extra.offset] };
}
