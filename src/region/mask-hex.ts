/**
 * Masks as hex digits. On some processors the game misprints a BigInt whose length in bits is a multiple of 64: it
 * cuts the top off, or puts garbage in front. So no other file of the library prints one.
 */
import { FULL_MASK, lastIndex, type Mask } from "./mask";

/** The hex digits of 64 bits, the unit in which the game stores a BigInt. */
const LIMB_DIGITS = 16;

let padding: number | undefined;

/** How many digits of garbage this game prints in front of a whole number of limbs. */
function paddingHere(): number {
  return (padding ??= Math.max(((1n << 128n) - 1n).toString(16).length - 2 * LIMB_DIGITS, 0));
}

/**
 * Whether digits have the form of a padded mask: garbage, a limb of zeros, and whole limbs with the top bit set. A rare
 * right mask has that form too, so it counts only on a game that pads.
 */
function looksPadded(hex: string): boolean {
  const extra = paddingHere();
  if (extra <= LIMB_DIGITS || (hex.length - extra) % LIMB_DIGITS !== 0) return false;
  return /^0{16}[89a-f]/.test(hex.slice(extra - LIMB_DIGITS, extra + 1));
}

/** The hex digits of a mask that is not empty. */
export function maskToHex(mask: Mask): string {
  // One more bit on top gives every mask the same length, and one that prints right.
  const hex = (mask | (FULL_MASK + 1n)).toString(16).slice(-1 - (lastIndex(mask) >> 2));
  return looksPadded(hex) ? `0${hex}` : hex;
}

/** The mask of some hex digits, without the garbage that Strata 0.1.0 saved on a game that pads. */
export function maskOfHex(hex: string): Mask {
  return BigInt(`0x${looksPadded(hex) ? hex.slice(paddingHere()) : hex}`) & FULL_MASK;
}
