import { join, resolve } from "node:path";

/** The top folder of the checkout. */
export const ROOT: string = resolve(__dirname, "..");
/** The behavior pack's manifest, items and icon, without its script. */
export const PACK_SOURCE: string = join(ROOT, "behavior_pack");
/** The built behavior pack, unzipped. */
export const PACK_DIR: string = join(ROOT, "dist", "pack");
/** The built behavior pack, as a player installs it. */
export const MCPACK: string = join(ROOT, "dist", "strata.mcpack");
/** The flat world template with the pack active. */
export const MCTEMPLATE: string = join(ROOT, "dist", "strata.mctemplate");
/** The page that converts schematics and worlds in a browser. */
export const CONVERTER_PAGE: string = join(ROOT, "dist", "strata-converter.html");
/** The picture for a template whose world has none. */
export const WORLD_ICON: string = join(ROOT, "tools", "template", "world_icon.jpeg");
/** The compiled library, for bundlers. */
export const LIB: string = join(ROOT, "lib");
/** The library's single files without their `.js` and `.d.ts`, by the module of lib/ that each is made from. */
export const SINGLE_FILES: Record<string, string> = {
  index: join(ROOT, "dist", "bedrock-strata"),
  "entry-points/volume": join(ROOT, "dist", "bedrock-strata-volumes"),
};
