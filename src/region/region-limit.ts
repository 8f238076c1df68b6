import { StrataError } from "../geometry/strata-error";

/** The most 16³ sections that one region may touch, which keeps it well inside the game's memory limit. */
export const MAX_REGION_SECTIONS = 131_072;

/** A region would touch more than {@link MAX_REGION_SECTIONS} sections. */
export class RegionTooLargeError extends StrataError {
  override readonly name = "RegionTooLargeError";

  constructor() {
    super(`That area is too large: it touches more than ${MAX_REGION_SECTIONS} sections of 16×16×16 blocks.`);
  }
}
