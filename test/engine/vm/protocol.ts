/** What the host and the code inside QuickJS agree on. Values cross between them as JSON. */

export interface Member {
  /** The index in the list of all members, which is how a call names it. */
  id: number;
  owner: string;
  name: string;
  /** `Class.member`, as call counts and injected failures spell it. */
  label: string;
  kind: "new" | "static" | "method" | "get" | "set";
  mostArguments: number;
  allowedEarly: boolean;
  allowedRestricted: boolean;
}

export interface ClassShape {
  name: string;
  base: string | undefined;
  members: Member[];
  constants: Record<string, unknown>;
}

export interface ModuleShape {
  classes: ClassShape[];
  /** Enums and constants. */
  values: Record<string, unknown>;
  /** Exported objects such as `world`, with their classes. */
  objects: Record<string, string>;
}

/** A value that JSON cannot hold. `$$` is its kind. */
export type Tagged =
  | { $$: "handle"; id: number; type?: string; lasting?: boolean }
  | { $$: "callback"; id: number; identity?: number }
  | { $$: "promise"; id: number }
  | { $$: "error"; name: string; message: string; fields: Record<string, unknown> }
  | { $$: "number"; text: string }
  | { $$: "vectors"; flat: number[] }
  | { $$: "undefined" };

/** The functions that the host gives the guest, in the order of their ids. */
export const HOST_FUNCTIONS = ["pause", "resume", "request", "now"] as const;

/** Requests other than member calls have negative ids. */
export const Request = { log: -1, release: -2, uncaught: -3 } as const;

/** The reply of a member that returns the object it was called on. */
export const SELF = "self";

/** What the host asks of the guest. */
export type Order =
  | [action: "call", callback: number, args: unknown[], wantsResult: boolean]
  | [action: "step", generator: number]
  | [action: "settle", promise: number, fulfilled: boolean, value: unknown]
  | [action: "misprintBigInts", form: "cut" | "padded"]
  | [action: "sweep"]
  | [action: "reportRejections"];
