import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { convertFiles } from "../../tools/convert/convert-files";
import { stampBlocks } from "../engine/world/structures";
import { hasBuilds, loading } from "../support/builds";
import { scratch } from "../tools/scratch";
import { hasSamples, SAMPLES } from "./samples";
import { startWith } from "./start-with";

test.runIf(hasSamples).each(SAMPLES)(
  "$file is placed with all its blocks, and undone",
  async ({ path, name, size, blocks }) => {
    const output = join(scratch(), "sample.mcpack");
    convertFiles([path], output);
    const { say, ask, blocksIn, game } = await startWith([output]);
    const y = size[1] > 200 ? -62 : 64;
    const box = `2 ${y} 2 ${1 + size[0]} ${y + size[1] - 1} ${1 + size[2]}`;
    say(`@fill air ${box}`);
    const before = ask("@hash -8 -64 -8 40 319 40");
    expect(say(`/blueprint place ${name} 2 ${y} 2`)).toContain(`${blocks.toLocaleString("en")} blocks changed`);
    expect([blocksIn(box), ask("@drops")]).toEqual([blocks, 0]);
    if (process.env.PICTURES) say(`@render ${process.env.PICTURES}/${name}.png ${box}`);
    say("/undo");
    expect([ask("@hash -8 -64 -8 40 319 40"), ask("@drops")]).toEqual([before, 0]);
    expect(Math.max(...game.tickCosts.map(({ clockMs }) => clockMs))).toBeLessThanOrEqual(45);
  },
);

test.runIf(hasBuilds).each(["minecart_sorter", "all_decorative"])(
  "the game's own %s is imported and exported with its data",
  async (name) => {
    const output = join(scratch(), "saved.mcpack");
    convertFiles([resolve(__dirname, `../../../shared/builds/${name}.mcstructure`)], output);
    const { say, ask, game } = await startWith([output], { quirks: 2 });
    const { line, from, to } = loading(name, -32, 64, -32);
    const original = ask(line, `@hash ${from} ${to}`);
    say(`@fill air ${from} ${to}`, `/blueprint export ${name}`);
    expect([ask("@count air -40 250 -40 40 319 40"), ask("@drops")]).toEqual([81 * 70 * 81, 0]);
    for (const [id, { contents }] of game.structures) {
      if (!id.startsWith("mystructure:")) continue;
      const [x = 0, y = 0, z = 0] = id.match(/\d+/g)?.map(Number) ?? [];
      stampBlocks(game.world.levels.overworld, contents, { x: x - 32, y: y + 64, z: z - 32 });
    }
    expect(ask(`@hash ${from} ${to}`)).toBe(original);
  },
);
