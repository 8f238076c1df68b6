import { faceOffset } from "../../../src/index";
import { selectionHere } from "../../actions/select";
import { shifted } from "../../session/selection";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { direction, distance } from "../parameters";

export const shift = command({
  name: "shift",
  group: "select",
  needs: selectionHere,
  parameters: [distance, direction],
  example: "3 east",
  timing: "setup",
  run(actor, n, way) {
    const [selection, face] = [selectionHere(actor), actor.face(way)];
    actor.session.selection = shifted(selection, faceOffset(face, n));
    actor.tell(selectionText.shifted(n, face));
  },
});
