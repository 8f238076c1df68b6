import { plain } from "../api/arguments";
import { ScenarioError } from "../errors";
import { type Control, type Form, type FormAnswer } from "./screen";

type Input = Extract<Control, { value: unknown }>;

/** The index of a label: an exact match, then a first line, then a part, ignoring case and formatting. */
function findLabel(labels: string[], wanted: string, what: string): number {
  const simple = (text: string): string => plain(text).trim().toLowerCase();
  const needle = simple(wanted);
  const tests = [
    (label: string) => label === needle,
    (label: string) => label.split("\n")[0].trim() === needle,
    (label: string) => label.includes(needle),
  ];
  const index = tests.map((test) => labels.map(simple).findIndex(test)).find((found) => found >= 0);
  if (index === undefined) throw new ScenarioError(`No ${what} "${wanted}" among ${JSON.stringify(labels)}`);
  return index;
}

export function pickButton(form: Form, label: string): number {
  if (form.kind === "modal") throw new ScenarioError(`The form "${form.title}" has fields: answer it with @submit`);
  return findLabel(
    Array.from(form.buttons, (button = "") => button),
    label,
    "button",
  );
}

/** The `formValues` for answers given in order or by label. Inputs left out, or given null, keep their defaults. */
export function fillIn(form: Form, answers: unknown, labelsTakeSlots: boolean): unknown[] {
  if (form.kind !== "modal") throw new ScenarioError(`The form "${form.title}" has buttons: answer it with @pick`);
  if (typeof answers !== "object" || answers === null) throw new ScenarioError("@submit takes a JSON array or object");
  const inputs = form.controls.filter((control): control is Input => "value" in control);
  const labels = inputs.map((input) => input.label);
  const given = new Map<Control, unknown>();
  for (const [key, value] of Object.entries(answers)) {
    const input = inputs[Array.isArray(answers) ? Number(key) : findLabel(labels, key, "field")];
    if (!input) throw new ScenarioError(`The form has only ${inputs.length} fields: ${JSON.stringify(labels)}`);
    if (value !== null) given.set(input, checked(input, value));
  }
  return (labelsTakeSlots ? form.controls : inputs).map((control) =>
    "value" in control ? (given.get(control) ?? control.value) : undefined,
  );
}

/** What a modified client can send, and the game passes on: any number for a button, or any array for the values. */
export function uncheckedAnswer(json: string): FormAnswer {
  let answer: unknown;
  try {
    answer = JSON.parse(json);
  } catch (cause) {
    throw new ScenarioError(`${json} is not JSON`, { cause });
  }
  if (typeof answer === "number") return { selection: answer };
  if (Array.isArray(answer)) return { formValues: answer.map((value: unknown) => value ?? undefined) };
  throw new ScenarioError("@answer takes a number or a JSON array");
}

function checked(input: Input, value: unknown): unknown {
  if (input.type === "dropdown" && typeof value === "string") return findLabel(input.options, value, "option");
  if (input.type === "textField" && typeof value === "number") return String(value);
  const fits =
    typeof value === typeof input.value &&
    (input.type !== "dropdown" || input.options[Number(value)] !== undefined) &&
    (input.type !== "slider" || (Number(value) >= input.min && Number(value) <= input.max));
  if (!fits) throw new ScenarioError(`The ${input.type} "${input.label}" cannot be set to ${JSON.stringify(value)}`);
  return value;
}
