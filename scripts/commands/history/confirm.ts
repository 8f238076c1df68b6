import { Refusal } from "../../session/refusal";
import { editText } from "../../text/index";
import { command } from "../command";

export const confirm = command({
  name: "confirm",
  group: "history",
  parameters: [],
  example: "",
  run(actor) {
    const { pending } = actor.session;
    if (!pending) throw new Refusal(editText.nothingToConfirm);
    actor.session.pending = undefined;
    return pending(actor.listener);
  },
});
