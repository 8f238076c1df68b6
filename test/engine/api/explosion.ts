import { seededBytes } from "../random";
import { type Server } from "../server";
import { eachCell, floored, keyOf, plus, type Vec } from "../world/box";
import { type EntityState } from "../world/entities";
import { floorOf } from "../world/gravity";
import { type Level } from "../world/level";
import { permutationOf, remainsOf } from "../world/palette";
import { list, native } from "./arguments";
import { BlockApi } from "./block";
import { BlockPermutationApi } from "./permutation";
import { type Session } from "./session";

/** The game allows 1,000, which is more cells than the engine can go through. */
export const LARGEST_RADIUS = 32;

export const TNT = "minecraft:tnt";
const TNT_RADIUS = 4;
/** In ticks. TNT that a blast has lit burns for a short time of random length. */
const FUSE = { whole: 80, least: 10, most: 29 };

export interface Explosion {
  level: Level;
  centre: Vec;
  radius: number;
  breaksBlocks: boolean;
  source?: EntityState;
}

/** Raises the game's events and breaks the blocks. Returns false if a pack cancelled it. */
export function explode(server: Server, explosion: Explosion): boolean {
  const { level, source } = explosion;
  let impacted = explosion.breaksBlocks ? cellsInReach(server, explosion) : [];
  const blockAt = (session: Session, at: Vec): BlockApi => new BlockApi(session.dimensions[level.name], at);
  const fields = (session: Session) => ({
    dimension: session.dimensions[level.name],
    source: source && session.entity(source),
    getImpactedBlocks: () => impacted.map((at) => blockAt(session, at)),
  });
  const setImpactedBlocks = (blocks: unknown): void => {
    impacted = list(blocks).map((block) => native(block, BlockApi).location);
  };
  if (server.before("explosion", (session) => ({ ...fields(session), setImpactedBlocks }))) return false;

  const broken = impacted.map((at) => ({ at, cell: level.store.at(at) })).filter(({ cell }) => !permutationOf(cell).isAir);
  level.setBlocks(broken.map(({ at, cell }) => [at, remainsOf(cell)]));
  for (const { at, cell } of broken) {
    const shortFuse = FUSE.least + (seededBytes("fuse", keyOf(at))[0] % (FUSE.most - FUSE.least + 1));
    if (permutationOf(cell).id === TNT) spawnLitTnt(server, level, at, shortFuse);
    const explodedBlockPermutation = BlockPermutationApi.of(permutationOf(cell));
    server.after("blockExplode", (session) => ({ ...fields(session), block: blockAt(session, at), explodedBlockPermutation }));
  }
  server.after("explosion", fields);
  return true;
}

/** Makes the entity that takes the place of a block of TNT. */
export function spawnLitTnt({ world }: Server, level: Level, at: Vec, fuse = FUSE.whole): void {
  world.spawn({ typeId: TNT, dimension: level.name, location: floorOf(at), fuse });
}

/** An entity explodes, and is gone by the time of the after-events. */
export function detonate(server: Server, source: EntityState, radius: number): void {
  const level = server.world.levels[source.dimension];
  explode(server, { level, centre: floored(source.location), radius, breaksBlocks: true, source });
  server.world.entities.delete(source.id);
}

/** Burns the fuses of all lit TNT for one tick. */
export function burnFuses(server: Server): void {
  for (const entity of server.world.movingEntities) {
    if (entity.fuse !== undefined && --entity.fuse <= 0) detonate(server, entity, TNT_RADIUS);
  }
}

/** The game casts rays of random strength. Here every loaded block in the ball breaks, unless no blast can break it. */
function cellsInReach({ world }: Server, { level, centre, radius }: Explosion): Vec[] {
  const isLoaded = world.loadedTest(level.name);
  const corner = { x: 1, y: 1, z: 1 };
  const box = { min: plus(centre, corner, -Math.floor(radius)), max: plus(centre, corner, Math.floor(radius)) };
  return [...eachCell(box)].filter((at) => {
    const { x, y, z } = plus(at, centre, -1);
    const { isAir, isLiquid, isBlastProof } = permutationOf(level.store.at(at));
    return x * x + y * y + z * z <= radius * radius && !isAir && !isLiquid && !isBlastProof && isLoaded(at);
  });
}
