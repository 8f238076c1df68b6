import type { Vector3 } from "@minecraft/server";
import type { BlueprintInfo, ExportedStructure } from "../../src/index";
import { patternWords } from "./blocks";
import { blocks, counted, measures, place, plain } from "./format";

const MOST_LISTED = 16;

function restoring(name: string): string {
  return `/blueprint restore ${/^[a-z_]\w*$/.test(name) ? name : `"${name}"`}`;
}

/** Messages about the clipboard and blueprints. */
export const clipboardText = {
  empty: "Your clipboard is empty. Select something, and run /copy first.",
  nothingCopied: "The selection holds no blocks inside the world, so the clipboard is as it was.",
  copied: (cells: number): string => `Copied ${blocks(cells)}.`,
  rotated: (degrees: number, axis = "y"): string =>
    `Rotated the clipboard by ${degrees} degrees${axis === "y" ? "" : ` about ${axis}`}.`,
  scaled: (factor: number): string => `Scaled the clipboard by ${factor}.`,
  transforming: "turning the clipboard",
  noPlace: (count: number): string =>
    count > 0 ? ` Left out ${blocks(count)}, such as chests, signs or doors, that found no place.` : "",
  upturned: (upright: number): string =>
    "Flipped the clipboard upside down." +
    (upright > 0 ? ` ${blocks(upright)} with data, such as a barrel or a piston, could not be turned over.` : ""),
  flipped: (axis: "x" | "z"): string => `Flipped the clipboard ${axis === "x" ? "east to west" : "north to south"}.`,
  needsName: (action: string): string => `Name the blueprint: /blueprint ${action} my_house`,
  onlyPlaceTakesCoordinates: "Only /blueprint place takes coordinates. Leave them out.",
  unknown: (name: string): string => `There is no blueprint "${plain(name)}". /blueprint list shows them all.`,
  unknownToPlace: (name: string): string =>
    `There is no blueprint or structure "${plain(name)}". /blueprint list shows the blueprints.`,
  saved: ({ name, cells }: BlueprintInfo): string => `Saved the blueprint ${name} (${blocks(cells)}).`,
  loaded: (name: string, cells: number): string => `Loaded ${name} into your clipboard (${blocks(cells)}).`,
  replaced: ({ name, size }: BlueprintInfo): string =>
    ` It replaces one of ${measures(size)}, which ${restoring(name)} brings back.`,
  deleted: (name: string): string =>
    `Deleted the blueprint ${name}. ${restoring(name)} brings it back, and deleting it again erases it.`,
  erased: (name: string): string => `Erased the blueprint ${name} for good.`,
  restored: ({ name, size }: BlueprintInfo): string => `Restored the blueprint ${name} (${measures(size)}).`,
  noRoom: (whose: "world" | "builder", { versions, cells }: { versions: number; cells: number }): string =>
    `Not saved: a ${whose} may keep ${counted(versions, "blueprint")} with ${blocks(cells)} in all, earlier versions included. ` +
    "To erase one, use /blueprint delete twice.",
  noPrevious: (name: string): string =>
    `There is no earlier version of "${plain(name)}". One is kept when a blueprint is saved over or deleted.`,
  restorable: (names: string[]): string => `Deleted, until /blueprint restore brings them back: ${names.join(", ")}`,
  imported: (size: Vector3): string => `${measures(size)}, imported`,
  importedName: (name: string): string => `${name} is the name of an imported build. Choose another.`,
  importedStays: (name: string): string =>
    `${name} is in a behavior pack. To remove it, deactivate that pack in the world's settings.`,
  tooLargeToExport: (name: string, cells: number, most: number): string =>
    `${name} has ${blocks(cells)} in its box, and an export takes up to ${blocks(most)}.`,
  exported: (name: string, structures: ExportedStructure[], wasTurned: boolean): string[] => [
    structures.length === 1
      ? `Exported ${name} as the structure ${structures[0].id}.`
      : `Exported ${name} as ${counted(structures.length, "structure")}, each named after its place in the whole:`,
    ...(structures.length > 1 ? structures : [])
      .slice(0, MOST_LISTED)
      .map(({ id, corner }) => `${id} at ${place(corner)}`),
    ...(structures.length > MOST_LISTED ? ["The rest are under Clipboard, Blueprints, Place a structure."] : []),
    ...(wasTurned ? ["It is as it was copied, before it was rotated or flipped."] : []),
    "To get a file, load it with a structure block, then switch that to Save and choose Export.",
  ],
  tooManyListed: (most: number): string => `List at most ${most} blueprints.`,
  noBlueprints: "There are no blueprints. /copy something, then /blueprint save it.",
  heading: (count: number): string => `${counted(count, "blueprint")}:`,
  details: (info: BlueprintInfo | undefined): string =>
    info ? `${measures(info.size)}${info.author ? `, by ${plain(info.author.name)}` : ""}` : "unreadable",
};

/** Messages about the brush. */
export const brushText = {
  summary: ({
    kind,
    pattern,
    radius,
    mask,
    strength,
  }: {
    kind: string;
    pattern?: string;
    radius: number;
    mask?: string;
    strength?: number;
  }): string[] => [
    kind === "blueprint" ? `blueprint ${plain(pattern ?? "from the clipboard", 36)}` : `${kind}, radius ${radius}`,
    ...(pattern && kind !== "blueprint" ? [`of ${plain(patternWords(pattern), 46)}`] : []),
    ...(strength === undefined || strength === 1 ? [] : [`strength ${strength}`]),
    ...(mask ? [`only on ${plain(mask, 40)}`] : []),
  ],
  ready: (summary: string[]): string =>
    `Brush set: ${summary.join(", ")}. Use it on a block, near or far, or hold the button and drag.`,
  longestDrag: (strokes: number): string => `A drag ends after ${strokes} strokes. Press again to go on.`,
  notSetUp: "This brush is not set up. Choose Brush in the menu, or run /brush sphere stone 3",
  lacks: (kind: string, setting: string): string => `The ${kind} brush has no ${setting}. Choose another kind first.`,
  noRoom: "Your inventory has no room for a brush. Make room and try again.",
};
