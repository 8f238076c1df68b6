import type { Vector3 } from "@minecraft/server";
import type { FellingOptions, ScatterOptions } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { editText, selectionText } from "../text/index";
import { editOptions } from "./fill";
import { selectionHere } from "./select";

/** The points of the actor's selection, or else its two corners. */
export function selectedPoints(actor: Actor): readonly Vector3[] {
  const { pos1, pos2, points = pos1 && pos2 ? [pos1, pos2] : [] } = selectionHere(actor);
  if (points.length < 2) throw new Refusal(selectionText.tooFewPoints);
  return points;
}

/** The options of an actor's edit whose reply says how many trees it removed. */
export function fellingOptions(actor: Actor, name: string): FellingOptions {
  return { ...editOptions(actor, name), onFelled: (trees) => void actor.noted.remarks.add(editText.felled(trees)) };
}

/** The options of an actor's edit whose reply says how many trees or builds it placed. */
export function scatterOptions(actor: Actor, name: string, noun: "tree" | "build", density?: number): ScatterOptions {
  return {
    ...editOptions(actor, name),
    density,
    onPlaced: (count) => void actor.noted.remarks.add(editText.placed(count, noun)),
  };
}
