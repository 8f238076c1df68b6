import { confirmPreview } from "../../actions/preview";
import { Refusal } from "../../session/refusal";
import { editText } from "../../text/index";
import { command } from "../command";

export const confirm = command({
  name: "confirm",
  group: "history",
  parameters: [],
  example: "",
  run(actor) {
    const { pending, preview } = actor.session;
    if (!pending && preview) return confirmPreview(actor);
    if (!pending) throw new Refusal(editText.nothingToConfirm);
    actor.session.pending = undefined;
    return pending(actor.listener);
  },
});
