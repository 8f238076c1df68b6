import { fillEdit, MAX_SHAPE_SIZE, type Shape } from "../../../src/index";
import { editOptions } from "../../actions/fill";
import { runEdit } from "../../actions/work";
import type { Actor } from "../../session/actor";
import { editNames } from "../../text/index";
import { command } from "../command";
import { integer, mask, optional, type Parameter } from "../parameters";
import { boxAround, size } from "./reach";

function layers(name: string): Parameter<number | undefined> {
  return optional(integer(name, 1, MAX_SHAPE_SIZE, { initial: 0, zeroOmits: true }));
}

function remove(actor: Actor, name: string, shape: Shape, only?: string): Promise<void> {
  return runEdit(actor, fillEdit(actor.dimension, shape, "air", editOptions(actor, name, only)));
}

export const removenear = command({
  name: "removenear",
  group: "around",
  parameters: [mask, size],
  example: "water 5",
  edits: true,
  run: (actor, only, reach) => remove(actor, editNames.removeNearby(only), boxAround(actor, reach - 1), only),
});

export const removeabove = command({
  name: "removeabove",
  group: "around",
  parameters: [size, layers("height")],
  example: "3 10",
  edits: true,
  run: (actor, reach, height = Infinity) => remove(actor, "remove above", boxAround(actor, reach - 1, 0, height)),
});

export const removebelow = command({
  name: "removebelow",
  group: "around",
  parameters: [size, layers("depth")],
  example: "3 10",
  edits: true,
  run: (actor, reach, depth = Infinity) => remove(actor, "remove below", boxAround(actor, reach - 1, depth, 0)),
});
