// The buttons that do in one press what a command's form would ask about.
import { paste } from "../commands/clipboard/paste";
import { rotate } from "../commands/clipboard/rotate";
import { type Command, invoke } from "../commands/command";
import { brushsize } from "../commands/brush/adjust";
import { move } from "../commands/region/move";
import type { Action } from "../session/perform";
import { formText } from "../text/index";
import { brushSizes } from "./brush";
import { type Button, staying } from "./buttons";
import { iconOf, ICONS } from "./icons";
import { openPreview } from "./preview";

function running(label: string, target: Command, ...values: unknown[]): Button {
  return { label, icon: iconOf(target), press: (who) => invoke(who, target, ...values) };
}

function previewing(button: Button, back: Action): Button {
  return {
    ...button,
    async press(who) {
      await button.press(who);
      openPreview(who, back);
    },
  };
}

/** Pins a preview of the selected blocks where they are. */
export function moveButton(screen: Action): Button {
  return previewing(running(formText.move, move, 0, "up", "select", "preview"), screen);
}

/** Previews, pastes and turns the clipboard. */
export function clipboardButtons(screen: Action): Button[] {
  return [
    previewing({ ...running(formText.previewPaste, paste, "preview"), icon: ICONS.preview }, screen),
    running(formText.pasteWithoutAir, paste, "noair"),
    staying(screen, running(formText.turnClipboard, rotate, 90)),
  ];
}

/** Opens the list of radii. */
export function brushSizeButton(): Button {
  return { label: brushsize.label, icon: iconOf(brushsize), press: brushSizes };
}
