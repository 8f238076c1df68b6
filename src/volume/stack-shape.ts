import { type BoundingBox, enclosing, overlapOf, sizeOf } from "../geometry/bounding-box";
import { boxShape } from "../region/box-shape";
import { RegionTooLargeError } from "../region/region-limit";
import type { Section } from "../region/section";
import type { Shape } from "../region/shape";
import { BoxStack, type SignedBox } from "./box-stack";

/** An entry of a stack in world space: a box, or the shape whose bounds those are. */
export interface StackEntry extends SignedBox {
  readonly shape?: Shape;
}

/** A stack as a shape, of which only the part that is asked for is worked out, in small steps. */
export function stackShape(entries: readonly StackEntry[]): Shape {
  const [first] = entries;
  if (entries.length === 1 && first.adds) return first.shape ?? boxShape(first.min, first.max);
  let bounds: BoundingBox | undefined;
  let estimate = 0;
  for (const entry of entries) {
    const { min, max, adds, shape } = entry;
    const cells = shape?.estimate ?? sizeOf(entry);
    estimate = adds ? Math.max(estimate, cells) : Math.max(estimate - cells, 0);
    if (adds && (!shape || shape.bounds)) bounds = enclosing(bounds, { min, max });
  }
  return {
    bounds,
    estimate,
    *sections(within): Generator<Section, void, void> {
      const wanted = bounds && within ? overlapOf(bounds, within) : bounds;
      const stack = new BoxStack();
      for (const entry of wanted ? entries : []) {
        const part = overlapOf(entry, wanted!);
        const { adds, shape } = entry;
        if (part && shape) yield* stack.pushShape(entry, shape.sections(part));
        else if (part) stack.push({ ...part, adds });
        if (stack.length % 8 === 7) yield { origin: entry.min, mask: 0n };
      }
      if (!within && stack.exceedsRegion()) throw new RegionTooLargeError();
      for (const { origin, mask } of stack.sections()) yield { origin, mask };
    },
  };
}
