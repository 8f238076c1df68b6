import { StrataError } from "../../geometry/strata-error";

/** A blueprint or structure cannot be saved, found or placed. Nothing was changed. */
export class BlueprintError extends StrataError {
  override readonly name = "BlueprintError";
}
