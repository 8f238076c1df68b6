import type { Vector3 } from "@minecraft/server";
import { allMasks, type Brush, CellUtils, FOREST_KINDS, maskNames } from "../../src/index";
import { editWithBlueprints, existingNames } from "../actions/blueprint-lists";
import { editWithBlueprint, existingName } from "../actions/blueprints";
import { clipboardOf } from "../actions/clipboard";
import { patternOf } from "../actions/fill";
import { confirmingIfLarge } from "../actions/work";
import type { Actor, SeeThrough } from "../session/actor";
import { Refusal } from "../session/refusal";
import { brushText } from "../text/index";
import { hasPattern, readBrush } from "./brush";
import type { Click } from "./clicks";
import { drag } from "./drag";

/** The kinds that work around the block that is aimed at, and not on the ground. */
const BALLS = ["sphere", "cylinder", "paint", "erase"];

const isAir: SeeThrough = ({ type }) => type.id === "minecraft:air";

/** The block that was clicked, or the water in front of it if that is not seen through. */
function aimOf(actor: Actor, clicked: Vector3 | undefined, isClear: SeeThrough | undefined): Vector3 {
  const seen = clicked && isClear && actor.sight(isClear);
  const bed = seen && seen.permutation.type.id.endsWith("water") && actor.sight()?.cell;
  return bed && CellUtils.same(bed, clicked) ? seen.cell : (clicked ?? actor.target(isClear));
}

/** Paints with the brush that was clicked, for as long as its button is held. */
export function paint({ actor, item, cell, press }: Click): Promise<void> {
  const settings = readBrush(item);
  if (!settings) throw new Refusal(brushText.notSetUp);
  const { kind, pattern, radius, strength } = settings;
  const mask = allMasks(settings.mask, actor.session.mask);
  // The game's own click passes through water to its bed.
  const isClear = mask && maskNames(mask, "minecraft:water") && BALLS.includes(kind) ? isAir : undefined;
  const target = aimOf(actor, cell, isClear);
  const stroking = { target, press, isClear };
  const onGround = { surface: settings.mask, mask: actor.session.mask, strength };
  const dragWith = (brush: Brush): Promise<void> =>
    confirmingIfLarge(actor, (who, maxCells) => drag(who, brush, stroking, maxCells));
  if (kind === "smooth" || kind === "erase") return dragWith({ kind, radius, mask, strength });
  if (hasPattern(kind)) {
    return dragWith({ kind, radius, mask, pattern: patternOf(actor, pattern ?? "", kind === "overlay") });
  }
  if (kind === "forest")
    return dragWith({ kind, radius, ...onGround, trees: FOREST_KINDS.find((each) => each === pattern) });
  if (kind === "scatter") {
    return editWithBlueprints(actor, existingNames(actor, pattern ?? ""), (who, maxCells, builds) =>
      drag(who, { kind, radius, ...onGround, builds }, stroking, maxCells),
    );
  }
  if (kind !== "blueprint") return dragWith({ kind, radius, ...onGround });
  if (pattern === undefined) return dragWith({ kind, ...onGround, clipboard: clipboardOf(actor) });
  return editWithBlueprint(actor, existingName(pattern), (who, maxCells, clipboard) =>
    drag(who, { kind, ...onGround, clipboard }, stroking, maxCells),
  );
}
