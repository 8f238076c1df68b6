import type { Fields } from "../../nbt/fields";
import { type Compound, int, type NumberTag } from "../../nbt/tags";
import { shortId } from "../notes";
import type { Context } from "./context";
import { DYES } from "./dyes";
import { DATA_VERSIONS } from "./java-build";

/** The code that Bedrock, and Java before 1.20.5, has for each pattern. */
const CODES = new Map(
  Object.entries({
    ...{ base: "b", border: "bo", curly_border: "cbo", bricks: "bri", gradient: "gra", gradient_up: "gru" },
    ...{ square_bottom_left: "bl", square_bottom_right: "br", square_top_left: "tl", square_top_right: "tr" },
    ...{ stripe_bottom: "bs", stripe_top: "ts", stripe_left: "ls", stripe_right: "rs", stripe_center: "cs" },
    ...{ stripe_middle: "ms", stripe_downright: "drs", stripe_downleft: "dls", small_stripes: "ss" },
    ...{ cross: "cr", straight_cross: "sc", circle: "mc", rhombus: "mr" },
    ...{ triangle_bottom: "bt", triangle_top: "tt", triangles_bottom: "bts", triangles_top: "tts" },
    ...{ diagonal_left: "ld", diagonal_up_right: "rd", diagonal_up_left: "lud", diagonal_right: "rud" },
    ...{ half_vertical: "vh", half_horizontal: "hh", half_vertical_right: "vhr", half_horizontal_bottom: "hhb" },
    ...{ globe: "glb", creeper: "cre", skull: "sku", flower: "flo", mojang: "moj", piglin: "pig" },
    ...{ flow: "flw", guster: "gus" },
  }),
);
const KNOWN = new Set(CODES.values());

/** Bedrock's number for a banner's dye. */
export function bannerColour(dye: number): number {
  return 15 - (dye & 15);
}

/** A banner's `Patterns`, if it has any. */
export function patternsOf(layers: Fields[], context: Context): Compound[] | undefined {
  const patterns = layers.flatMap((layer) => {
    const name = shortId(layer.text("Pattern", "pattern") ?? "with no name");
    const code = CODES.get(name) ?? name;
    if (!KNOWN.has(code)) {
      context.notes.add(`Left out the banner pattern ${name}`);
      return [];
    }
    const dye = layer.number("Color") ?? DYES.indexOf(layer.text("color") ?? "white");
    // Before 1.13 Java counted as Bedrock does.
    return { Pattern: code, Color: int(context.dataVersion < DATA_VERSIONS["1.13"] ? dye : bannerColour(dye)) };
  });
  return patterns.length > 0 ? patterns : undefined;
}

/** Java draws the illagers' banner with these patterns, given here with Bedrock's numbers for their dyes. */
const OMINOUS = ["mr6", "bs7", "cs8", "bo7", "ms0", "hh7", "mc7", "bo0"].join();

/** Whether the patterns of a white banner make it the ominous one, which in Bedrock is a type and has none. */
export function isOminous(patterns: Compound[] | undefined): boolean {
  const layers = patterns?.map(({ Pattern, Color }) => `${Pattern as string}${(Color as NumberTag).value}`);
  return layers?.join() === OMINOUS;
}
