import type { Fields } from "../../nbt/fields";
import { byte, type Compound, int, type Tag } from "../../nbt/tags";
import type { Context } from "./context";
import { textColour } from "./dyes";
import { textIn } from "./text";

function sideOf(lines: (Tag | undefined)[], style: Fields | undefined, context: Context): Compound {
  const texts = lines.map((line) => textIn(line, context));
  while (texts.at(-1) === "") texts.pop();
  return {
    Text: texts.join("\n"),
    SignTextColor: int(textColour(style?.text("color", "Color"))),
    IgnoreLighting: byte(style?.number("has_glowing_text", "GlowingText") ?? 0),
    HideGlowOutline: byte(0),
    PersistFormatting: byte(1),
    TextOwner: "",
  };
}

/** The data of a sign. Before 1.20 it had one side, in `Text1` to `Text4`. */
export function signOf(sign: Fields, context: Context): Compound {
  const [front, back] = [sign.child("front_text"), sign.child("back_text")];
  const oldLines = [1, 2, 3, 4].map((line) => sign.tag(`Text${line}`));
  return {
    FrontText: sideOf(front?.list("messages") ?? oldLines, front ?? sign, context),
    BackText: sideOf(back?.list("messages") ?? [], back, context),
    IsWaxed: byte(sign.number("is_waxed") ?? 0),
  };
}
