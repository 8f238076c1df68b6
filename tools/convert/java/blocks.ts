// Java block states as Bedrock's.
import { byte, type Compound, int } from "../../nbt/tags";
import type { Layers, PaletteEntry } from "../build";
import type { JavaBlock } from "./java-build";
import { TABLE } from "./table";
import type { Choice, StateValue } from "./table-format";

/** Java gives these no `waterlogged` property, as they are never dry. */
const ALWAYS_WET = ["seagrass", "tall_seagrass", "kelp", "kelp_plant", "bubble_column"];

/** An entry for a structure's palette. */
export function paletteEntry(id: string, states: Record<string, StateValue | null> = {}): PaletteEntry {
  const tags: Compound = {};
  for (const [name, value] of Object.entries(states)) {
    if (value !== null)
      tags[name] = typeof value === "string" ? value : typeof value === "number" ? int(value) : byte(value);
  }
  return { name: `minecraft:${id}`, states: tags, version: int(TABLE.blockVersion) };
}

/** Still water, as the second layer holds it. */
export const WATER: PaletteEntry = paletteEntry("water", { liquid_depth: 0 });

/**
 * A block with every property that it has today, if Bedrock has its like. A property that is missing has its default,
 * and so has one with an unknown value, which goes to `onUnknown`.
 */
export function completed(block: JavaBlock, onUnknown?: (property: string) => void): JavaBlock | undefined {
  const family = TABLE.families.get(block.name);
  if (!family) return undefined;
  const properties = Object.fromEntries(Object.entries(family.properties).map(([key, [usual]]) => [key, usual]));
  for (const [key, value] of Object.entries(block.properties)) {
    if (Object.hasOwn(properties, key) && family.properties[key].includes(value)) properties[key] = value;
    else onUnknown?.(`${key}=${value}`);
  }
  return { name: block.name, properties };
}

/** What Bedrock has for a block that {@link completed} returned. */
export function layersOf({ name, properties }: JavaBlock): Layers {
  const family = TABLE.families.get(name)!;
  const chosen = <T>({ by, values }: Choice<T>): T =>
    values[
      by.reduce((sum, key) => sum * family.properties[key].length + family.properties[key].indexOf(properties[key]), 0)
    ];
  const states = Object.entries(family.states).map(([state, choice]) => [state, chosen(choice)]);
  const isWet = ALWAYS_WET.includes(name) || (properties.waterlogged === "true" && properties.type !== "double");
  return {
    block: paletteEntry(family.blocks[name][chosen(family.id)] ?? name, Object.fromEntries(states)),
    liquid: isWet ? WATER : undefined,
  };
}
