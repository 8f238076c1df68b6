import { type Player, system } from "@minecraft/server";
import { FormCancelationReason, FormRejectError, type FormResponse, uiManager } from "@minecraft/server-ui";
import { Refusal } from "../session/refusal";
import { formText } from "../text/index";

const TICKS_BETWEEN_TRIES = 4;
const MOST_TRIES = 50;

/** For each player, the form that is waiting to open. A newer one takes its place. */
const waiting = new Map<string, object>();

/** The forms that close when their player asks for another. */
const yielding = new WeakSet<object>();

/** Whether a form of Strata's is on a player's screen, or waits to be. */
export function hasForm({ id }: Player): boolean {
  return waiting.has(id);
}

/**
 * Shows a form once the chat has closed. Resolves to `undefined` if the player dismisses it or leaves. One that they
 * did not ask for `givesWay` to the next that they do.
 */
export async function show<Response extends FormResponse>(
  player: Player,
  form: { show(player: Player): Promise<Response> },
  { givesWay = false } = {},
): Promise<Response | undefined> {
  const { id } = player;
  if (yielding.has(waiting.get(id) ?? {})) uiManager.closeAllForms(player);
  if (givesWay) yielding.add(form);
  waiting.set(id, form);
  try {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      if (!player.isValid || waiting.get(id) !== form) return undefined;
      const response = await form.show(player);
      if (response.cancelationReason !== FormCancelationReason.UserBusy) {
        return response.canceled || !player.isValid ? undefined : response;
      }
      await system.waitTicks(TICKS_BETWEEN_TRIES);
    }
  } catch (error) {
    if (error instanceof FormRejectError) return undefined;
    throw error;
  } finally {
    if (waiting.get(id) === form) waiting.delete(id);
  }
  if (givesWay) return undefined;
  throw new Refusal(formText.busy);
}
