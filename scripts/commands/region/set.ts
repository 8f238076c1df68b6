import { fill } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { editNames } from "../../text/index";
import { command } from "../command";
import { pattern } from "../parameters";

export const set = command({
  name: "set",
  group: "region",
  needs: selectedShape,
  parameters: [pattern],
  example: '"70%stone,30%andesite"',
  edits: true,
  run: (actor, paint) => fill(actor, editNames.fill(paint), selectedShape(actor), paint),
});
