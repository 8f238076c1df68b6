import { CellUtils, footingAt } from "../../src/index";
import {
  blueprints,
  deletedNames,
  describeBlueprints,
  freshName,
  importedBuild,
  loadBlueprint,
  readableInfo,
} from "../actions/blueprints";
import { placeOptions } from "../actions/place";
import { previewPaste } from "../actions/preview";
import { listStructures, structureId } from "../actions/structures";
import { brush } from "../commands/brush/brush";
import { blueprint } from "../commands/clipboard/blueprint";
import { invoke } from "../commands/command";
import type { Actor } from "../session/actor";
import { type Action, perform } from "../session/perform";
import { Refusal, Typo } from "../session/refusal";
import { clipboardText, formText, plain } from "../text/index";
import { ask } from "./ask";
import { backTo, type Button, offer } from "./buttons";
import { textField } from "./fields";
import { ICONS } from "./icons";
import { openPreview } from "./preview";

function saveForm(actor: Actor): Promise<void> {
  const name = freshName(actor);
  return ask(actor, {
    title: formText.saveClipboard,
    fields: [textField(formText.name, name, name)],
    reply: (who, typed) => invoke(who, blueprint, "save", typed, undefined),
  });
}

function placeButtons(name: string): Button[] {
  return [
    { label: formText.placeHere, press: (who) => invoke(who, blueprint, "place", name, undefined) },
    {
      label: formText.placeOnTarget,
      press: (who) =>
        invoke(who, blueprint, "place", name, CellUtils.side(footingAt(who.dimension, who.target()), "up")),
    },
  ];
}

function eraseScreen(actor: Actor, name: string, back: Action): Promise<void> {
  return offer(actor, name, formText.deleteWarning(name), [
    backTo(back),
    { label: formText.deleteForGood, press: (who) => invoke(who, blueprint, "delete", name, undefined) },
  ]);
}

function restoreButton(name: string): Button {
  return {
    label: formText.restore(clipboardText.details(readableInfo(name, "previous"))),
    press: (who) => invoke(who, blueprint, "restore", name, undefined),
  };
}

function deletedMenu(actor: Actor, back: Action): Promise<void> {
  const here: Action = (who) => deletedMenu(who, back);
  const listed = deletedNames().map((name): Button => {
    const erase: Button = { label: formText.erase, press: (who) => eraseScreen(who, name, here) };
    return { label: name, press: (who) => offer(who, name, "", [restoreButton(name), erase, backTo(here)]) };
  });
  return offer(actor, formText.deletedBlueprints, "", [...listed, backTo(back)]);
}

function previewBlueprint(actor: Actor, name: string, back: Action): void {
  perform(actor, async (who) => {
    await loadBlueprint(who, name);
    await previewPaste(who, who.position(), placeOptions([]));
  });
  openPreview(actor, back);
}

function blueprintScreen(actor: Actor, name: string, details: string, back: Action): Promise<void> {
  return offer(actor, name, details, [
    ...placeButtons(name),
    { label: formText.previewHere, press: (who) => previewBlueprint(who, name, back) },
    { label: formText.load, press: (who) => invoke(who, blueprint, "load", name, undefined) },
    {
      label: formText.useAsBrush,
      press: (who) => invoke(who, brush, "blueprint", name, undefined, undefined, undefined),
    },
    blueprints.previousNames().includes(name) && restoreButton(name),
    { label: formText.export, press: (who) => invoke(who, blueprint, "export", name, undefined) },
    !importedBuild(name) && {
      label: formText.delete,
      press: (who) => invoke(who, blueprint, "delete", name, undefined),
    },
    backTo(back),
  ]);
}

function structureScreen(actor: Actor, id: string, back: Action): Promise<void> {
  return offer(actor, plain(id), "", [...placeButtons(id), backTo(back)]);
}

function structureForm(actor: Actor, back: Action): Promise<void> {
  return ask(actor, {
    title: formText.structures,
    fields: [textField(formText.name, formText.structureHint)],
    reply(who, typed) {
      if (typed === undefined) throw new Refusal(formText.needsStructureName);
      const id = structureId(typed);
      if (id === undefined) throw new Typo(clipboardText.unknownToPlace(typed));
      return structureScreen(who, id, back);
    },
  });
}

function structureMenu(actor: Actor, back: Action): Promise<void> {
  const here: Action = (who) => structureMenu(who, back);
  const listed = listStructures().map((id): Button => ({
    label: plain(id.replace(/^mystructure:/, "")),
    press: (who) => structureScreen(who, id, here),
  }));
  return offer(actor, formText.structures, formText.whichStructures, [
    ...listed,
    { label: formText.byName, press: (who) => structureForm(who, here) },
    backTo(back),
  ]);
}

/** Lists the blueprints, and saves the clipboard as a new one. */
export function blueprintMenu(actor: Actor, back: Action): Promise<void> {
  const here: Action = (who) => blueprintMenu(who, back);
  const listed = describeBlueprints().map(([name, details]): Button => ({
    label: `${name}\n${details}`,
    icon: ICONS.blueprint,
    press: (who) => blueprintScreen(who, name, details, here),
  }));
  return offer(actor, blueprint.label, actor.session.clipboard ? "" : clipboardText.empty, [
    actor.session.clipboard !== undefined && { label: formText.saveClipboard, icon: ICONS.save, press: saveForm },
    ...listed,
    { label: formText.structures, icon: ICONS.structure, press: (who) => structureMenu(who, here) },
    deletedNames().length > 0 && { label: formText.deletedBlueprints, press: (who) => deletedMenu(who, here) },
    backTo(back),
  ]);
}
