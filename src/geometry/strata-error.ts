/** The base of every error class of the library. */
export class StrataError extends Error {
  override readonly name: string = "StrataError";
}
