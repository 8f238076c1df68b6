// Which Bedrock entity a Java entity is.
import type { Fields } from "../../../nbt/fields";
import { TABLE } from "../table";

/** Today's names, by older ones in lower case with `_` between their words. */
const RENAMED = new Map(
  Object.entries({
    ...{ entity_horse: "horse", lava_slime: "magma_cube", mushroom_cow: "mooshroom", ozelot: "ocelot" },
    ...{ pig_zombie: "zombified_piglin", zombie_pigman: "zombified_piglin", snow_man: "snow_golem" },
    ...{ snowman: "snow_golem", villager_golem: "iron_golem", wither_boss: "wither", ender_crystal: "end_crystal" },
    ...{ evocation_illager: "evoker", vindication_illager: "vindicator", illusion_illager: "illusioner" },
    ...{ minecart_rideable: "minecart", minecart_chest: "chest_minecart", minecart_hopper: "hopper_minecart" },
    ...{ minecart_furnace: "furnace_minecart", minecart_spawner: "spawner_minecart", minecart_tnt: "tnt_minecart" },
    ...{ minecart_command_block: "command_block_minecart", commandblock_minecart: "command_block_minecart" },
    ...{ cod_mob: "cod", salmon_mob: "salmon", puffer_fish: "pufferfish" },
  }),
);

/** Before 1.11 these were one entity each, with a tag that told them apart. */
const KINDS = new Map<string, (fields: Fields) => string | undefined>([
  [
    "EntityHorse",
    (fields) => ["horse", "donkey", "mule", "zombie_horse", "skeleton_horse"][fields.number("Type") ?? 0],
  ],
  ["Skeleton", (fields) => ["skeleton", "wither_skeleton", "stray"][fields.number("SkeletonType") ?? 0]],
  ["Guardian", (fields) => (fields.number("Elder") ? "elder_guardian" : undefined)],
  ["Minecart", (fields) => ["minecart", "chest_minecart", "furnace_minecart"][fields.number("Type") ?? 0]],
  ["Zombie", zombieKind],
]);

function zombieKind(fields: Fields): string {
  const type = fields.number("ZombieType", "IsVillager") ?? 0;
  return type === 0 ? "zombie" : type === 6 ? "husk" : "zombie_villager";
}

/** The mobs that Bedrock names otherwise. */
const MOBS = new Map(
  Object.entries({
    ...{ zombified_piglin: "zombie_pigman", evoker: "evocation_illager", tropical_fish: "tropicalfish" },
    ...{ villager: "villager_v2", zombie_villager: "zombie_villager_v2" },
  }),
);

/** The other entities that are part of a build. Bedrock has no minecart with a furnace or a spawner. */
const THINGS: [names: RegExp, id?: string][] = [
  [/^(painting|armor_stand|(chest_|hopper_|tnt_|command_block_)?minecart)$/],
  [/^(furnace|spawner)_minecart$/, "minecart"],
  [/^(\w+_)?chest_(boat|raft)$/, "chest_boat"],
  [/^(\w+_)?(boat|raft)$/, "boat"],
  [/^end_crystal$/, "ender_crystal"],
];

/** Today's Java name for an entity, which before 1.11 was written as in `VillagerGolem`. A mod's stays as it is. */
export function currentEntity(saved: string, fields: Fields): string {
  if (!/^\w+$/.test(saved)) return saved;
  const name = saved.replace(/(?<=[a-z])(?=[A-Z])/g, "_").toLowerCase();
  return KINDS.get(saved)?.(fields) ?? RENAMED.get(name) ?? name;
}

/** Whether Bedrock has a mob of this Java name. Every mob has a spawn egg. */
export function isMob(name: string): boolean {
  return MOBS.has(name) || TABLE.items.has(`${name}_spawn_egg`);
}

/** Bedrock's id for an entity of today's Java, if it is one that carries over. */
export function bedrockEntity(name: string): string | undefined {
  if (isMob(name)) return `minecraft:${MOBS.get(name) ?? name}`;
  const thing = THINGS.find(([names]) => names.test(name));
  return thing && `minecraft:${thing[1] ?? name}`;
}
