import { InputError } from "../input-error";
import { type Files, jsonFile } from "../file-map";
import type { Manifest } from "../manifest";
import { jsonIn, listIn, textOf } from "./text-files";

/** An entry in a world's list of active packs. */
interface ActivePack {
  pack_id: string;
  version: number[] | string;
}

/** A world's files with Strata added, and whether it took the place of a copy that was there. */
export interface WithPack {
  files: Files;
  replaced: boolean;
}

const ACTIVE_PACKS = "world_behavior_packs.json";

/** Adds Strata to a world's files and activates it. It replaces a copy that is there, unless that copy is newer. */
export function addPack(world: Files, pack: Files, manifest: Manifest): WithPack {
  const { uuid, version } = manifest.header;
  const active = listIn(world, ACTIVE_PACKS, isActivePack);
  const old = active.find(({ pack_id }) => pack_id.toLowerCase() === uuid);
  const oldFolders = foldersHolding(world, manifest);
  const versions = [old?.version, ...oldFolders.map((folder) => versionIn(world, folder))]
    .filter(isVersion)
    .map(dotted);
  const newer = versions.find((other) => other.localeCompare(dotted(version), "en", { numeric: true }) > 0);
  if (newer) {
    throw new InputError(
      `This world has Strata ${newer}, which is newer than this copy (${dotted(version)}). ` +
        "Update this copy and try again.",
    );
  }

  const files = new Map([...world].filter(([path]) => !oldFolders.some((folder) => path.startsWith(folder))));
  const folder = freeFolder(files);
  for (const [path, data] of pack) files.set(folder + path, data);

  const entry: ActivePack = { pack_id: uuid, version };
  files.set(ACTIVE_PACKS, jsonFile(old ? active.with(active.indexOf(old), entry) : [...active, entry]));
  return { files, replaced: old !== undefined || oldFolders.length > 0 };
}

function isActivePack(entry: unknown): entry is ActivePack {
  const { pack_id, version } = (entry ?? {}) as Partial<ActivePack>;
  return typeof pack_id === "string" && isVersion(version);
}

function isVersion(version: unknown): version is ActivePack["version"] {
  return typeof version === "string" || Array.isArray(version);
}

function versionIn(world: Files, folder: string): unknown {
  return (jsonIn(world, `${folder}manifest.json`) as Partial<Manifest> | undefined)?.header?.version;
}

function dotted(version: ActivePack["version"]): string {
  return typeof version === "string" ? version : version.join(".");
}

/**
 * Another pack's damaged manifest is no concern here, so they are searched and not parsed. A pack that only depends on Strata
 * names its header's UUID, but not its modules'.
 */
function foldersHolding(world: Files, { header, modules }: Manifest): string[] {
  return [...world.keys()].flatMap((path) => {
    const folder = /^(behavior_packs\/[^/]+\/)manifest\.json$/.exec(path)?.[1];
    const names = ({ uuid }: { uuid: string }): boolean => textOf(world, path)?.toLowerCase().includes(uuid) ?? false;
    return folder && names(header) && modules.some(names) ? [folder] : [];
  });
}

/** Windows ignores case in folder names. */
function freeFolder(files: Files): string {
  const paths = [...files.keys()].map((path) => path.toLowerCase());
  for (let attempt = 1; ; attempt++) {
    const folder = `behavior_packs/strata${attempt === 1 ? "" : attempt}/`;
    if (!paths.some((path) => path.startsWith(folder))) return folder;
  }
}
