import { world } from "@minecraft/server";
import { StrataError } from "../geometry/strata-error";

/** The library was called at a time when the game does not let scripts change the world. */
export class ExecutionContextError extends StrataError {
  override readonly name = "ExecutionContextError";
}

const ADVICE = "Call it inside system.run(() => { … }), or after world.afterEvents.worldLoad.";

/** Runs a reading that the game allows anywhere but in top-level code, and there throws {@link ExecutionContextError}. */
export function onceLoaded<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ReferenceError)) throw error;
    throw new ExecutionContextError(`${what} cannot run at the top level of a script. ${ADVICE}`, { cause: error });
  }
}

/** What the game says if scripts may not change the world now. It has no way to ask, but refuses any structure call. */
function refusal(): ReferenceError | undefined {
  try {
    world.structureManager.get("strata:probe");
    return undefined;
  } catch (error) {
    if (error instanceof ReferenceError) return error;
    throw error;
  }
}

/** Whether this is neither top-level code, a before-event nor a command callback. */
export function hasWorldAccess(): boolean {
  return !refusal();
}

/** Throws an {@link ExecutionContextError} in top-level code, a before-event or a command callback. */
export function requireWorldAccess(what: string): void {
  const cause = refusal();
  if (!cause) return;
  throw new ExecutionContextError(
    `${what} cannot run at the top level of a script, in a before-event or in a command callback. ${ADVICE}`,
    { cause },
  );
}
