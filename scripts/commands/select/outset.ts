import { draftShape, withSize } from "../../actions/select";
import { refitted } from "../../session/selection";
import { selectionText } from "../../text/index";
import { command, type Command } from "../command";
import { distance } from "../parameters";

function declare(name: "outset" | "inset", sign: 1 | -1): Command {
  return command({
    name,
    group: "select",
    needs: draftShape,
    parameters: [distance],
    example: "1",
    timing: "setup",
    run(actor, n) {
      const [draft, by, { session }] = [draftShape(actor), sign * n, actor];
      session.selection = refitted(session.selection, draft, ({ min, max }) => ({
        min: { x: min.x - by, y: min.y - by, z: min.z - by },
        max: { x: max.x + by, y: max.y + by, z: max.z + by },
      }));
      actor.tell(withSize(selectionText.outset(by), session.selection));
    },
  });
}

export const outset = declare("outset", 1);
export const inset = declare("inset", -1);
