import type { EditResult } from "../../src/index";

/** Takes an actor's replies in their place, for a script that is waiting for them. */
export interface Listener {
  told(line: string): void;
  edited(result: EditResult): void;
  /** The work waits for `/confirm`. */
  putOff(): void;
  /** The action has ended, or will never run. */
  ended(worked: boolean): void;
}
