import type { Actor } from "../session/actor";
import { editText } from "../text/index";

/** What to add to the reply to an edit: what it came across, and what may be why it changed nothing. */
export function remarksOn({ noted, session }: Actor, cells: number): string {
  const remarks = [
    ...noted.remarks,
    session.edgeRemark,
    noted.spared > 0 && editText.spared(noted.spared),
    cells === 0 && session.maskText !== undefined && editText.underMask(session.maskText),
    cells === 0 && noted.usedStack && editText.onStack(session.selection.stack.length),
  ];
  return remarks.filter(Boolean).join("");
}
