import { exportStructures, MAX_EXPORT_CELLS } from "../../src/index";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { clipboardText, zoneText } from "../text/index";
import { clipboardFrom, existingName, importedBuild, readableInfo } from "./blueprints";
import { follow } from "./work";

/** Saves a blueprint as ordinary structures, under the namespace that a structure block assumes. */
export async function exportBlueprint(actor: Actor, text: string): Promise<void> {
  actor.refuseGuest(zoneText.toExport);
  const name = existingName(text);
  const size = (importedBuild(name) ?? readableInfo(name))?.size;
  const cells = size ? size.x * size.y * size.z : 0;
  if (cells > MAX_EXPORT_CELLS) throw new Refusal(clipboardText.tooLargeToExport(name, cells, MAX_EXPORT_CELLS));
  // Only these characters are known to work in a structure's id.
  const id = `mystructure:${/[a-z0-9]/.test(name) ? name.replace(/[^a-z0-9]/g, "_") : "build"}`;
  const where = { dimension: actor.dimension, near: actor.location ?? { x: 0, y: 0, z: 0 } };
  const clipboard = await clipboardFrom(actor, name);
  try {
    const structures = await follow(actor, name, (options) =>
      exportStructures(clipboard, id, { ...options, ...where }),
    );
    const wasTurned = clipboard.turn.quarters > 0 || clipboard.turn.mirrored;
    for (const line of clipboardText.exported(name, structures, wasTurned)) actor.tell(line);
  } finally {
    clipboard.dispose();
  }
}
