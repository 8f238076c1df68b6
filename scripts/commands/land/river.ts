import { MAX_RIVER_DEPTH, riverEdit } from "../../../src/index";
import { fellingOptions, selectedPoints } from "../../actions/land";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { courseWidth, integer, optional } from "../parameters";

export const river = command({
  name: "river",
  group: "land",
  needs: selectedPoints,
  parameters: [courseWidth, optional(integer("depth", 1, MAX_RIVER_DEPTH, { initial: 2 }))],
  example: "5 2",
  edits: true,
  run: (actor, width, depth) =>
    runEdit(
      actor,
      riverEdit(actor.dimension, selectedPoints(actor), width, { ...fellingOptions(actor, "river"), depth }),
    ),
});
