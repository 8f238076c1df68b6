import type { Command, Group } from "../commands/command";

const ui = (name: string): string => `textures/ui/${name}`;
const item = (name: string): string => `textures/items/${name}`;
const block = (name: string): string => `textures/blocks/${name}`;

/** The icons of the buttons that are no command. All are the game's own, so the pack needs no resources. */
export const ICONS = {
  back: ui("arrow_left"),
  guide: item("book_normal"),
  save: item("book_writable"),
  blueprint: item("map_filled"),
  structure: block("structure_block"),
  preview: item("ender_eye"),
  step: item("iron_boots"),
  air: block("glass"),
  entities: item("armor_stand"),
  ways: {
    ...{ forward: ui("plus"), back: ui("minus"), left: ui("arrow_left"), right: ui("arrow_right") },
    ...{ up: ui("up_arrow"), down: ui("down_arrow") },
  },
};

/** The icon of each group's screen, and of those of its commands that have none of their own. */
export const GROUP_ICONS: Record<Group, string> = {
  start: item("nether_star"),
  navigate: item("ender_pearl"),
  select: item("blaze_rod"),
  combine: item("prismarine_crystals"),
  measure: item("spyglass"),
  region: item("iron_pickaxe"),
  land: block("grass_side_carried"),
  around: item("compass_item"),
  shapes: item("slimeball"),
  clipboard: item("paper"),
  history: item("clock_item"),
  brush: item("brush"),
  zones: item("name_tag"),
};

const COMMAND_ICONS: Partial<Record<Command["name"], string>> = {
  ...{
    wand: item("blaze_rod"),
    limits: ui("icon_setting"),
    selftest: item("comparator"),
    playmode: item("iron_sword"),
  },
  ...{ up: block("glass"), ascend: ui("up_arrow"), descend: ui("down_arrow"), thru: item("door_wood") },
  ...{ desel: ui("cancel"), expand: ui("plus"), contract: ui("minus"), trim: item("shears"), shift: ui("move") },
  ...{ set: item("bucket_lava"), replace: item("clay_ball"), walls: block("brick"), faces: block("stonebrick") },
  ...{ overlay: block("sand"), naturalize: block("grass_side_carried"), smooth: item("iron_shovel") },
  ...{ line: item("stick"), curve: item("lead"), hollow: item("bowl"), drain: item("bucket_empty") },
  ...{ move: ui("move"), stack: ui("copy"), gmask: item("hopper"), mask: item("hopper"), material: item("clay_ball") },
  ...{ fillr: item("bucket_water"), fixwater: item("bucket_water"), green: item("seeds_wheat") },
  ...{ roof: block("planks_spruce"), repeat: ui("copy"), generate: item("book_enchanted") },
  ...{ cleartrees: item("iron_axe"), forest: block("sapling_oak"), road: block("gravel"), river: item("bucket_water") },
  ...{ snow: item("snowball"), thaw: item("blaze_powder") },
  ...{ copy: ui("copy"), cut: item("shears"), paste: ui("paste"), rotate: ui("refresh"), flip: item("elytra") },
  ...{ nudge: ui("move"), blueprint: ICONS.blueprint, inspect: item("spyglass"), clearhistory: ui("icon_trash") },
  ...{ lookup: item("compass_item"), repair: item("iron_ingot") },
  ...{ undo: ui("undoArrow"), redo: ui("arrow_right"), confirm: ui("check"), cancel: ui("cancel") },
};

/** The icon of a command's button. */
export function iconOf({ name, group }: Pick<Command, "name" | "group">): string {
  return COMMAND_ICONS[name] ?? GROUP_ICONS[group];
}
