// The commands whose buttons open something other than the form that is made from their parameters.
import { clipboardOf } from "../actions/clipboard";
import { patternOf } from "../actions/fill";
import { selectedShape } from "../actions/select";
import { requireTurnable } from "../actions/turn";
import { paste } from "../commands/clipboard/paste";
import { rotate } from "../commands/clipboard/rotate";
import { type Command, invoke } from "../commands/command";
import { flatten } from "../commands/land/flatten";
import { move } from "../commands/region/move";
import { walls } from "../commands/region/sides";
import { expand } from "../commands/select/resize";
import type { Actor } from "../session/actor";
import type { Action } from "../session/perform";
import { formText } from "../text/index";
import { ask } from "./ask";
import { blueprintMenu } from "./blueprints";
import { brushKinds, brushSizes } from "./brush";
import { backTo, type Button, offer, staying } from "./buttons";
import { commandForm, fieldFor } from "./command-form";
import { dropdown, slider } from "./fields";
import { iconOf, ICONS } from "./icons";
import { openPreview } from "./preview";
import { statusOf } from "./status";

/** Opens from a screen, to which it leads back. */
type OwnScreen = (actor: Actor, back: Action) => void | Promise<void>;

const ANGLES = [90, 180, 270, 45];
const WALL_HEIGHT = { least: 1, most: 64, initial: 4 };

function running(label: string, target: Command, ...values: unknown[]): Button {
  return { label, icon: iconOf(target), press: (who) => invoke(who, target, ...values) };
}

function previewing(actor: Actor, back: Action, target: Command, ...values: unknown[]): void {
  invoke(actor, target, ...values, "preview");
  openPreview(actor, back);
}

function pasteScreen(actor: Actor, back: Action): Promise<void> {
  if (!actor.session.queue.busy) clipboardOf(actor);
  const { pastes } = formText;
  return offer(actor, paste.label, statusOf(actor), [
    { label: pastes.preview, icon: ICONS.preview, press: (who) => previewing(who, back, paste) },
    ...(["noair", "all", "original"] as const).map((mode) => running(pastes[mode], paste, mode)),
    backTo(back),
  ]);
}

function rotateScreen(actor: Actor, back: Action): Promise<void> {
  if (!actor.session.queue.busy) requireTurnable(actor);
  return offer(actor, rotate.label, statusOf(actor), [
    ...ANGLES.map((degrees) => staying(back, running(formText.angle(degrees), rotate, degrees))),
    { label: formText.otherAngle, icon: iconOf(rotate), press: (who) => commandForm(who, rotate, [], back) },
    backTo(back),
  ]);
}

/** Two clicks on the ground select one layer, so the form also asks how high the walls should be. */
function wallsForm(actor: Actor): Promise<void> {
  const { queue, selection } = actor.session;
  const bounds = queue.busy ? undefined : selectedShape(actor).bounds;
  const canGrow = selection.stack.length === 0 && !["connected", "points", "sphere"].includes(selection.kind);
  if (!bounds || bounds.min.y < bounds.max.y || !canGrow) return commandForm(actor, walls);
  return ask<unknown[]>(actor, {
    title: walls.label,
    note: `${walls.description}.`,
    fields: [fieldFor(actor, walls.parameters[0]), slider(formText.wallHeight, WALL_HEIGHT)],
    reply(who, paint, height) {
      // A pattern that is refused must leave the selection as it is, since the form opens again.
      patternOf(who, String(paint));
      if (Number(height) > 1) invoke(who, expand, Number(height) - 1, "up");
      invoke(who, walls, String(paint));
    },
  });
}

/** A height is easier to stand at than to name. */
function flattenForm(actor: Actor): Promise<void> {
  if (!actor.session.queue.busy) selectedShape(actor);
  const { label, median, feet } = formText.flattenTo;
  return ask<unknown[]>(actor, {
    title: flatten.label,
    fields: [
      dropdown(label, [
        { label: median, value: false },
        { label: feet, value: true },
      ]),
      fieldFor(actor, flatten.parameters[1]),
    ],
    reply: (who, atFeet, blend) => invoke(who, flatten, atFeet ? who.position().y - 1 : undefined, Number(blend)),
  });
}

const OWN_SCREENS: Partial<Record<Command["name"], OwnScreen>> = {
  walls: wallsForm,
  flatten: flattenForm,
  move: (actor, back) => previewing(actor, back, move, 0, "up", "select"),
  paste: pasteScreen,
  rotate: rotateScreen,
  blueprint: blueprintMenu,
  brush: brushKinds,
  brushsize: brushSizes,
};

/** What a command's button opens, if it is not the command's form. */
export function ownScreenOf({ name }: Command): OwnScreen | undefined {
  return OWN_SCREENS[name];
}
