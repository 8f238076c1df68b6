// A pack that runs the functions that a test sends it, with the block modules at hand. See probe.ts.
import * as mc from "@minecraft/server";
import * as kinds from "../../src/blocks/block-kinds";
import * as specs from "../../src/blocks/block-spec";
import * as supports from "../../src/blocks/supports";
import * as turned from "../../src/blocks/turned-blocks";
import { readBlock } from "../../src/edit/syntax/block";
import { Reader } from "../../src/edit/syntax/reader";
import * as faces from "../../src/geometry/face";

declare const console: { log(text: string): void };

const dimension = () => mc.world.getDimension("overworld");

const scope = {
  ...{ mc, dimension },
  ...{ ...kinds, ...specs, ...supports, ...turned, ...faces },
  read: (text: string) => readBlock(new Reader(text, "pattern"), "pattern"),
  spec: (name: string, states: specs.BlockStates = {}) => specs.resolveSpec(`minecraft:${name}`, states),
};

export type Scope = typeof scope;

mc.system.afterEvents.scriptEventReceive.subscribe(({ message }) => {
  const { source, args } = JSON.parse(message);
  console.log(JSON.stringify({ value: (0, eval)(`(${source})`)(scope, ...args) }));
});
