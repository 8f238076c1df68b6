import type { Vector3 } from "@minecraft/server";
import type { Action, Entry } from "../entry";

/** An entity that was made or removed, as formats 1 and 2 saved it. */
interface OlderAction {
  undone?: boolean;
  entityTag: string;
  creates: boolean;
  at: Vector3;
  owner?: string;
}

/** A header of any format. Format 1 called `sections` `tiles`, and up to format 2 a way was only an `offset`. */
export type AnyHeader = Omit<Entry, "actions" | "stored"> & {
  stored?: number;
  tiles?: number;
  offset?: Vector3;
  actions?: (Action | OlderAction)[];
};

function actionOfAnyFormat(action: Action | OlderAction, dimension: string): Action {
  if (!("creates" in action)) return action;
  const { creates, at, ...rest } = action;
  const last = { dimension, at };
  return { ...rest, last, held: creates === !!action.undone ? last : undefined };
}

/** The entry that a header of any format stands for. */
export function entryOfAnyFormat(header: AnyHeader): Entry {
  if (header.stored !== undefined) return header as Entry;
  const { tiles, offset, actions, ...rest } = header;
  const sections = tiles ?? rest.sections;
  return {
    ...rest,
    sections,
    stored: rest.reverts ? 0 : Math.min(rest.cells, sections * 4096),
    way: offset && { offset },
    actions: actions?.map((action) => actionOfAnyFormat(action, rest.dimension)),
  };
}
