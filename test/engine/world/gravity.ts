import { floored, plus, type Vec } from "./box";
import { type EntityState } from "./entities";
import { type Level } from "./level";

/** In blocks a tick: what gravity adds to the speed in each tick, and how much of the speed is then kept. */
const PULL = 0.04;
const DRAG = 0.98;

/** The middle of a cell's floor, where an entity that comes out of a block starts. */
export function floorOf(cell: Vec): Vec {
  return plus(cell, { x: 0.5, y: 0, z: 0.5 });
}

/** Lets an entity fall for one tick, and says whether it has come to rest. One that is inside a block has. */
export function sink({ physics, store }: Level, entity: EntityState): boolean {
  const speed = (entity.speed ?? 0) + PULL;
  const wanted = entity.location.y - speed;
  const cell = floored(entity.location);
  const isOpen = (y: number): boolean => y < store.minY || physics.letsThrough({ ...cell, y });
  while (cell.y > wanted && isOpen(cell.y) && isOpen(cell.y - 1)) cell.y--;
  const rests = cell.y > wanted || !isOpen(cell.y);
  entity.location = { ...entity.location, y: rests ? cell.y : wanted };
  entity.speed = rests ? 0 : speed * DRAG;
  return rests;
}
