import type { Vector3 } from "@minecraft/server";
import { toCell } from "../geometry/cell";
import { FULL_MASK, type Mask } from "../region/mask";
import type { Region } from "../region/region";
import { originsUnder, rebase } from "../region/section";
import type { Fence } from "../runtime/fence";
import { type Rights, RightsError } from "./rights";
import type { Zone, ZoneMap } from "./zone-map";

/** An author's rights in one dimension, as the cells of sections. */
export class Limits<Z extends Zone = Zone> implements Fence {
  constructor(
    private readonly zones: ZoneMap<Z>,
    private readonly rights: Rights<Z>,
    private readonly dimension: string,
  ) {}

  get isGuest(): boolean {
    return this.rights.isGuest;
  }

  /** The cells that may be changed, in the section at any corner. */
  changeable(corner: Vector3): Mask {
    const at = (origin: Vector3): Mask => this.zones.maskOf(this.rights.territory, this.dimension, origin);
    if (((corner.x | corner.y | corner.z) & 15) === 0) return at(corner);
    const origins = originsUnder(corner);
    if (origins.every((origin) => at(origin) === FULL_MASK)) return FULL_MASK;
    return origins.reduce((mask, origin) => mask | rebase(at(origin), origin, corner), 0n);
  }

  has(location: Vector3): boolean {
    return this.zones.isIn(this.rights.territory, this.dimension, toCell(location));
  }

  visible(origin: Vector3): Mask {
    return this.isGuest ? this.changeable(origin) : FULL_MASK;
  }

  toRead(origin: Vector3, mask: Mask): Mask {
    return this.isGuest ? this.toChange(origin, mask) : mask;
  }

  toChange(origin: Vector3, mask: Mask): Mask {
    const kept = mask & this.changeable(origin);
    if (kept !== mask) this.noteClipped();
    return kept;
  }

  noteClipped(): void {
    this.rights.onClipped?.();
  }

  requireReadable(region: Region): void {
    for (const { origin, mask } of this.isGuest ? region.sections() : [])
      if (mask & ~this.changeable(origin)) throw new RightsError("That would copy blocks from outside your zone.");
  }

  requireChangeable(origin: Vector3, mask: Mask): void {
    const beyond = mask & ~this.changeable(origin);
    if (beyond) throw RightsError.at({ origin, mask: beyond }, this);
  }
}
