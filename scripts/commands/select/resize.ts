import { type Face, oppositeFace } from "../../../src/index";
import { draftShape, withSize } from "../../actions/select";
import type { Actor } from "../../session/actor";
import type { Direction } from "../../session/directions";
import { resized } from "../../session/selection";
import { selectionText } from "../../text/index";
import { command } from "../command";
import { direction, distance } from "../parameters";

/** A negative amount goes the other way. */
function towards(actor: Actor, n: number, way: Direction | undefined): Face {
  return n < 0 ? oppositeFace(actor.face(way)) : actor.face(way);
}

export const expand = command({
  name: "expand",
  group: "select",
  needs: draftShape,
  parameters: [distance, direction],
  example: "10 up",
  timing: "setup",
  run(actor, n, way) {
    const [draft, face, { session }] = [draftShape(actor), towards(actor, n, way), actor];
    session.selection = resized(session.selection, draft, face, Math.abs(n));
    actor.tell(withSize(selectionText.expanded(Math.abs(n), face), session.selection));
  },
});

export const contract = command({
  name: "contract",
  group: "select",
  needs: draftShape,
  parameters: [distance, direction],
  example: "2 down",
  timing: "setup",
  run(actor, n, way) {
    const [draft, face, { session }] = [draftShape(actor), towards(actor, n, way), actor];
    session.selection = resized(session.selection, draft, oppositeFace(face), -Math.abs(n));
    actor.tell(withSize(selectionText.contracted(Math.abs(n), face), session.selection));
  },
});
