import { facesShape, wallsShape } from "../../../src/index";
import { fill } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { editNames } from "../../text/index";
import { command } from "../command";
import { pattern } from "../parameters";

export const walls = command({
  name: "walls",
  group: "region",
  needs: selectedShape,
  parameters: [pattern],
  example: "stone_bricks",
  edits: true,
  run: (actor, paint) => fill(actor, editNames.built("walls", paint), wallsShape(selectedShape(actor)), paint),
});

export const faces = command({
  name: "faces",
  group: "region",
  needs: selectedShape,
  parameters: [pattern],
  example: "glass",
  edits: true,
  run: (actor, paint) => fill(actor, editNames.built("faces", paint), facesShape(selectedShape(actor)), paint),
});
