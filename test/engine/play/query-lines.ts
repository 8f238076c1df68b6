import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { ScenarioError } from "../errors";
import { render } from "../render";
import { boxOf, cellsIn, sizeOf, type Vec } from "../world/box";
import { listItems } from "../world/items";
import { type Directive, type Words } from "./words";

const LARGEST_QUERY = 2 ** 28;

function corners(words: Words): [Vec, Vec] {
  const [from, to] = [words.cell(), words.cell()];
  if (cellsIn(sizeOf(boxOf(from, to))) > LARGEST_QUERY) throw words.mistake(`The box has over ${LARGEST_QUERY} cells`);
  return [from, to];
}

export const QUERY_LINES: Directive[] = [
  {
    usage: "@block X Y Z",
    parse(words, game) {
      const at = words.cell();
      return () => game.blocks().get(at);
    },
  },
  {
    usage: "@count BLOCK X1 Y1 Z1 X2 Y2 Z2",
    parse(words, game) {
      const [block, [from, to]] = [words.word(), corners(words)];
      const count = game.blocks().count(from, to, block);
      // An id that is nowhere in the box must be a real one, so that a typing mistake does not count as zero.
      if (count === 0) game.world.registry.parse(block);
      return () => count;
    },
  },
  {
    usage: "@hash X1 Y1 Z1 X2 Y2 Z2",
    parse(words, game) {
      const [from, to] = corners(words);
      return () => game.blocks().hash(from, to);
    },
  },
  {
    usage: "@items X Y Z",
    parse(words, game) {
      const at = words.cell();
      return () => listItems(game.blocks().data(at)?.items).map(({ extra: _extra, ...item }) => item);
    },
  },
  {
    usage: "@text X Y Z",
    parse(words, game) {
      const at = words.cell();
      return () => game.blocks().data(at)?.frontText ?? "";
    },
  },
  { usage: "@where", parse: (_, game) => () => ({ ...game.player.location, dimension: game.player.dimension }) },
  { usage: "@drops", parse: (_, game) => () => game.drops.length },
  { usage: "@cost", parse: (_, game) => () => game.cost() },
  { usage: "@form", parse: (_, game) => () => game.screen.form },
  { usage: "@actionbar", parse: (_, game) => () => game.screen.actionBar },
  { usage: "@inventory", parse: (_, game) => () => listItems(game.player.inventory) },
  {
    usage: "@particles",
    parse: (_, game) => () => {
      const count = game.screen.particleCount;
      Object.assign(game.screen, { particleCount: 0, particles: [] });
      return count;
    },
  },
  {
    usage: "@saved",
    parse: (_, game) => () => ({
      structures: [...game.structures.keys()].sort(),
      properties: Object.values(game.world.properties)
        .flatMap((own) => Object.keys(own ?? {}))
        .sort(),
      tickingAreas: game.tickingAreas.map((area) => area.id).sort(),
    }),
  },
  {
    usage: "@render FILE.png X1 Y1 Z1 X2 Y2 Z2 [particles]",
    parse(words, game) {
      const [file, [from, to]] = [words.file(), corners(words)];
      const withParticles = !words.isDone && words.choice(["particles"]);
      return () => {
        const { store } = game.world.levels[game.player.dimension];
        const picture = render(store, boxOf(from, to), withParticles ? game.screen.particles : []);
        try {
          mkdirSync(path.dirname(file), { recursive: true });
          writeFileSync(file, picture);
        } catch (cause) {
          throw new ScenarioError(`Cannot write ${file}: ${String(cause)}`, { cause });
        }
      };
    },
  },
];
