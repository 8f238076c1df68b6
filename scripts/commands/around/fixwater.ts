import { fixWaterEdit } from "../../../src/index";
import { spreadOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import { command } from "../command";
import { radius } from "./reach";

export const fixwater = command({
  name: "fixwater",
  group: "around",
  parameters: [radius],
  example: "10",
  edits: true,
  run: (actor, reach) =>
    runEdit(actor, fixWaterEdit(actor.dimension, actor.position(), reach, spreadOptions(actor, "fix water"))),
});
