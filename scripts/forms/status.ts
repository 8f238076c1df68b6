import { brushOf } from "../items/brush";
import type { Actor } from "../session/actor";
import { shapeOf } from "../session/selection";
import { brushText, formText, previewText } from "../text/index";

function selectionLine({ session: { selection }, dimension }: Actor): string {
  const { status } = formText;
  if (!selection.dimension) return status.noSelection;
  if (selection.dimension.id !== dimension.id) return status.elsewhere(selection.dimension.id);
  const [bounds, shapes] = [shapeOf(selection)?.bounds, selection.stack.length];
  return bounds ? status.selection(shapes > 0 ? status.stack(shapes) : selection.kind, bounds) : status.oneCorner;
}

/** What an actor's next edit would work with, a line for each thing. */
export function statusOf(actor: Actor): string {
  const { clipboard, maskText, preview, symmetry } = actor.session;
  const [{ status }, brush] = [formText, brushOf(actor.requirePlayer())];
  const lines = [
    selectionLine(actor),
    maskText !== undefined && status.mask(maskText),
    symmetry && status.symmetry(symmetry),
    clipboard?.bounds && status.clipboard(clipboard.bounds),
    preview && previewText.lies(preview),
    brush && status.brush(brushText.summary(brush)),
  ];
  return lines.filter(Boolean).join("\n");
}
