import { draftShape } from "../../actions/select";
import type { Actor } from "../../session/actor";
import { Refusal } from "../../session/refusal";
import type { ShapeStack } from "../../session/shape-stack";
import { selectionText } from "../../text/index";
import { command } from "../command";

const MOST_SHAPES = 1000;

function push(actor: Actor, subtract: boolean): void {
  const [shape, { selection }] = [draftShape(actor), actor.session];
  if (subtract && selection.stack.length === 0) throw new Refusal(selectionText.nothingToSubtractFrom);
  if (selection.stack.length >= MOST_SHAPES) throw new Refusal(selectionText.stackFull(MOST_SHAPES));
  selection.stack.push(shape, subtract);
  actor.tell(selectionText.pushed(subtract, selection.stack.length));
}

function filledStack({ session: { selection } }: Actor): ShapeStack {
  if (selection.stack.length === 0) throw new Refusal(selectionText.stackEmpty);
  return selection.stack;
}

export const seladd = command({
  name: "seladd",
  group: "combine",
  needs: draftShape,
  parameters: [],
  example: "",
  timing: "setup",
  run: (actor) => push(actor, false),
});

export const selsub = command({
  name: "selsub",
  group: "combine",
  needs: draftShape,
  parameters: [],
  example: "",
  timing: "setup",
  run: (actor) => push(actor, true),
});

export const selpop = command({
  name: "selpop",
  group: "combine",
  needs: filledStack,
  parameters: [],
  example: "",
  timing: "setup",
  run(actor) {
    const stack = filledStack(actor);
    stack.pop();
    actor.tell(selectionText.popped(stack.length));
  },
});
