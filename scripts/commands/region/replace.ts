import { fill } from "../../actions/fill";
import { selectedShape } from "../../actions/select";
import { editNames } from "../../text/index";
import { command } from "../command";
import { mask, optional, pattern } from "../parameters";

export const replace = command({
  name: "replace",
  group: "region",
  needs: selectedShape,
  parameters: [mask, optional(pattern)],
  example: '"#existing" glass',
  edits: true,
  run(actor, first, second) {
    const shape = selectedShape(actor);
    if (second === undefined) return fill(actor, editNames.replace(undefined, first), shape, first, "#existing");
    return fill(actor, editNames.replace(first, second), shape, second, first);
  },
});
