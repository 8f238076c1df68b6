import { ModalFormData } from "@minecraft/server-ui";
import { BlockSyntaxError, BlueprintError } from "../../src/index";
import { Actor } from "../session/actor";
import { perform } from "../session/perform";
import { Typo } from "../session/refusal";
import { withButtons } from "../text/index";
import type { Answer, Field } from "./fields";
import { show } from "./show";

/** A form of fields. */
export interface Questions<Values extends unknown[]> {
  title: string;
  /** Stands above the fields. */
  note?: string;
  fields: { readonly [Index in keyof Values]: Field<Values[Index]> };
}

/** A form as it was left: for each field, the answers from its first control on. */
type Filled = readonly (readonly unknown[])[];

/** Why a form opens again, and what was in it. */
interface Retry {
  reason: string;
  filled: Filled;
}

/** Shows a form and any that follow from it. Resolves to `undefined` if one is dismissed. */
async function fillIn<Values extends unknown[]>(
  actor: Actor,
  { title, note, fields }: Questions<Values>,
  retry?: Retry,
): Promise<{ values: Values; filled: Filled } | undefined> {
  const form = new ModalFormData().title(title);
  const label = retry ? `§c${withButtons(retry.reason)}` : note;
  if (label) form.label(label);
  const readers = fields.map((field, index) =>
    field.add(form, actor.session.answers.get(`${title}/${index}`), retry?.filled[index]),
  );
  const response = await show(actor.requirePlayer(), form, { givesWay: retry !== undefined });
  if (!response?.formValues) return undefined;
  // Some versions of the game give a label an empty slot among the answers, and some give it none.
  const answers = response.formValues.filter((answer) => answer !== undefined && answer !== null);
  const filled: unknown[][] = [];
  const values = readers.map((read) => {
    filled.push([...answers]);
    return read(answers);
  });
  for (const [index, field] of fields.entries()) {
    const next = field.followUp?.(values[index]);
    if (next && (values[index] = await next) === undefined) return undefined;
  }
  return { values: values as Values, filled };
}

/** Remembers a form's answers for its next opening. Returns a function that goes back to the ones before. */
function remember({ session: { answers } }: Actor, title: string, values: readonly unknown[]): () => void {
  const store = (list: readonly unknown[]): void =>
    list.forEach((value, index) => {
      if (value === undefined) answers.delete(`${title}/${index}`);
      else answers.set(`${title}/${index}`, value as Answer);
    });
  const before = values.map((_, index) => answers.get(`${title}/${index}`));
  store(values);
  return () => store(before);
}

/** Shows a form whose answers cannot be wrong, and remembers them. Resolves to `undefined` if it is dismissed. */
export async function collect<Values extends unknown[] | []>(
  actor: Actor,
  questions: Questions<Values>,
): Promise<Values | undefined> {
  const values = (await fillIn<Values>(actor, questions))?.values;
  if (values) remember(actor, questions.title, values);
  return values;
}

/**
 * Shows a form and acts on it. `reply` gets the player as they stand when they answer, with access checked again. If
 * that fails the answers are forgotten, and after a typo the form opens again.
 */
export async function ask<Values extends unknown[] | []>(
  actor: Actor,
  questions: Questions<Values> & { reply(actor: Actor, ...values: Values): void | Promise<void> },
  retry?: Retry,
): Promise<void> {
  const answered = await fillIn<Values>(actor, questions, retry);
  if (!answered) return;
  const [player, { values, filled }] = [actor.requirePlayer(), answered];
  const forget = remember(actor, questions.title, values);
  function failed(error: unknown, reason: string): void {
    forget();
    const isTypo = [BlockSyntaxError, BlueprintError, Typo].some((kind) => error instanceof kind);
    const hasText = filled[0].some((answer) => typeof answer === "string" && answer.trim() !== "");
    if (!isTypo || !hasText || !player.isValid) return;
    perform(Actor.of(player, {}), (who) => ask<Values>(who, questions, { reason, filled }), "now");
  }
  perform(Actor.of(player, { failed }), (replier) => questions.reply(replier, ...values), "now");
}
