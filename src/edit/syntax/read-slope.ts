import type { Test } from "../block-mask";
import { slopeTest } from "../terrain/slope";
import { quoted, type Reader } from "./reader";

function readAngle(reader: Reader): number {
  if (!reader.take("[")) throw reader.error("#slope needs two angles in brackets, as in #slope[30][90].", "slope");
  const word = reader.word("an angle");
  if (!/^\d+(\.\d+)?$/.test(word) || Number(word) > 90) {
    throw reader.error(`${quoted(word)} is not an angle from 0 to 90 degrees.`, word);
  }
  if (!reader.take("]")) throw reader.unexpected('"]"');
  return Number(word);
}

/** Reads what follows `#slope`: the least and the most degrees, each in brackets. */
export function readSlope(reader: Reader): Test {
  const [least, most] = [readAngle(reader), readAngle(reader)];
  if (least > most) throw reader.error(`Put the smaller angle first: #slope[${most}][${least}].`, "slope");
  return slopeTest(least, most);
}
