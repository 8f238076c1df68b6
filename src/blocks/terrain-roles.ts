import { factsOf } from "./block-facts";
import { blockIds } from "./block-kinds";
import type { TerrainRole } from "./table-format";

/** A block's part in a landscape. `built` is every block that has no other, unknown ones included. */
export type Role = TerrainRole | "air" | "built";

const idsByRole = new Map<Role, string[]>();

/** The role of the block type with a full id. */
export function roleOf(id: string): Role {
  const facts = factsOf(id);
  return facts?.kind === "air" ? "air" : (facts?.terrain ?? "built");
}

/** The ids of the game's blocks that have any of some roles. */
export function idsWithRole(...roles: Exclude<Role, "built">[]): string[] {
  if (idsByRole.size === 0) {
    for (const id of blockIds().all) {
      const role = roleOf(id);
      if (!idsByRole.get(role)?.push(id)) idsByRole.set(role, [id]);
    }
  }
  return roles.flatMap((role) => idsByRole.get(role) ?? []);
}

/** Whether a block is an ore, which the terrain tools neither multiply nor paint over. */
export function isOre(id: string): boolean {
  return /_ore$|:ancient_debris$/.test(id);
}

/** Whether a plant lives only under water. */
export function isAquatic(id: string): boolean {
  return factsOf(id)?.footing === "seabed" || /^minecraft:(sea_pickle|(?!dead_)\w+_coral(_fan)?)$/.test(id);
}
