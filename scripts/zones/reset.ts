import { world } from "@minecraft/server";
import { type Author, Checkpoints, EditTooLargeError, SavedRecords, TransactionManager } from "../../src/index";
import { follow, followEdit, reportEdit } from "../actions/work";
import { Actor } from "../session/actor";
import { Answer } from "../session/answer";
import { NAMESPACE } from "../session/journal";
import { guarded, messageOf } from "../session/log";
import { perform } from "../session/perform";
import { Refusal } from "../session/refusal";
import { setting } from "../session/settings";
import { zoneText } from "../text/index";
import { type WorldZone, zones } from "./store";

/** The saved state of each zone, under the zone's name. */
export const checkpoints = new Checkpoints(NAMESPACE);

/** A reset that has begun and not ended. It has an author if it is to be undoable. */
interface Reset {
  readonly zone: string;
  readonly author?: Author;
}

const records = new SavedRecords("strata:zone/");
const running = new Set<Reset>();

function saveRunning(): void {
  records.write({ resets: running.size > 0 ? [...running] : undefined });
}

/** Saves a zone's blocks and entities. */
export async function saveZone(actor: Actor, { name, dimension, shape, cells }: WorldZone): Promise<void> {
  if (cells > setting("limit")) throw new EditTooLargeError(cells, setting("limit"));
  await follow(actor, zoneText.saving(name), (options) =>
    checkpoints.save(name, world.getDimension(dimension), shape, options),
  );
  // It may have been deleted meanwhile.
  if (!zones().get(name)) {
    await checkpoints.delete(name);
    throw new Refusal(zoneText.unknown(name));
  }
  actor.tell(zoneText.saved(name, cells));
}

async function run(actor: Actor, reset: Reset): Promise<void> {
  const { zone, author } = reset;
  const name = zoneText.resetName(zone);
  // Nobody else hears when the reset of a command block or the console is done.
  const answer = actor.listener || author ? undefined : new Answer(`reset_${zone}`, true);
  try {
    if (!checkpoints.info(zone)) throw new Refusal(zoneText.notSaved(zone));
    const manager = author && new TransactionManager(actor.dimension, { namespace: NAMESPACE, author });
    running.add(reset);
    saveRunning();
    const result = await followEdit(actor, name, (options) =>
      checkpoints.restore(zone, { ...options, undoable: manager && { manager, name } }),
    );
    reportEdit(actor, name, { ...result, id: undefined });
    answer?.edited({ ...result, id: undefined });
    answer?.told(actor.lastReply!);
    answer?.ended(true);
  } catch (error) {
    answer?.told(messageOf(error));
    answer?.ended(false);
    throw error;
  } finally {
    if (running.delete(reset)) guarded("Could not note the end of a reset", saveRunning);
  }
}

/** Puts a zone back as it was saved. Only a player's reset goes into the history. */
export function resetZone(actor: Actor, { name }: WorldZone): Promise<void> {
  return run(actor, { zone: name, author: actor.player && actor.author });
}

/** Runs again the resets that the world's closing cut short. */
export function finishResets(): void {
  for (const reset of records.read<Reset[]>("resets") ?? []) {
    running.add(reset);
    perform(Actor.from({}), (actor) => run(actor, reset), "setup");
  }
}
