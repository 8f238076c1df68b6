import { drain } from "./around/drain";
import { fillr } from "./around/fillr";
import { fixwater } from "./around/fixwater";
import { removeabove, removebelow, removenear } from "./around/remove";
import { replacenear } from "./around/replacenear";
import { green, snow, thaw } from "./around/seasons";
import { brushMask, brushsize, brushstrength, material } from "./brush/adjust";
import { brush } from "./brush/brush";
import { blueprint } from "./clipboard/blueprint";
import { copy } from "./clipboard/copy";
import { cut } from "./clipboard/cut";
import { flip } from "./clipboard/flip";
import { nudge } from "./clipboard/nudge";
import { paste } from "./clipboard/paste";
import { rotate } from "./clipboard/rotate";
import { scale } from "./clipboard/scale";
import type { Command } from "./command";
import { cancel } from "./history/cancel";
import { clearhistory } from "./history/clearhistory";
import { confirm } from "./history/confirm";
import { history } from "./history/history";
import { inspect } from "./history/inspect";
import { lookup } from "./history/lookup";
import { repair } from "./history/repair";
import { restore } from "./history/restore";
import { revert } from "./history/revert";
import { rollback } from "./history/rollback";
import { redo, undo } from "./history/undo";
import { cleartrees } from "./land/cleartrees";
import { flatten } from "./land/flatten";
import { forest } from "./land/forest";
import { naturalize } from "./land/naturalize";
import { overlay } from "./land/overlay";
import { river } from "./land/river";
import { road } from "./land/road";
import { scatter } from "./land/scatter";
import { smooth } from "./land/smooth";
import { count } from "./measure/count";
import { distr } from "./measure/distr";
import { size } from "./measure/size";
import { ascend, descend } from "./navigate/floors";
import { jumpto } from "./navigate/jumpto";
import { thru } from "./navigate/thru";
import { unstuck } from "./navigate/unstuck";
import { up } from "./navigate/up";
import { center } from "./region/center";
import { curve } from "./region/curve";
import { generate } from "./region/generate";
import { gmask } from "./region/gmask";
import { hollow } from "./region/hollow";
import { line } from "./region/line";
import { move } from "./region/move";
import { repeat } from "./region/repeat";
import { replace } from "./region/replace";
import { roof } from "./region/roof";
import { set } from "./region/set";
import { faces, walls } from "./region/sides";
import { stack } from "./region/stack";
import { symmetry } from "./region/symmetry";
import { seladd, selpop, selsub } from "./select/combine";
import { desel } from "./select/desel";
import { expandvert } from "./select/expandvert";
import { inset, outset } from "./select/outset";
import { hpos1, hpos2, pos1, pos2 } from "./select/pos";
import { contract, expand } from "./select/resize";
import { sel } from "./select/sel";
import { shift } from "./select/shift";
import { trim } from "./select/trim";
import { cone } from "./shapes/cone";
import { cyl, hcyl } from "./shapes/cylinder";
import { hpyramid, pyramid } from "./shapes/pyramid";
import { hsphere, sphere } from "./shapes/sphere";
import { torus } from "./shapes/torus";
import { guideTo } from "./start/guide";
import { limits } from "./start/limits";
import { selftest } from "./start/selftest";
import { menuOf } from "./start/strata";
import { wand } from "./start/wand";
import { playmode } from "./zones/playmode";
import { zone } from "./zones/zone";

/** `/strata`, which opens the menu. */
export const strata = menuOf(() => COMMANDS);
const guide = guideTo(() => COMMANDS);

/** Every command, in the order in which the guide and the reference list them. */
export const COMMANDS: readonly Command[] = [
  ...[strata, wand, guide, limits, selftest],
  ...[up, jumpto, thru, ascend, descend, unstuck],
  ...[pos1, pos2, hpos1, hpos2, sel, desel, expand, contract, expandvert, outset, inset, trim, shift],
  ...[seladd, selsub, selpop],
  ...[size, count, distr],
  ...[set, walls, roof, replace, faces, generate, center, line, curve, hollow, move, stack, repeat, symmetry, gmask],
  ...[cleartrees, flatten, smooth, road, river, forest, scatter, overlay, naturalize],
  ...[fillr, replacenear, removenear, removeabove, removebelow, drain, fixwater, green, snow, thaw],
  ...[sphere, hsphere, cyl, hcyl, pyramid, hpyramid, cone, torus],
  ...[copy, cut, paste, rotate, flip, scale, nudge, blueprint],
  ...[undo, redo, history, inspect, lookup, repair, revert, restore, rollback, cancel, confirm, clearhistory],
  ...[brush, brushsize, material, brushMask, brushstrength],
  ...[zone, playmode],
];
