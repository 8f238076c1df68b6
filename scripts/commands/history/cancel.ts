import { editText, previewText } from "../../text/index";
import { command } from "../command";

export const cancel = command({
  name: "cancel",
  group: "history",
  parameters: [],
  example: "",
  timing: "now",
  run(actor) {
    const { session } = actor;
    const stopped = session.queue.cancel() + (session.pending ? 1 : 0);
    session.pending = undefined;
    if (stopped > 0) actor.tell(editText.cancelling(stopped));
    else if (session.queue.operations.size > 0) actor.tell(editText.tooLateToCancel);
    else {
      actor.tell(session.preview ? previewText.dropped : editText.nothingToCancel);
      session.preview = undefined;
    }
  },
});
