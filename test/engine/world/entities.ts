import { vanillaData } from "../paths";
import { type Vec } from "./box";
import { type Item, type PackProperties, type Slots } from "./items";
import { type DimensionName } from "./level";
import { type States } from "./palette";

export const ENTITY_TYPES = new Set(
  vanillaData<{ data_items: { name: string }[] }>("entities").data_items.map((e) => e.name),
);

/** Types that scripts cannot summon, and that Mojang's list leaves out. */
export const PAINTING = "minecraft:painting";
export const FALLING_BLOCK = "minecraft:falling_block";

/** An entity. Only falling blocks and lit TNT move or act by themselves. */
export interface EntityState {
  id: string;
  typeId: string;
  dimension: DimensionName;
  location: Vec;
  /** `x` is the pitch and `y` the yaw, in degrees. */
  rotation: { x: number; y: number };
  nameTag: string;
  tags: string[];
  properties: PackProperties;
  /** What a dropped item is. */
  item?: Item;
  /** What a falling block is. */
  block?: { id: string; states: States };
  /** How fast it falls, in blocks a tick. */
  speed?: number;
  /** For lit TNT, the ticks until it explodes. */
  fuse?: number;
}

export interface PlayerState extends EntityState {
  name: string;
  isOnline: boolean;
  isOperator: boolean;
  isSneaking: boolean;
  /** Otherwise they are in creative mode. */
  isSurvival?: boolean;
  inventory: Slots;
  selectedSlot: number;
}

export const INVENTORY_SLOTS = 36;
export const HOTBAR_SLOTS = 9;

export function isPlayer(entity: EntityState): entity is PlayerState {
  return "inventory" in entity;
}

export function headOf({ location }: EntityState): Vec {
  return { ...location, y: location.y + 1.52 };
}

/** Yaw 0 looks south, yaw 90 west, and a positive pitch down. */
export function viewOf({ rotation }: Pick<EntityState, "rotation">): Vec {
  const [pitch, yaw] = [rotation.x, rotation.y].map((degrees) => (degrees * Math.PI) / 180);
  return { x: -Math.sin(yaw) * Math.cos(pitch), y: -Math.sin(pitch), z: Math.cos(yaw) * Math.cos(pitch) };
}
