import type { ModalFormData } from "@minecraft/server-ui";

/** What a control answers, and what is remembered of a field. */
export type Answer = string | number | boolean;

/** One question of a form. It may take several controls. */
export interface Field<T = unknown> {
  /**
   * Adds its controls, starting from the last answer that worked, or as they were left if the form opens `again`.
   * Returns a function that takes their answers off a list.
   */
  add(form: ModalFormData, last: Answer | undefined, again?: readonly unknown[]): (answers: unknown[]) => T;
  /** The form that works out the real answer, if this answer needs one. It gives `undefined` when dismissed. */
  followUp?(value: T): Promise<T | undefined> | undefined;
}

/** An entry of a dropdown. */
export interface Option<T> {
  label: string;
  value: T;
}

/** A field that shows nothing, and always gives the same value. */
export function fixed<T>(value: T): Field<T> {
  return { add: () => () => value };
}

/** A choice among options, which starts at the last answer or else the first option. */
export function dropdown<T>(label: string, options: readonly Option<T>[]): Field<T> {
  return {
    add(form, last, again) {
      const defaultValueIndex = Math.max(
        options.findIndex(({ value }) => value === last),
        0,
      );
      form.dropdown(
        label,
        options.map((option) => option.label),
        { defaultValueIndex: Number(again?.[0] ?? defaultValueIndex) },
      );
      return (answers) => (options[Number(answers.shift())] ?? options[defaultValueIndex]).value;
    },
  };
}

/** The range of a slider, and where it starts. */
interface Slider {
  least: number;
  most: number;
  initial: number;
  /** A value of 0 gives no answer. */
  zeroOmits?: boolean;
}

/** A whole number on a slider. */
export function slider(label: string, { least, most, initial, zeroOmits }: Slider): Field<number | undefined> {
  return {
    add(form, last, again) {
      const defaultValue = typeof last === "number" && last >= least && last <= most ? last : initial;
      form.slider(label, least, most, { defaultValue: Number(again?.[0] ?? defaultValue), valueStep: 1 });
      return (answers) => {
        const value = Number(answers.shift());
        return zeroOmits && value === 0 ? undefined : value;
      };
    },
  };
}

/** A switch that gives a value when it is on. It is never remembered. */
export function toggle<T>(label: string, value: T): Field<T | undefined> {
  return {
    add(form, _, again) {
      form.toggle(label, { defaultValue: again?.[0] === true });
      return (answers) => (answers.shift() === true ? value : undefined);
    },
  };
}

/** A line of text, which is `undefined` when left blank. */
export function textField(label: string, hint: string, defaultValue = ""): Field<string | undefined> {
  return {
    add(form, _, again) {
      form.textField(label, hint, { defaultValue: String(again?.[0] ?? defaultValue) });
      return (answers) => String(answers.shift() ?? "").trim() || undefined;
    },
  };
}
