/** A fault in what the user supplied. Its message says all there is to say, so it is shown with no stack. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
