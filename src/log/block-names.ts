import { BlockTypes } from "@minecraft/server";
import { type BlockSpec, resolveSpec } from "../blocks/block-spec";
import { currentStates, type StateValue } from "../blocks/states";
import type { WetBlock } from "../hands/change";
import { warn } from "../runtime/job";

// A block is logged as its id, the states that differ from its default, and `~` if it stands in water.

const names = new WeakMap<BlockSpec, string>();
const blocks = new Map<string, WetBlock | undefined>();

/** The name under which a block is logged. */
export function nameOfBlock({ spec, wet }: WetBlock): string {
  let name = names.get(spec);
  if (name === undefined) {
    const defaults = BlockTypes.get(spec.id) ? resolveSpec(spec.id).states : {};
    const isDefault = JSON.stringify(defaults) === JSON.stringify(spec.states);
    const states = isDefault
      ? []
      : Object.entries(currentStates(spec.permutation)).filter(([key, value]) => defaults[key] !== value);
    const words = states.map(([key, value]) => ` ${key.replace(/^minecraft:/, ":")}=${value}`);
    names.set(spec, (name = spec.id.replace(/^minecraft:/, "") + words.join("")));
  }
  return wet ? `${name}~` : name;
}

/** The type in a name. */
export function typeOfName(name: string): string {
  const [id] = name.split(/[ ~]/);
  return id.includes(":") ? id : `minecraft:${id}`;
}

function resolveName(name: string): WetBlock | undefined {
  const id = typeOfName(name);
  if (!BlockTypes.get(id)) return undefined;
  const defaults = resolveSpec(id).states;
  const states = name
    .replace(/~$/, "")
    .split(" ")
    .slice(1)
    .map((word): [string, StateValue] => {
      const [short, text] = word.split("=");
      const key = short.startsWith(":") ? `minecraft${short}` : short;
      const kind = typeof defaults[key];
      return [key, kind === "number" ? Number(text) : kind === "boolean" ? text === "true" : text];
    });
  try {
    return { spec: resolveSpec(id, Object.fromEntries(states)), wet: name.endsWith("~") };
  } catch (error) {
    warn(`The logged block "${name}" is not one of this game`, error);
    return undefined;
  }
}

/** The block with a name, unless this game lacks it. */
export function blockOfName(name: string): WetBlock | undefined {
  if (!blocks.has(name)) blocks.set(name, resolveName(name));
  return blocks.get(name);
}
