// Notes on the data of blocks, items and entities that no rule took.
import type { Fields } from "../../nbt/fields";
import { shortId } from "../notes";
import type { Context } from "./context";

/** Positions, timers and the like, which the game works out again. */
const UNIMPORTANT = [
  ...["id", "Id", "x", "y", "z", "Pos", "keepPacked", "TransferCooldown", "RecipesUsed", "LootTableSeed", "Levels"],
  ...["CookTime", "CookTimeTotal", "BurnTime", "BrewTime", "CookingTimes", "CookingTotalTimes", "Page"],
  ...["cooking_time_spent", "cooking_total_time", "lit_time_remaining", "lit_total_time", "last_interacted_slot"],
  ...["LastOutput", "LastExecution", "SuccessCount", "UpdateLastExecution", "TrackOutput", "powered", "conditionMet"],
  ...["IsPlaying", "RecordStartTick", "TickCount", "ticks_since_song_started", "triggered", "Delay", "listener"],
  ...["Age", "author", "showair", "last_vibration_frequency", "warning_level", "cursors", "server_data", "shared_data"],
];

/** What a player would call each tag. */
const WORDS: [tags: RegExp, words: string][] = [
  [/^bees$/i, "the bees"],
  [/^(FlowerPos|flower_pos)$/, "the bees' flower"],
  [/^(LootTable|container_loot)$/, "the random loot"],
  [/^(SkullOwner|Owner|ExtraType|profile)$/, "the skin"],
  [/^lock$/i, "the lock"],
  [/^(map|map_id|Decorations|map_decorations|MapColor|map_color)$/, "the picture"],
  [
    /^(Primary|Secondary|primary_effect|secondary_effect|CustomPotionEffects|custom_potion_effects|Effects|effects|suspicious_stew_effects)$/,
    "the effects",
  ],
  [
    /^(ExitPortal|exit_portal|ExactTeleport|LodestonePos|LodestoneDimension|LodestoneTracked|lodestone_tracker)$/,
    "the destination",
  ],
  [/^(SpawnPotentials|spawn_data|normal_config|ominous_config)$/, "the list of mobs"],
  [/^(AttributeModifiers|attribute_modifiers)$/, "the bonuses"],
  [/^(CustomModelData|custom_model_data|item_model)$/, "the custom look"],
  [/^(fireworks|explosion|firework_explosion)$/i, "the flight and colours"],
  [/^(Items|Inventory|bundle_contents|ChargedProjectiles|charged_projectiles)$/, "the contents"],
  [/^(CanDestroy|CanPlaceOn|can_break|can_place_on)$/, "the rules for adventure mode"],
  [/^(Forge|Bukkit|Paper\.|PublicBukkit|custom_data$)/, "what a mod or plugin had stored"],
];

/** Notes each tag that the translation did not ask for, but for those that do not matter. */
export function noteUnread(fields: Fields, owner: string, unimportant: readonly string[], { notes }: Context): void {
  const names = fields
    .unread()
    .map(shortId)
    .filter((name) => !unimportant.includes(name));
  const words = names.map((name) => WORDS.find(([tags]) => tags.test(name))?.[1] ?? `the setting "${name}"`);
  if (words.length > 0) notes.add(`Left out ${[...new Set(words)].join(" and ")} of ${owner}`);
}

/** Notes what no rule took from a block entity. `saved` names the block in the file, and `kept` what became of it. */
export function noteLeftOver(fields: Fields, saved = "air", kept = "air", context: Context): void {
  if (kept !== "air") return noteUnread(fields, `the block ${kept}`, UNIMPORTANT, context);
  if (fields.unread().every((name) => UNIMPORTANT.includes(name))) return;
  const block = /^(\w+_)?air$/.test(saved) ? "a block that was gone when the file was saved" : `the block ${saved}`;
  context.notes.add(`Left out the contents and settings of ${block}`);
}
