import { fill } from "../../actions/fill";
import { plain } from "../../text/index";
import { command } from "../command";
import { mask, pattern } from "../parameters";
import { boxAround, size } from "./reach";

export const replacenear = command({
  name: "replacenear",
  group: "around",
  parameters: [size, mask, pattern],
  example: "5 stone andesite",
  edits: true,
  run: (actor, reach, only, paint) =>
    fill(actor, `replace ${plain(only, 20)} nearby with`, boxAround(actor, reach), paint, only),
});
