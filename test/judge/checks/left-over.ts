import { type Outcome } from "../recorder";
import { keptIn, saysBlocksWait } from "../replies";

/**
 * Knows whether the players have been told of an undo or redo that is not complete: it was interrupted, a block waits,
 * or a container that was moved may have had to stay. Any later step may complete it, so the world as it is then is not
 * one to which the history must return.
 */
export class LeftOver {
  exists = false;
  private hasMoved = false;

  note({ step, chat }: Outcome): void {
    if (chat.some((reply) => /^Move |\(move /.test(reply))) this.hasMoved = true;
    const wasInterrupted = chat.some((reply) => /undo or redo .* was interrupted/.test(reply));
    const hadToStay = this.hasMoved && step.kind !== "edit" && keptIn(chat).length > 0;
    if (wasInterrupted || hadToStay || saysBlocksWait(chat)) this.exists = true;
  }
}
