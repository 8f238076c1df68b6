import type { Asking } from "../commands/parameters";
import { formText } from "../text/index";
import { dropdown, type Field, slider } from "./fields";

/** A thumb cannot pick one value from a longer slider. */
const LONGEST_SLIDER = 256;
/** Up to here, a list has every whole number. */
const EVERY_UP_TO = 32;
const FRACTIONS = [0.1, 0.25, 0.5, 0.75, 1.5, 2.5];
const LARGE = [
  36, 40, 45, 48, 56, 60, 64, 80, 90, 100, 120, 128, 135, 180, 256, 270, 360, 512, 1000, 1440, 2048, 10_000, 100_000,
];

/** Asks for a number in a range: on a slider, or in a list of round values where the range is wide or has fractions. */
export function numberField(
  label: string,
  range: { least: number; most: number },
  asking: Asking,
): Field<number | undefined> {
  const { initial, zeroOmits, positive } = asking;
  const [least, { most }] = [zeroOmits ? 0 : positive ? 1 : range.least, range];
  const isWhole = Number.isInteger(least);
  if (isWhole && most - least <= LONGEST_SLIDER) return slider(label, { least, most, initial, zeroOmits });
  const steps = [...Array(EVERY_UP_TO + 1).keys(), ...LARGE, ...(isWhole ? [] : FRACTIONS)];
  const values = [...new Set([least, most, initial, ...steps, ...steps.map((step) => -step || 0)])].filter(
    (value) => value >= least && value <= most,
  );
  const field = dropdown(
    label,
    values
      .sort((a, b) => a - b)
      .map((value) => ({ label: Math.abs(value) < 1000 ? String(value) : formText.number(value), value })),
  );
  return {
    add(form, last, again) {
      const read = field.add(form, last ?? initial, again);
      return (answers) => read(answers) || (zeroOmits ? undefined : 0);
    },
  };
}
