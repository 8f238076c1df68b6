import { faceOffset, footingAt } from "../../src/index";
import { adjustPreview, previewHere, previewOf } from "../actions/preview";
import { flip } from "../commands/clipboard/flip";
import { rotate } from "../commands/clipboard/rotate";
import { scale } from "../commands/clipboard/scale";
import { invoke } from "../commands/command";
import { cancel } from "../commands/history/cancel";
import { confirm } from "../commands/history/confirm";
import type { Actor } from "../session/actor";
import { type Action, perform } from "../session/perform";
import type { Preview } from "../session/preview";
import { formText, previewText } from "../text/index";
import { backTo, type Button, offer, reopen, staying } from "./buttons";
import { commandButton, commandForm, runButton } from "./command-form";
import { iconOf, ICONS } from "./icons";

const STEPS = [1, 4, 16];
const WAYS = ["forward", "back", "left", "right", "up", "down"] as const;

/** A button that changes the preview, in its turn among the actor's work. */
function adjusting(label: string, icon: string, change: (preview: Preview, actor: Actor) => void): Button {
  return { label, icon, press: (who) => perform(who, () => adjustPreview(who, (preview) => change(preview, who))) };
}

function placeButtons(): Button[] {
  const nudges = WAYS.map((way) =>
    adjusting(previewText.ways[way], ICONS.ways[way], (preview, who) =>
      preview.shift(faceOffset(who.levelFace(way), preview.step)),
    ),
  );
  return [
    ...nudges,
    { label: rotate.label, icon: iconOf(rotate), press: (who) => invoke(who, rotate, 90) },
    { label: flip.label, icon: iconOf(flip), press: (who) => invoke(who, flip, who.levelFace("forward")) },
    adjusting(previewText.standOn, ICONS.preview, (preview, who) =>
      preview.standOn(footingAt(who.dimension, who.target())),
    ),
  ];
}

function optionButtons({ step, options: { noair, entities }, lifted }: Preview): Button[] {
  const nextStep = STEPS[(STEPS.indexOf(step) + 1) % STEPS.length];
  const buttons = [
    adjusting(previewText.step(step), ICONS.step, (preview) => (preview.step = nextStep)),
    adjusting(previewText.air(noair), ICONS.air, ({ options }) => (options.noair = !noair)),
    adjusting(previewText.entities(entities), ICONS.entities, ({ options }) => (options.entities = !entities)),
  ];
  // A paste has the entities that were copied.
  return lifted ? buttons : buttons.slice(0, -1);
}

/** The buttons that nudge, turn and place the preview. It stays open until one ends the preview. */
export function previewScreen(actor: Actor, back: Action): Promise<void> {
  const preview = previewOf(actor);
  const here: Action = (who) => previewScreen(who, back);
  const lies = previewText.lies(preview);
  const { maskText } = actor.session;
  const body = [
    !actor.form?.reopened?.reply?.startsWith(lies) && lies,
    maskText !== undefined && formText.status.mask(maskText),
  ];
  return offer(actor, previewText.title, body.filter(Boolean).join("\n"), [
    runButton(confirm),
    ...[...placeButtons(), ...optionButtons(preview)].map((button) => staying(here, button)),
    { label: formText.otherAngle, icon: iconOf(rotate), press: (who) => commandForm(who, rotate, [], here) },
    commandButton(scale, here),
    runButton(cancel),
    backTo(back),
  ]);
}

/** Opens the preview's screen once the actor's work has pinned one. */
export function openPreview(actor: Actor, back: Action): void {
  reopen(actor, (who) => previewHere(who) && previewScreen(who, back));
}
