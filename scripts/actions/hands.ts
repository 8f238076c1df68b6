import { world } from "@minecraft/server";
import { BoundingBoxUtils, type LogFilter, type WorkSummary } from "../../src/index";
import type { Actor } from "../session/actor";
import { authorNamed, wordFor } from "../session/authors";
import { handLog } from "../session/journal";
import { Refusal } from "../session/refusal";
import { editText, handText, historyText } from "../text/index";
import { withinOwnZones } from "../zones/rights";
import { selectedShape } from "./select";
import { follow, followEdit } from "./work";

/** How far a lookup reaches unless it is told otherwise. */
export const USUAL_RADIUS = 32;
const EVERYONE = "#everyone";
const EXPLOSIONS = "#explosion";
const WHOLE_WORLD = 30_000_000;
const MOST_PLACES = 10;

/** The time that lies some minutes back. */
export function sinceOf(minutes: number | undefined): number | undefined {
  return minutes === undefined ? undefined : Date.now() - minutes * 60_000;
}

/** The actor's selection, if that is the scope that they ask for. */
export function withinOf(actor: Actor, scope: "all" | "selection" | undefined): LogFilter["within"] {
  return scope === "selection" ? { dimension: actor.dimension, shape: selectedShape(actor) } : undefined;
}

/** The cells within a number of blocks of the actor. The console is everywhere. */
export function around({ dimension, location }: Actor, radius: number): LogFilter["within"] {
  return (
    location && {
      dimension,
      shape: BoundingBoxUtils.dilate({ min: location, max: location }, { x: radius, y: radius, z: radius }),
    }
  );
}

/** The changes of a player, who may be offline, or of a cause such as `#creeper`. */
export async function changesBy(word = EVERYONE): Promise<LogFilter> {
  const cause = word.trim().toLowerCase();
  if (handLog.kilobytes.limit === 0) throw new Refusal(handText.off);
  if (cause === EVERYONE || cause === EXPLOSIONS) return { explosions: cause === EXPLOSIONS };
  const author = authorNamed([...(await handLog.authors()), ...world.getAllPlayers()], word);
  if (!author) throw new Refusal(handText.unknown(word));
  return { whose: author.id };
}

/** A filter, narrowed to what the actor may read. */
function readableBy(actor: Actor, filter: LogFilter): LogFilter {
  if (!actor.isGuest) return filter;
  const { dimension, shape } = filter.within ?? around(actor, WHOLE_WORLD)!;
  return { ...filter, within: { dimension, shape: withinOwnZones(actor, dimension, shape) } };
}

/** Sums up some work by hand, and tells of records that had to be skipped. */
export async function lookUp(actor: Actor, filter: LogFilter): Promise<WorkSummary[]> {
  const { found, skipped } = await follow(actor, editText.reading, (options) =>
    handLog.lookup(readableBy(actor, filter), options),
  );
  if (skipped > 0) actor.warn(handText.skipped(skipped));
  return found;
}

/** The lines that tell of the newest of some summaries. */
export function summaryLines({ dimension }: Actor, found: readonly WorkSummary[]): string[] {
  const lines = found.slice(0, MOST_PLACES).map((work) => handText.summary(work, dimension.id));
  return found.length > MOST_PLACES ? [...lines, handText.morePlaces(found.length - MOST_PLACES)] : lines;
}

/** The sentence that points to a repair, if a player has work by hand that one would take back. */
export async function adviceToRepair(actor: Actor, word: string, filter: LogFilter): Promise<string> {
  const author = authorNamed(await handLog.authors(), word);
  const work = author && (await handLog.lookup(readableBy(actor, { ...filter, whose: author.id })));
  return work?.found.length ? handText.alsoByHand(wordFor(author!)) : "";
}

/** Takes back some work by hand, and reports what came back and what was kept. */
export async function repairWork(actor: Actor, word: string, filter: LogFilter): Promise<void> {
  const name = handText.repairName(word);
  const result = await followEdit(actor, name, (options) => handLog.repair(actor.author, filter, { ...options, name }));
  actor.listener?.edited({ id: result.id, cells: result.cells, clipped: false });
  actor.tell(handText.repaired(result));
  if (result.kept.length > 0) actor.tell(historyText.kept(result.kept));
  if (result.gap) actor.tell(handText.gap);
  if (result.skipped > 0) actor.warn(handText.skipped(result.skipped));
}
