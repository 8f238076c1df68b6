/**
 * The game's generation of QuickJS stores a BigInt in 64-bit limbs, with a limb of zeros on top when the highest bit
 * is taken. To print one it counts that limb's leading zeros, which on x86-64 has no defined result for zero.
 *
 * In a radix that is a power of two, the count decides how many digits are read from memory. In any other it only
 * sizes a buffer. So `toString(radix)` is the one route to wrong text: all the others print decimals.
 */

export type Misprint = "cut" | "padded";

const LIMB_BITS = 64;
/** These give the 1,009 and 1,054 hex digits that builds by clang 14 and 22 print for 4,096 bits. */
const MISCOUNTED_BITS = { cut: -63, padded: 120 };
/** Stands for whatever lies in memory after the number. */
const GARBAGE = 0x5a3c_96e1_7bd4_28f3n;

export function misprintBigInts(form: Misprint): void {
  const { toString: print, valueOf } = BigInt.prototype;
  BigInt.prototype.toString = function toString(this: bigint, radix: number = 10): string {
    const base = Math.trunc(radix);
    const right = print.call(this, base);
    const value = valueOf.call(this);
    if ((base & (base - 1)) !== 0 || BigInt.asIntN(LIMB_BITS, value) === value) return right;
    const [sign, size] = value < 0n ? ["-", -value] : ["", value];
    const digitBits = 31 - Math.clz32(base);
    const topDigitBits = 32 - Math.clz32(parseInt(right[sign.length], base));
    const bits = (right.length - sign.length - 1) * digitBits + topDigitBits;
    if (bits % LIMB_BITS !== 0) return right;
    const digits = Math.ceil((bits + MISCOUNTED_BITS[form]) / digitBits);
    const memory = size | (GARBAGE << BigInt(bits + LIMB_BITS));
    return sign + print.call(memory, base).slice(-digits);
  };
}
