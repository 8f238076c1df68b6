import { type Ending, type Step } from "../sequence";
import { type Choices } from "./choices";
import { copyingEdit, entityMove, narrowedEdit, plainEdit } from "./edits";
import { afar, elsewhere, leave } from "./away";
import { crash, failedCall, splitCrash } from "./faults";
import { byHand, leadAway } from "./hands";
import { deletedBlueprint, drag, previewedMove, scriptEvent } from "./tools";
import {
  byNumber,
  clearHistory,
  forced,
  historyLimit,
  historyStep,
  limitedEdit,
  look,
  overrule,
  rollback,
  undoOrRedo,
} from "./history";
import { cancel, containerMeanwhile, restart, slowDown, together } from "./meanwhile";

type Menu = [weight: number, choose: (choices: Choices) => Iterable<Step>][];

const EDITS: Menu = [
  [20, (choices) => [plainEdit(choices)]],
  [7, copyingEdit],
  [2, narrowedEdit],
  [2.5, entityMove],
  [2, previewedMove],
  [1.5, drag],
  [1, scriptEvent],
];

/** Work after which each edit is simply applied or undone. */
const SIMPLE: Menu = [
  ...EDITS,
  [12, undoOrRedo],
  [1, limitedEdit],
  [2, cancel],
  [1.5, restart],
  [3, together],
  [1, look],
  [2, failedCall],
  [1, crash],
  [1.5, afar],
  [1, elsewhere],
  [1, leave],
  [0.7, deletedBlueprint],
];
const WITHOUT_HANDS: Menu = [...SIMPLE, [4, byNumber], [3, rollback], [2, forced], [2, overrule]];
const EVERYTHING: Menu = [
  ...WITHOUT_HANDS,
  [12, byHand],
  [1.5, leadAway],
  [1, splitCrash],
  [36, handsThenUndo],
  [2, containerMeanwhile],
  [3, clearHistory],
  [2, historyLimit],
];

/** The story that puts most at risk: an edit, work by hand where it was made, and then the edit's undo. */
function* handsThenUndo(choices: Choices): Generator<Step> {
  const { random } = choices;
  const edits = [...random.weighted(EDITS)(choices)];
  const { actor } = edits[0];
  const isRedo = random.chance(0.15);
  yield* edits;
  if (isRedo) yield historyStep(actor, "/undo");
  for (let left = random.int(1, 3); left > 0; left--) yield* byHand(choices);
  yield historyStep(actor, isRedo ? "/redo" : "/undo");
}

/** Work whose result does not depend on the ticks that it takes. */
const TIMELESS: Menu = [
  [20, (choices) => [plainEdit(choices)]],
  [14, copyingEdit],
  [2, narrowedEdit],
  [16, undoOrRedo],
  [6, byNumber],
  [3, rollback],
  [2, forced],
  [6, byHand],
  [10, handsThenUndo],
  [1, () => [{ kind: "other", actor: "Alex", name: "restart", lines: ["@restart"] }]],
];

const MENUS: Record<Exclude<Ending, "repair">, Menu> = {
  recover: EVERYTHING,
  undo: WITHOUT_HANDS,
  "undo-redo": SIMPLE,
  revert: SIMPLE,
  "both-ways": TIMELESS,
};

/** The next step, or the next few that belong together. A sequence starts with an edit. */
export function chooseSteps(choices: Choices, ending: keyof typeof MENUS): Iterable<Step> {
  const { random } = choices;
  if (choices.entries > 0) return random.weighted(MENUS[ending])(choices);
  return [...(random.chance(0.5) ? [slowDown()] : []), ...random.weighted(EDITS)(choices)];
}
