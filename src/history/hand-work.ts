import { type Block, type BlockPermutation, type Player, type Vector3, world } from "@minecraft/server";
import { specOf } from "../blocks/block-spec";
import { neededFaces, partnerFace } from "../blocks/supports";
import { CellUtils } from "../geometry/cell-utils";
import { cellMask } from "../region/mask";
import type { Author } from "./entry";
import { sectionId } from "./store/section-format";
import type { SectionStore } from "./store/section-store";

/** A cell that a player changed by hand, or whose block began or ceased to hold up one of theirs. */
export interface HandChange {
  readonly dimension: string;
  readonly cell: Vector3;
  readonly author: Author;
  readonly role: "own" | "prop" | "unprop";
}

function changesOf(player: Player, block: Block, permutation: BlockPermutation, placed: boolean): HandChange[] {
  const spec = specOf(permutation);
  const { location } = block;
  const own = { dimension: block.dimension.id, author: { id: player.id, name: player.name }, role: "own" as const };
  // The game raises one event for both halves of a door or bed.
  const partner = partnerFace(spec);
  const around = neededFaces(spec).map((face): HandChange => {
    const role = face === partner ? "own" : placed ? "prop" : "unprop";
    return { ...own, cell: CellUtils.side(location, face), role };
  });
  if (partner === "down" && !placed) around.push({ ...own, cell: CellUtils.side(location, "down", 2), role: "unprop" });
  return [{ ...own, cell: location }, ...around];
}

/** Reports what players place and break from now on. */
export function watchHands(report: (changes: HandChange[]) => void): void {
  world.afterEvents.playerPlaceBlock.subscribe(({ player, block }) => {
    report(changesOf(player, block, block.permutation, true));
  });
  world.afterEvents.playerBreakBlock.subscribe(({ player, block, brokenBlockPermutation }) => {
    report(changesOf(player, block, brokenBlockPermutation, false));
  });
}

/** Saves a change by hand, if any layer could overwrite it. */
export function saveHandChange(sections: SectionStore, { dimension, cell, author, role }: HandChange): void {
  const section = sectionId(dimension, cell);
  if (!sections.has(section)) return;
  const stack = sections.stack(section);
  if (role === "own") stack.mark(cellMask(cell), author);
  else stack.prop(cellMask(cell), role === "prop" ? author : undefined);
  sections.save(stack);
}
