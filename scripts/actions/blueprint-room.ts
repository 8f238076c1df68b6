import type { BlueprintInfo } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText } from "../text/index";

/** What a world's blueprints may add up to, with the replaced and deleted versions that can still be restored. */
const WORLD_ROOM = { versions: 2000, cells: 128_000_000 };
/** One builder may fill a quarter of that, so that nobody can keep the others from saving. */
const BUILDER_ROOM = { versions: WORLD_ROOM.versions / 4, cells: WORLD_ROOM.cells / 4 };

function fits(room: typeof WORLD_ROOM, others: readonly BlueprintInfo[], cells: number): boolean {
  return others.length < room.versions && others.reduce((sum, other) => sum + other.cells, cells) <= room.cells;
}

/** Refuses to save a blueprint of some size for which there is no room beside the others. */
export function requireRoom({ author, rank }: Actor, others: readonly BlueprintInfo[], cells: number): void {
  const own = others.filter((other) => other.author?.id === author.id);
  if (rank !== "operator" && !fits(BUILDER_ROOM, own, cells))
    throw new Refusal(clipboardText.noRoom("builder", BUILDER_ROOM));
  if (!fits(WORLD_ROOM, others, cells)) throw new Refusal(clipboardText.noRoom("world", WORLD_ROOM));
}
