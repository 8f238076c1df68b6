import type { Author, BoundingBox } from "../../src/index";
import { blocks, counted, digits, dimensionName, listed, nameOf, place, plain, span } from "./format";

/** What a message needs to know of a zone. */
interface Described {
  readonly name: string;
  readonly dimension: string;
  readonly bounds: BoundingBox;
  readonly guests: readonly Author[];
  readonly isProtected: boolean;
}

function traits({ isProtected, guests }: Described, isSaved: boolean): string[] {
  const all = [isProtected && "protected", isSaved && "saved", guests.length > 0 && counted(guests.length, "guest")];
  return all.filter((trait) => trait !== false);
}

/** Messages about zones and guests. */
export const zoneText = {
  toManage: "manage zones",
  badName: (text: string): string =>
    `"${plain(text)}" cannot be a zone's name. Use 1 to 32 letters from a to z, digits, _ and -.`,
  unknown: (text: string): string => `There is no zone "${plain(text)}". /zone list names them all.`,
  exists: (name: string): string => `There is a zone "${name}" already. Delete it first, or choose another name.`,
  needsName: (verb: string): string => `Name the zone, as in /zone ${verb} plot`,
  needsPlayer: (verb: string, name: string): string => `Name the player, as in /zone ${verb} ${name} Bea`,
  takesNoPlayer: "Only allow and deny take a player. Put double quotes around a zone's name with a space in it.",
  unknownPlayer: (text: string): string =>
    `There is no player "${plain(text)}" here, and none has worked here. Try again once they have joined.`,
  tooMany: (most: number): string => `A world can have ${digits(most)} zones. Delete one first.`,
  tooWide: (most: number): string => `A zone can be ${digits(most)} blocks across. Select less, or make several.`,
  tooIntricate: (most: number): string =>
    `That selection is too intricate for a zone: it takes more than ${digits(most)} characters to save. Use fewer shapes.`,
  tooManyGuests: (most: number): string => `A zone can have ${most} guests. Deny one first.`,
  empty: "The selection has no block that is in the world, so no zone was made.",
  unreadable: (cause: string): string =>
    `The zones could not be read, so only operators can edit, and zones cannot be changed. ${plain(cause, 300)}`,
  created: (name: string, cells: number): string => `Made the zone ${name}, of ${blocks(cells)}.`,
  deleted: (name: string): string => `Deleted the zone ${name}. Its blocks stay as they are.`,
  selected: (name: string, cells: number): string => `Selected the zone ${name}, of ${blocks(cells)}.`,
  elsewhere: ({ name, dimension }: Described): string =>
    `The zone ${name} is in ${dimensionName(dimension)}. Go there to select it.`,
  none: "There are no zones. An operator can select a place and run /zone create with a name.",
  heading: (count: number): string => `${counted(count, "zone")}, nearest first:`,
  more: (count: number): string => `And ${digits(count)} more. /zone list with a part of a name finds those.`,
  line: (zone: Described, isSaved: boolean): string =>
    [
      `${zone.name}: ${span(zone.bounds)} from ${place(zone.bounds.min)} in ${dimensionName(zone.dimension)}`,
      ...traits(zone, isSaved),
    ].join(", ") + (zone.guests.length > 0 ? ` (${listed(zone.guests.map(nameOf))})` : ""),
  allowed: (guest: Author, name: string): string => `${nameOf(guest)} may now use the editor in the zone ${name}.`,
  invited: (name: string): string => `You may now use the editor in the zone ${name}. /zone select ${name} shows it.`,
  denied: (guest: Author, name: string): string => `${nameOf(guest)} is no longer a guest of the zone ${name}.`,
  notAGuest: (text: string, name: string): string => `"${plain(text)}" is not a guest of the zone ${name}.`,
  protectedNow: (name: string): string => `The zone ${name} is protected: only operators and its guests can change it.`,
  unprotected: (name: string): string => `The zone ${name} is no longer protected.`,
  saved: (name: string, cells: number): string => `Saved the zone ${name}: ${blocks(cells)}, and its entities.`,
  notSaved: (name: string): string => `The zone ${name} has not been saved, so there is nothing to reset it to.`,
  saving: (name: string): string => `saving the zone ${name}`,
  resetName: (name: string): string => `Reset of the zone ${name}`,
  readsInside: "Only the part that is inside your zone was read.",
  guestsEdge: " It ends at the edge of your zone.",
  protectedEdge: " It ends at the edge of a protected zone.",
  guestsOnly: (what: string): string => `That is outside your zone, and a guest can ${what} only inside it.`,
  toTravel: "travel",
  toInspect: "inspect",
  notForGuests: (what: string): string => `A guest cannot ${what}. Ask an operator to do it for you.`,
  toUseOthers: "use a blueprint or a structure that they did not save",
  toListOthers: "list someone else's edits",
  toExport: "export a blueprint",
  noFloor: "The block to stand on would be where you may not build.",
  stopped: "This place is protected.",
  /** What stands in the action bar beside an outline. */
  sign: ({ name, isProtected }: Described): string => `Zone ${name}${isProtected ? " (protected)" : ""}`,
  menu: {
    body: (count: number): string =>
      count > 0 ? `${counted(count, "zone")}, nearest first.` : "A zone is a selection with a name. There is none yet.",
    create: "New zone from the selection",
    name: "Name",
    nameHint: "plot",
    showAll: "Show those near me",
    show: "Show it",
    select: "Select it",
    allow: "Add a guest",
    deny: "Remove a guest",
    who: "Which player?",
    nobody: "There is nobody to choose.",
    protect: "Protect",
    unprotect: "Stop protecting",
    save: "Save as it is now",
    saveOver: "This replaces the state that was saved before.",
    reset: "Reset to the saved state",
    remove: "Delete",
    removeWarning: "This removes the zone, its guests and its saved state. Its blocks stay.",
    next: "Further away",
    brief: (zone: Described, isSaved: boolean): string => traits(zone, isSaved).join(", ") || span(zone.bounds),
  },
};

/** Messages about play mode. */
export const playText = {
  toSwitch: "switch play mode",
  refused: "This world is in play mode, so the editor is off. An operator can run /playmode off",
  on: "Play mode is on: nobody is welcomed, nothing is logged, and only command blocks and script events can edit.",
  off: "Play mode is off.",
  offer: "The history and the log hold players' names, and would ship with the map. /playmode on erase erases both.",
  onlyOnErases: "Only turning play mode on can erase the history and the log.",
  erased: "Erased the history and the log.",
  leftOver: (count: number): string => `${counted(count, "edit")} that had not ended stayed. Erase again later.`,
  menu: {
    body: "Play mode turns the editor off for players, so that the map can be shipped. An operator turns it off again with the playmode command.",
    turnOn: "Turn play mode on",
    offer: "The history and the log hold players' names, and would ship with the map. Erasing them cannot be undone.",
    keep: "Keep them",
    erase: "Erase the history and the log",
  },
};
