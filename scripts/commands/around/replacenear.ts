import { fill } from "../../actions/fill";
import { editNames } from "../../text/index";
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
    fill(actor, editNames.replaceNearby(only, paint), boxAround(actor, reach), paint, only),
});
