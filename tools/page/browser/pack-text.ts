// What a download is called, and what it will do in Minecraft.
import { exactName } from "../../../scripts/session/build-names";
import { listedName } from "../../convert/build-name";
import { uuidFrom } from "../../file-map";
import type { ListedBuild } from "./storage";

const MOST_NAMED = 8;

/** The command that places a build, whatever other builds of its name the world has. */
export function commandFor({ name, converted }: ListedBuild): string {
  const exact = exactName(listedName(name), converted.digest);
  return `/blueprint place ${/^[a-z_]\w*$/.test(exact) ? exact : `"${exact}"`}`;
}

/** Equal for two lists only if they hold the same builds under the same names. */
export function contentsOf(builds: readonly ListedBuild[]): string {
  return builds
    .map(({ name, converted }) => `${name} ${converted.digest}`)
    .sort()
    .join();
}

/** Minecraft replaces a pack with another of its name. This name follows from the builds, so that never costs one. */
export function offeredName(builds: readonly ListedBuild[]): string {
  const first = [...(builds[0]?.name ?? "builds")].slice(0, 16).join("");
  const others = builds.length > 1 ? `_and_${builds.length - 1}_more` : "";
  return `${first}${others}_${uuidFrom(contentsOf(builds)).slice(0, 6)}`;
}

function listOf(names: readonly string[]): string {
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : "";
  return names.slice(0, MOST_NAMED).join(", ") + more;
}

/** What opening the pack will add and replace. `earlier` is what a pack of this name held when it was downloaded here. */
export function effectOf(
  name: string,
  builds: readonly ListedBuild[],
  earlier: readonly string[] | undefined,
): { text: string; removes: boolean } {
  const names = builds.map((build) => build.name);
  if (name === offeredName(builds))
    return { text: `Adds ${listOf(names)}. No build that you have is removed.`, removes: false };
  if (!earlier) {
    return {
      text: `Adds ${listOf(names)}. If Minecraft has a pack named ${name}, this replaces it and all its builds.`,
      removes: false,
    };
  }
  const [added, lost] = [
    names.filter((each) => !earlier.includes(each)),
    earlier.filter((each) => !names.includes(each)),
  ];
  const changes = [added.length > 0 && ` It adds ${listOf(added)}.`, lost.length > 0 && ` It removes ${listOf(lost)}.`];
  return { text: `Replaces your earlier pack ${name}.${changes.filter(Boolean).join("")}`, removes: lost.length > 0 };
}
