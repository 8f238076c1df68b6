import { type EntityState, type PlayerState } from "./entities";
import { type PackProperties } from "./items";
import { DIMENSIONS, type DimensionName } from "./level";
import { type Pending } from "./physics";
import { type Section } from "./store";
import { type Blueprint } from "./structures";
import { type TickingArea, type World } from "./world";

/** The parts of a world that reach the disk separately. */
export interface Save {
  chunks: {
    levels: ({ name: DimensionName; sections: Section[] } & Pending)[];
    entities: EntityState[];
    players: PlayerState[];
    areas: TickingArea[];
    /** Missing from older saves. */
    gameRules?: World["gameRules"];
  };
  structures: [string, Blueprint][];
  properties: PackProperties;
}

export function takeSave(world: World): Save {
  const levels = DIMENSIONS.map((name) => ({
    name,
    sections: world.levels[name].store.save(),
    ...world.levels[name].physics.pending,
  }));
  const others = { entities: [...world.entities.values()], players: [...world.players.values()], areas: world.areas };
  return {
    chunks: { levels, ...structuredClone(others), gameRules: { ...world.gameRules } },
    structures: [...world.structures].flatMap(([id, { saved }]): Save["structures"] => (saved ? [[id, saved]] : [])),
    properties: copyProperties(world.properties),
  };
}

/** Makes the world what opening this save would give. */
export function applySave(world: World, { chunks, structures, properties }: Save): void {
  for (const { name, sections, ...pending } of chunks.levels) {
    const level = world.levels[name];
    level.store.load(sections);
    level.physics.pending = pending;
  }
  const { entities, players, areas } = structuredClone({ ...chunks, levels: undefined });
  world.entities.clear();
  for (const entity of entities) world.entities.set(entity.id, entity);
  for (const player of players) world.players.set(player.name, player);
  world.areas = world.quirks.areasSurviveRestart ? areas.map((area) => ({ ...area, wait: 0 })) : [];
  world.gameRules = { ...world.gameRules, ...chunks.gameRules };
  world.queuedPlacements = [];
  world.structures.clear();
  for (const [id, saved] of structures) world.structures.set(id, { contents: saved, saved });
  world.properties = copyProperties(properties);
}

function copyProperties(properties: PackProperties): PackProperties {
  return Object.fromEntries(Object.entries(properties).map(([owner, values]) => [owner, { ...values }]));
}
