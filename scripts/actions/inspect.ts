import type { Vector3 } from "@minecraft/server";
import { CellUtils, type EditInfo, type LoggedChange, toCell } from "../../src/index";
import type { Actor } from "../session/actor";
import { handLog, journal } from "../session/journal";
import { handText, historyText, zoneText } from "../text/index";
import { mayReach, requireReach } from "../zones/rights";
import { MOST_LINES } from "./list-edits";

/** What has changed one cell. */
export interface Inspection {
  readonly cell: Vector3;
  /** Edits and work by hand together, newest first. A drag stands for its strokes. */
  readonly past: (EditInfo | LoggedChange)[];
  readonly heading: string;
}

async function inspectCell(actor: Actor, cell: Vector3): Promise<Inspection> {
  requireReach(actor, cell, zoneText.toInspect);
  const [parts, { found, skipped }] = await Promise.all([
    journal.editsAt(actor.dimension, cell),
    handLog.changesAt(actor.dimension, cell),
  ]);
  const edits = [...new Set(parts.map(({ id, partOf }) => partOf ?? id))].flatMap((id) => journal.get(id) ?? []);
  const heading = handText.inspected(cell, edits.length, found.length);
  const past = [...edits, ...found].sort((a, b) => b.time - a.time);
  return { cell, past, heading: skipped > 0 ? `${handText.skipped(skipped)} ${heading}` : heading };
}

/** Inspects a block, by default the one in sight. A hole cannot be looked at, so the cell in `front` comes too if it has a past. */
export async function inspectAt(actor: Actor, at?: Vector3, front?: Vector3): Promise<Inspection[]> {
  const cell = toCell(at ?? actor.target());
  const face = at ? undefined : actor.sight()?.face;
  const near = front ?? (face && CellUtils.side(cell, face));
  const isNearOpen = near && mayReach(actor, near);
  if (isNearOpen && !mayReach(actor, cell)) return [await inspectCell(actor, near)];
  const [own, other] = await Promise.all([inspectCell(actor, cell), isNearOpen ? inspectCell(actor, near) : undefined]);
  if (!other?.past.length) return [own];
  return own.past.length > 0 ? [other, own] : [other];
}

/** Lists what has changed a block. */
export async function tellPast(actor: Actor, at?: Vector3, front?: Vector3): Promise<void> {
  for (const { heading, past } of await inspectAt(actor, at, front)) {
    actor.tell(heading);
    for (const each of past.slice(0, MOST_LINES))
      actor.tell("id" in each ? historyText.line(each) : handText.change(each));
    if (past.length > MOST_LINES) actor.tell(handText.older(past.length - MOST_LINES));
  }
}
