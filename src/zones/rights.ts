import type { Vector3 } from "@minecraft/server";
import { HistoryError } from "../history/errors";
import { type Area, toShape } from "../region/area";
import { cellAt, firstIndex, type Mask } from "../region/mask";
import type { Section } from "../region/section";
import type { Shape } from "../region/shape";
import type { Territory, Zone, ZoneMap } from "./zone-map";

/** What an author is limited to. */
export interface Rights<Z extends Zone = Zone> {
  /** Where they may change blocks and entities. */
  readonly territory: Territory<Z>;
  /** They also read nothing outside it, and make none of the operators' blocks. */
  readonly isGuest: boolean;
  /** Hears that some work of theirs ended at the territory's edge. */
  onClipped?(): void;
}

/** Work would have gone beyond its author's rights. Nothing was changed. */
export class RightsError extends HistoryError {
  /** @internal The error for work that would change some cells. */
  static at({ origin, mask }: Section, { isGuest }: Pick<Rights, "isGuest">): RightsError {
    const { x, y, z } = cellAt(origin, firstIndex(mask));
    const where = isGuest ? "outside your zone" : "in a protected zone";
    return new RightsError(`That would change the block at ${x} ${y} ${z}, which is ${where}.`);
  }
}

/** The part of an area that lies in a territory. It is worked out only where it is asked for. */
export function shapeWithin<Z extends Zone>(
  zones: ZoneMap<Z>,
  territory: Territory<Z>,
  dimension: string,
  area: Area,
): Shape {
  const shape = toShape(area);
  const inside = (origin: Vector3, mask: Mask): Mask => mask && mask & zones.maskOf(territory, dimension, origin);
  return {
    bounds: shape.bounds,
    estimate: shape.estimate,
    *sections(within): Generator<Section, void, void> {
      for (const { origin, mask } of shape.sections(within)) yield { origin, mask: inside(origin, mask) };
    },
  };
}
