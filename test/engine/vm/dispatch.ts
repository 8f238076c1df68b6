import { GameError, notSimulated } from "../errors";
import { Native } from "./native";
import { type Member } from "./protocol";
import { type Typings } from "./typings";

export type Privilege = "early" | "restricted" | "full";

/** Constructors and static methods, by `Class.member`. */
export type Statics = Record<string, ((...args: unknown[]) => unknown) | undefined>;

const NOUNS = {
  new: "constructor",
  static: "function",
  method: "function",
  get: "property getter",
  set: "property setter",
};

export function checkPrivilege(member: Member, privilege: Privilege): void {
  if (privilege === "full" || (privilege === "early" ? member.allowedEarly : member.allowedRestricted)) return;
  const what = `Native ${NOUNS[member.kind]} [${member.owner}::${member.name}]`;
  throw new GameError("ReferenceError", `${what} cannot be used in ${privilege} execution.`);
}

/** Runs a member of the typings on the host object that implements it. */
export function dispatch(member: Member, self: unknown, args: unknown[], statics: Statics, typings: Typings): unknown {
  checkArgumentCount(member, args.length);
  if (member.kind === "new" || member.kind === "static") {
    const implementation = statics[member.label];
    if (!implementation) throw notSimulated(member.label);
    return implementation(...args);
  }
  if (!(self instanceof Native) || !isA(self.apiClass, member.owner, typings)) {
    throw new GameError("ReferenceError", `${member.label} was called on an object without a native handle.`);
  }
  if (!(member.name in self)) throw notSimulated(member.label);
  if (member.kind === "set") {
    if (!Reflect.set(self, member.name, args[0])) throw notSimulated(`Setting ${member.label}`);
    return undefined;
  }
  const value: unknown = Reflect.get(self, member.name);
  return member.kind === "get" ? value : Reflect.apply(value as () => unknown, self, args);
}

function checkArgumentCount({ label, name, mostArguments }: Member, count: number): void {
  // `yield*` passes an argument to an iterator's `next`, and no recording shows the game refusing that.
  if (count <= mostArguments || name === "next") return;
  const message = `Incorrect number of arguments to ${label}. Expected at most ${mostArguments}, received ${count}`;
  throw new GameError("TypeError", message);
}

function isA(type: string | undefined, ancestor: string, typings: Typings): boolean {
  return type !== undefined && (type === ancestor || isA(typings.classes.get(type)?.base, ancestor, typings));
}
