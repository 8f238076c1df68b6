import { readFileSync } from "node:fs";
import { ScenarioError } from "../errors";
import { type Game } from "../game";
import { keyOf, type Vec } from "../world/box";
import { addItem, listItems } from "../world/items";
import { type Level } from "../world/level";
import { readMcstructure } from "../world/mcstructure";
import { cellOf, namespaced, type Permutation, permutationOf } from "../world/palette";
import { type BlockData, tidy } from "../world/store";
import { type Blueprint, stampBlocks } from "../world/structures";
import { type Directive } from "./words";

function levelOf(game: Game): Level {
  return game.world.levels[game.player.dimension];
}

function readBuild(game: Game, file: string): Blueprint {
  try {
    return readMcstructure(readFileSync(file), game.world.registry);
  } catch (cause) {
    throw new ScenarioError(`Cannot read ${file} as an .mcstructure: ${String(cause)}`, { cause });
  }
}

/** Puts `fallback` at a position unless the block there is suitable, and then changes its data. */
function editData(
  game: Game,
  at: Vec,
  fallback: string,
  suits: (block: Permutation) => boolean,
  change: (data: BlockData, block: Permutation) => BlockData,
): void {
  const { store } = levelOf(game);
  const keeps = suits(permutationOf(store.at(at)));
  const cell = keeps ? store.at(at) : cellOf(game.world.registry.parse(fallback));
  const data = (keeps && store.dataAt(at)) || {};
  store.put(at, cell, tidy({ ...data, ...change(data, permutationOf(cell)) }));
}

/** Lines that set a scene. The packs see none of them, and no physics runs. */
export const WORLD_LINES: Directive[] = [
  {
    usage: "@load FILE X Y Z",
    parse(words, game) {
      const [file, at] = [words.file(), words.cell()];
      const [build, level] = [readBuild(game, file), levelOf(game)];
      if (at.y < level.store.minY || at.y + build.size.y > level.store.maxY) {
        throw words.mistake(`A build ${build.size.y} high does not fit in the world at y = ${at.y}`);
      }
      return () => stampBlocks(level, build, at);
    },
  },
  {
    usage: "@fill BLOCK X1 Y1 Z1 X2 Y2 Z2",
    parse(words, game) {
      const [block, from, to] = [words.word(), words.cell(), words.cell()];
      game.world.registry.parse(block);
      return () => game.blocks().fill(from, to, block);
    },
  },
  {
    usage: "@chest X Y Z ITEM COUNT",
    parse(words, game) {
      const [at, typeId, amount] = [words.cell(), namespaced(words.word()), words.count(1)];
      if (!game.server.itemKind(typeId)) throw words.mistake(`Unknown item ${typeId}`);
      const add = (data: BlockData, block: Permutation): BlockData => {
        const [items, left] = addItem(data.items ?? {}, block.slots, { typeId, amount }, game.server.maxAmount(typeId));
        if (left > 0) throw new ScenarioError(`${left} of the items do not fit in the container at ${keyOf(at)}`);
        return { items };
      };
      return () => editData(game, at, "chest", (block) => block.slots > 0, add);
    },
  },
  {
    usage: "@sign X Y Z TEXT",
    parse(words, game) {
      const [at, frontText] = [words.cell(), words.phrase().replaceAll("\\n", "\n")];
      return () =>
        editData(
          game,
          at,
          "standing_sign",
          (block) => block.isSign,
          () => ({ frontText, frontRawText: undefined }),
        );
    },
  },
  {
    usage: "@take X Y Z",
    parse(words, game) {
      const [at, { store }] = [words.cell(), levelOf(game)];
      const data = store.dataAt(at);
      if (!data?.items && permutationOf(store.at(at)).slots === 0) throw words.mistake(`No container at ${keyOf(at)}`);
      return () => {
        store.put(at, store.at(at), tidy({ ...data, items: undefined }));
        return listItems(data?.items);
      };
    },
  },
];
