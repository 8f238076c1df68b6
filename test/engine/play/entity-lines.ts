import { ScenarioError } from "../errors";
import { type Game } from "../game";
import { boxOf, contains, floored, type Vec } from "../world/box";
import { ENTITY_TYPES, type EntityState, PAINTING } from "../world/entities";
import { DIMENSIONS } from "../world/level";
import { namespaced } from "../world/palette";
import { type Directive, type Words } from "./words";

/** Reads the type of an entity that a scenario may add. */
export function summonableType(words: Words): string {
  const typeId = namespaced(words.word());
  if ((ENTITY_TYPES.has(typeId) && typeId !== "minecraft:player") || typeId === PAINTING) return typeId;
  throw words.mistake(`${typeId} cannot be summoned`);
}

/** Adds an entity to the current player's dimension, with no event. */
export function summon(game: Game, typeId: string, location: Vec): EntityState {
  const place = { dimension: game.player.dimension, location, rotation: { x: 0, y: 0 } };
  return game.world.addEntity({ typeId, ...place, nameTag: "", tags: [], properties: {} });
}

function firstOfType(game: Game, typeId: string): EntityState {
  const entity = [...game.world.entities.values()].find((each) => each.typeId === typeId);
  if (!entity) throw new ScenarioError(`There is no ${typeId} in the world`);
  return entity;
}

/** Lines that add, move, kill and list entities. The packs see none of them. */
export const ENTITY_LINES: Directive[] = [
  {
    usage: "@summon TYPE X Y Z",
    parse(words, game) {
      const [typeId, location] = [summonableType(words), words.position()];
      return () => void summon(game, typeId, location);
    },
  },
  {
    usage: "@send TYPE X Y Z [overworld|nether|the_end]",
    parse(words, game) {
      const [entity, location] = [firstOfType(game, namespaced(words.word())), words.position()];
      const dimension = words.isDone ? entity.dimension : words.choice(DIMENSIONS);
      return () => game.server.teleport(entity, location, dimension);
    },
  },
  {
    usage: "@kill TYPE",
    parse(words, game) {
      const { id } = firstOfType(game, namespaced(words.word()));
      return () => void game.world.entities.delete(id);
    },
  },
  {
    usage: "@entities X1 Y1 Z1 X2 Y2 Z2",
    parse(words, game) {
      const box = boxOf(words.cell(), words.cell());
      return () =>
        [...game.world.entities.values()]
          .filter(({ dimension, location }) => dimension === game.player.dimension && contains(box, floored(location)))
          .map(({ typeId }) => typeId)
          .sort();
    },
  },
];
