import { InputError } from "../input-error";
import type { Files } from "../file-map";
import { Fields } from "../nbt/fields";
import { isZip, unzip } from "../zip";
import { readLevelDat } from "./level-dat";
import { textOf } from "./text-files";

/** A world's name and its files, with level.dat at the top. */
export interface World {
  name: string;
  /** The game version whose blocks and mobs the world is locked to, or `*` if it follows the game. */
  baseGameVersion: number[] | "*";
  files: Files;
}

const SCHEMATIC = /\.(schem|schematic|litematic|nbt)$/i;
const HOW_TO_EXPORT = "Use Export World in the world's settings to get a .mcworld file.";

/** Reads a .mcworld, or any zip with one world in it. Throws an {@link InputError} if it is neither. */
export function readWorld(archive: Uint8Array): World {
  const files = worldFolder(openArchive(archive));
  const levelDat = files.get("level.dat");
  const schematic = [...files.keys()].find((path) => SCHEMATIC.test(path));
  if (!levelDat && schematic)
    throw new InputError(`This archive holds ${schematic}, and no world. Give it to \`npm run convert\`.`);
  if (!levelDat) throw new InputError(`This archive has no level.dat, so it is not a world. ${HOW_TO_EXPORT}`);
  const settings = new Fields(readLevelDat(levelDat));
  const names = [settings.text("LevelName") ?? "", textOf(files, "levelname.txt") ?? ""];
  const locked = /^(\d+)\.(\d+)(?:\.(\d+))?/.exec(settings.text("baseGameVersion") ?? "");
  return {
    name: names.map((name) => name.replace(/\s+/g, " ").trim()).find(Boolean) ?? "My World",
    baseGameVersion: locked ? locked.slice(1).map((part) => Number(part ?? 0)) : "*",
    files,
  };
}

function openArchive(archive: Uint8Array): Files {
  if (!isZip(archive)) {
    throw new InputError(`This file is not a zip archive, so it is not a world. ${HOW_TO_EXPORT}`);
  }
  return unzip(archive);
}

/** People often zip the world's folder in place of its contents. */
function worldFolder(files: Files): Files {
  if (files.has("level.dat")) return files;
  const folders = [...files.keys()].flatMap((path) => /^(.*\/)level\.dat$/.exec(path)?.[1] ?? []);
  if (folders.length > 1) {
    throw new InputError(`This archive holds ${folders.length} worlds (${folders.join(", ")}). Zip only one.`);
  }
  const [folder = ""] = folders;
  const inside = [...files].filter(([path]) => path.startsWith(folder));
  return new Map(inside.map(([path, data]) => [path.slice(folder.length), data]));
}
