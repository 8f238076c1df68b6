// The builds in packs that the converter made. A script cannot read another pack's files, so each of those packs
// answers a script event with its index.
import { system } from "@minecraft/server";
import { type IndexedBuild, type IndexMessage, joinedBuild, parseMessage } from "./build-index";
import { exactName, simpleName } from "./build-names";
import { guarded } from "./log";

const MOST_BUILDS = 1000;
/** The converter of 0.2.0 cut names to this many characters. */
const OLD_NAME_LENGTH = 32;

/** A build under the name that it has in this world. */
export interface ImportedBuild extends IndexedBuild {
  /** The name that its pack gives it. */
  ownName: string;
}

/** The messages of each build, by its id and then by their part. */
const received = new Map<string, IndexMessage[]>();

function receive(text: string): void {
  const message = parseMessage(text);
  if (!received.has(message.id)) {
    if (received.size >= MOST_BUILDS) throw new Error(`The active packs have more than ${MOST_BUILDS} builds.`);
    received.set(message.id, []);
  }
  received.get(message.id)![message.part] = message;
}

/** Listens for builds, and asks the packs for them. Call it once the world has loaded. */
export function findImportedBuilds(): void {
  system.afterEvents.scriptEventReceive.subscribe(
    ({ id, message }) => {
      if (id === "strata:build") guarded("Could not list an imported build", () => receive(message));
    },
    { namespaces: ["strata"] },
  );
  system.sendScriptEvent("strata:find_builds", "");
}

/** The oldest come first, so that a new pack takes no build's name. Those of 0.2.0 keep the order that they had. */
function inOrder(): IndexedBuild[] {
  const age = ({ digest, time }: IndexedBuild): number => (digest ? time : 0);
  return [...received.values()]
    .flatMap((messages) => joinedBuild(messages) ?? [])
    .sort((a, b) => age(a) - age(b) || (a.id < b.id ? -1 : 1));
}

/**
 * The builds by name. One whose own name is in `taken`, or is another's, gains a number. The same build in two packs
 * is listed once.
 */
export function importedBuilds(taken: readonly string[] = []): Map<string, ImportedBuild> {
  const builds = new Map<string, ImportedBuild>();
  const [others, seen] = [new Set(taken), new Set<string>()];
  for (const build of inOrder()) {
    const identity = `${build.name} ${build.digest ?? build.id}`;
    if (seen.has(identity)) continue;
    seen.add(identity);
    let { name } = build;
    for (let number = 2; others.has(name) || builds.has(name); number++) name = `${build.name}_${number}`;
    builds.set(name, { ...build, name, ownName: build.name });
  }
  return builds;
}

/** The build that a text names other than as it is listed: by its exact name, or as its file was named. */
export function buildKnownAs(text: string, builds: readonly ImportedBuild[]): ImportedBuild | undefined {
  const wanted = simpleName(text);
  return (
    builds.find(({ ownName, digest }) => digest && exactName(ownName, digest) === wanted) ??
    builds.find(({ name, fullName }) => simpleName(name) === wanted || fullName === wanted) ??
    buildCutFrom(wanted, builds)
  );
}

/** Two names that 0.2.0 cut alike differ only by a number, and then nothing tells which is meant. */
function buildCutFrom(wanted: string, builds: readonly ImportedBuild[]): ImportedBuild | undefined {
  const startsIt = (name: string): boolean => simpleName(name) !== "" && wanted.startsWith(simpleName(name));
  const cut = builds.filter(
    ({ digest, ownName }) =>
      !digest && [...ownName].length === OLD_NAME_LENGTH && startsIt(ownName.replace(/_\d+$/, "")),
  );
  return cut.length === 1 && startsIt(cut[0].ownName) ? cut[0] : undefined;
}
