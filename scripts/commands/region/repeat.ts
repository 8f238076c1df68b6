import { Vector3Utils } from "@minecraft/math";
import { MAX_SHAPE_SIZE, MAX_STACK_COUNT, repeatEdit } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { placeOptions } from "../../actions/place";
import { following, selectedShape } from "../../actions/select";
import { runEdit } from "../../actions/work";
import { editNames } from "../../text/index";
import { command } from "../command";
import { integer, type Parameter, stackOptions } from "../parameters";

function step(name: string, initial: number): Parameter<number> {
  return integer(name, -MAX_SHAPE_SIZE, MAX_SHAPE_SIZE, { initial });
}

export const repeat = command({
  name: "repeat",
  group: "region",
  needs: selectedShape,
  parameters: [
    integer("count", 1, MAX_STACK_COUNT, { initial: 1 }),
    step("x", 1),
    step("y", 1),
    step("z", 0),
    ...stackOptions,
  ],
  example: "4 1 1 0",
  edits: true,
  run(actor, copies, x, y, z, ...words) {
    const [shape, { noair: skipAir, select, entities }] = [selectedShape(actor), placeOptions(words)];
    const edit = repeatEdit(
      actor.dimension,
      shape,
      copies,
      { x, y, z },
      { ...editOptions(actor, editNames.repeat(copies)), skipAir, entities },
    );
    return runEdit(actor, edit, select ? following(actor, Vector3Utils.scale({ x, y, z }, copies)) : undefined);
  },
});
