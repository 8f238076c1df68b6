import { readFileSync } from "node:fs";
import { packageFile } from "../paths";
import { type GameVersion } from "../version";
import { type ClassShape, type Member, type ModuleShape } from "./protocol";

/** The script API of one version of the game, as Mojang's typings declare it. */
export interface Typings {
  version: GameVersion;
  /** What each native module exports. */
  modules: Record<string, ModuleShape>;
  classes: Map<string, ClassShape>;
  /** Every member of every class, by id. */
  members: Member[];
}

/** The installed package that holds each module's typings. */
const PACKAGES: Record<GameVersion, Record<string, string>> = {
  oldest: {
    "@minecraft/common": "@minecraft/common",
    "@minecraft/server": "@minecraft/server",
    "@minecraft/server-ui": "@minecraft/server-ui",
  },
  newest: {
    "@minecraft/common": "@minecraft/common",
    "@minecraft/server": "minecraft-server-newest",
    "@minecraft/server-ui": "minecraft-server-ui-newest",
  },
};
const known: Partial<Record<GameVersion, Typings>> = {};

export function typingsOf(version: GameVersion): Typings {
  return (known[version] ??= readTypings(version));
}

function readTypings(version: GameVersion): Typings {
  const members: Member[] = [];
  const modules = Object.fromEntries(
    Object.entries(PACKAGES[version]).map(([name, folder]) => [name, readModule(folder, members)]),
  );
  const classes = new Map(Object.values(modules).flatMap((module) => module.classes.map((c) => [c.name, c])));
  return { version, modules, classes, members };
}

/** Relies on the regular layout of the generated typings, since loading the TypeScript compiler takes a second. */
function readModule(folder: string, allMembers: Member[]): ModuleShape {
  const text = readFileSync(packageFile(`${folder}/index.d.ts`), "utf8").replaceAll("\r\n", "\n");
  const shape: ModuleShape = { classes: [], values: {}, objects: {} };
  for (const [, kind, id, heading, body] of text.matchAll(/^export (class|enum) (\w+)(.*)\{(\}|[^]*?^\})/gm)) {
    if (kind === "class") shape.classes.push(readClass(id, /extends (\w+)/.exec(heading)?.[1], body, allMembers));
    else shape.values[id] = Object.fromEntries([...body.matchAll(/^ {4}'?(\w+)'? = (.*),$/gm)].map(toEntry));
  }
  Object.assign(shape.values, Object.fromEntries([...text.matchAll(/^export const (\w+) = (.*);$/gm)].map(toEntry)));
  for (const [, id, type] of text.matchAll(/^export const (\w+): (\w+);$/gm)) shape.objects[id] = type;
  return shape;
}

function toEntry([, name, literal]: RegExpMatchArray): [string, string | number] {
  return [name, literal.startsWith("'") ? literal.slice(1, -1) : Number(literal)];
}

function readClass(owner: string, base: string | undefined, body: string, allMembers: Member[]): ClassShape {
  const constants = Object.fromEntries([...body.matchAll(/^ {4}static readonly (\w+) = (.*);$/gm)].map(toEntry));
  const members: Member[] = [];
  const declaration = /^ {4}(static )?(readonly )?'?(\w+|\[Symbol\.iterator\])'?\??([(<:])/gm;
  let commentStart = 0;
  const declared = body.includes("constructor(") ? body : `    constructor();\n${body}`;
  for (const match of declared.matchAll(declaration)) {
    const [, isStatic, isReadonly, name, opener] = match;
    const comment = declared.slice(commentStart, match.index);
    commentStart = match.index;
    const allowedEarly = comment.includes("in early-execution mode");
    const restricted = /can't be \w+ in (restricted-execution|read-only) mode/.test(comment);
    const mostArguments = opener === ":" ? 1 : countParameters(declared.slice(match.index));
    const add = (kind: Member["kind"], allowedEarly: boolean, allowedRestricted: boolean): void => {
      const member = { id: allMembers.length, owner, name, label: `${owner}.${name}`, kind, mostArguments };
      members.push({ ...member, allowedEarly, allowedRestricted });
      allMembers.push(members[members.length - 1]);
    };
    if (opener !== ":") add(name === "constructor" ? "new" : isStatic ? "static" : "method", allowedEarly, !restricted);
    else add("get", allowedEarly, true);
    if (opener === ":" && !isReadonly) add("set", false, !restricted);
  }
  return { name: owner, base, members, constants };
}

/** Counts the parameters of the declaration that `text` starts with. Each has one colon outside any brackets. */
function countParameters(text: string): number {
  let [depth, count] = [0, 0];
  for (const [token] of text.matchAll(/=>|[(<[{}\]>):]/g)) {
    if ("(<[{".includes(token)) depth++;
    else if (token === ":" && depth === 1) count++;
    else if (")>]}".includes(token) && --depth === 0 && token === ")") break;
  }
  return count;
}
