import { Random } from "./random";

const [BASE, WATER_LEVEL] = [56, 63];

/** The scenario that lays rolling land on the flat world, from 0 0: meadows, oaks, and lakes with sandy shores. */
export function generateHills(seed: number, side: number): string[] {
  const random = new Random("hills", seed);
  const waves = [46, 31, 17, 9].map((length) => {
    const [angle, phase] = [random.int(0, 628) / 100, random.int(0, 628) / 100];
    const along = (x: number, z: number) => (x * Math.cos(angle) + z * Math.sin(angle)) / length;
    return (x: number, z: number) => (length / 17) * Math.sin(2 * Math.PI * along(x, z) + phase);
  });
  const heightAt = (x: number, z: number) => Math.round(waves.reduce((sum, wave) => sum + wave(x, z), WATER_LEVEL + 2));
  const [land, trees] = [[`@fill air 0 ${BASE} 0 ${side - 1} ${WATER_LEVEL} ${side - 1}`], [] as string[]];
  const trunks: [x: number, z: number][] = [];
  for (let index = 0; index < side * side; index++) {
    const [x, z] = [index % side, Math.floor(index / side)];
    const y = heightAt(x, z);
    const column = (block: string, from: number, to = from) =>
      land.push(`@fill ${block} ${x} ${from} ${z} ${x} ${to} ${z}`);
    column("stone", BASE, y);
    column(y > WATER_LEVEL ? "dirt" : "sand", y - 2, y);
    if (y < WATER_LEVEL) column("water", y + 1, WATER_LEVEL);
    if (y <= WATER_LEVEL) continue;
    const hasRoom =
      Math.min(x, z, side - 1 - x, side - 1 - z) > 2 && trunks.every(([a, b]) => Math.hypot(a - x, b - z) > 9);
    if (hasRoom && random.int(0, 250) === 0) {
      trunks.push([x, z]);
      trees.push(...oak(x, y + 1, z));
      continue;
    }
    column("grass_block", y);
    if (random.int(0, 14) === 0) column(random.pick(["short_grass", "short_grass", "poppy", "dandelion"]), y + 1);
  }
  return [...land, ...trees];
}

function oak(x: number, y: number, z: number): string[] {
  const leaves = (reach: number, from: number, to: number) =>
    `@fill oak_leaves ${x - reach} ${y + from} ${z - reach} ${x + reach} ${y + to} ${z + reach}`;
  return [leaves(2, 4, 5), leaves(1, 6, 6), `@fill oak_log ${x} ${y} ${z} ${x} ${y + 5} ${z}`];
}
