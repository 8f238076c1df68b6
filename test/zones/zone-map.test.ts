import { expect, test } from "vitest";
import { boxShape } from "../../src/region/box-shape";
import { type Zone, ZoneMap } from "../../src/zones/zone-map";
import { Random } from "../support/random";

function boxZone(name: string, x: number, z: number, side: number): Zone {
  const shape = boxShape({ x, y: 0, z }, { x: x + side - 1, y: 9, z: z + side - 1 });
  return { name, dimension: "here", bounds: shape.bounds!, cells: shape.estimate, shape };
}

test("the smallest zone decides about each cell, whatever their sizes and however they come and go", () => {
  const [random, map, zones] = [new Random("zones"), new ZoneMap(), new Map<string, Zone>()];
  const even = { key: "even", has: (zone?: Zone) => Number(zone?.name) % 2 === 0 };
  for (let round = 0; round < 300; round++) {
    const side = random.pick([1, 15, 17, 63, 70, 300, 1024]);
    const zone = boxZone(String(random.int(10, 60)), random.int(-side - 40, 40), random.int(-side - 40, 40), side);
    for (const each of [map, zones]) each.delete(zone.name);
    if (round % 4 > 0) map.set(zones.set(zone.name, zone).get(zone.name)!);
    const cell = { x: random.int(-60, 60), y: random.int(0, 10), z: random.int(-60, 60) };
    const [smallest] = [...zones.values()]
      .filter(({ bounds }) =>
        (["x", "y", "z"] as const).every((on) => cell[on] >= bounds.min[on] && cell[on] <= bounds.max[on]),
      )
      .sort((a, b) => a.cells - b.cells || Number(a.name) - Number(b.name));
    expect([map.at("here", cell), map.isIn(even, "here", cell), map.at("there", cell)]).toEqual([
      smallest,
      even.has(smallest),
      undefined,
    ]);
  }
});

test("a question about a place looks at no more zones among 1,000 than among ten", () => {
  const looksAmong = (count: number) => {
    const [map, seen] = [new ZoneMap(), new Set<string>()];
    for (let index = 0; index < count; index++) {
      const zone = boxZone(`p${index}`, 40 * (index % 5), 40 * Math.floor(index / 5), 30);
      map.set(new Proxy(zone, { get: (target, key) => (seen.add(target.name), target[key as keyof Zone]) }));
    }
    seen.clear();
    expect(map.isIn({ key: "any", has: Boolean }, "here", { x: 45, y: 5, z: 5 })).toBe(true);
    return seen.size;
  };
  expect(looksAmong(1000)).toBe(looksAmong(10));
});
