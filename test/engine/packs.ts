import { createHash } from "node:crypto";
import path from "node:path";
import { PackError } from "./errors";
import { openPack } from "./pack-files";
import { type GameVersion } from "./version";
import { type BlockType } from "./world/block-types";
import { customType } from "./world/custom-blocks";
import { type ItemKind } from "./world/items";
import { readMcstructure } from "./world/mcstructure";
import { BlockRegistry } from "./world/registry";
import { type Blueprint } from "./world/structures";

/** A behavior pack, read from its folder or `.mcpack`. */
export interface Pack {
  uuid: string;
  name: string;
  /** The script to start, or undefined for a pack without one. */
  entry: string | undefined;
  /** The native modules that the manifest depends on. */
  modules: string[];
  allowsEval: boolean;
  /** Source text by path inside the pack. */
  scripts: Map<string, string>;
  items: Map<string, ItemKind>;
  blocks: BlockType[];
  /** With vanilla blocks as the newest game has them. `upgradeBlueprint` fits one to a world. */
  structures: Map<string, Blueprint>;
  /** Equal for packs whose scripts and manifest are equal. */
  digest: string;
}

interface Manifest {
  header?: { uuid?: string; name?: string };
  modules?: { type?: string; entry?: string }[];
  dependencies?: { module_name?: string; version?: string | number[] }[];
  capabilities?: string[];
}

interface ItemFile {
  "minecraft:item"?: { description?: { identifier?: string }; components?: Record<string, unknown> };
}

const NATIVE_MODULES = ["@minecraft/server", "@minecraft/server-ui", "@minecraft/common"];
const BLOCK_ITEM: ItemKind = { maxAmount: 64, destroysInCreative: true, customComponents: [] };
const cache = new Map<string, { stamp: string; pack: Pack }>();

/** Reads a pack, or returns the last reading if no file has changed. */
export function loadPack(location: string): Pack {
  const { stamp, read } = openPack(location);
  const known = cache.get(location);
  if (known?.stamp === stamp) return known.pack;
  const pack = readPack(location, read());
  cache.set(location, { stamp, pack });
  return pack;
}

/** The blocks of a world that has these packs. Of two that define one id, the first wins. */
export function registryFor(version: GameVersion, packs: Pack[]): BlockRegistry {
  return new BlockRegistry(version, packs.flatMap((pack) => pack.blocks).reverse());
}

function readPack(folder: string, files: Map<string, Buffer>): Pack {
  const read = <T>(file: string, reader: (bytes: Buffer) => T): T => {
    try {
      return reader(files.get(file) ?? Buffer.alloc(0));
    } catch (cause) {
      throw new PackError(`Cannot read ${path.join(folder, file)}: ${String(cause)}`, { cause });
    }
  };
  const manifest = read("manifest.json", parseJson<Manifest>);
  if (!manifest.header?.uuid) throw new PackError(`The manifest in ${folder} has no header.uuid`);
  const pack: Pack = {
    uuid: manifest.header.uuid,
    name: manifest.header.name ?? path.basename(folder),
    entry: manifest.modules?.find((module) => module.type === "script")?.entry,
    modules: nativeModules(manifest),
    allowsEval: manifest.capabilities?.includes("script_eval") ?? false,
    scripts: new Map(),
    items: new Map(),
    blocks: [],
    structures: new Map(),
    digest: "",
  };
  for (const file of files.keys()) {
    if (file.startsWith("scripts/")) pack.scripts.set(file, read(file, String));
    if (file.startsWith("items/")) pack.items.set(...read(file, readItem));
    if (file.startsWith("blocks/")) pack.blocks.push(read(file, (bytes) => customType(parseJson(bytes))));
    if (file.startsWith("structures/")) pack.structures.set(structureId(file), read(file, readMcstructure));
  }
  for (const { id } of pack.blocks) if (!pack.items.has(id)) pack.items.set(id, BLOCK_ITEM);
  if (pack.entry !== undefined && !pack.scripts.has(pack.entry)) {
    throw new PackError(`The script entry ${pack.entry} is missing from ${folder}`);
  }
  const hash = createHash("sha256").update(JSON.stringify([pack.entry, pack.modules, pack.allowsEval]));
  for (const [file, source] of pack.scripts) hash.update(`${file} ${source.length}`).update(source);
  pack.digest = hash.digest("hex");
  return pack;
}

function nativeModules(manifest: Manifest): string[] {
  return (manifest.dependencies ?? []).flatMap(({ module_name: name, version = "" }) => {
    if (name === undefined) return [];
    const text = Array.isArray(version) ? version.join(".") : version;
    if (!/^\d+\.\d+\.\d+$/.test(text)) {
      throw new PackError(`${name} ${text} is not a stable module, and this world has no Beta APIs experiment`);
    }
    if (!NATIVE_MODULES.includes(name) || (name !== "@minecraft/common" && !text.startsWith("2."))) {
      throw new PackError(`${name} ${text} is not simulated by the headless engine`);
    }
    return [name];
  });
}

function readItem(bytes: Buffer): [string, ItemKind] {
  const item = parseJson<ItemFile>(bytes)["minecraft:item"];
  const id = item?.description?.identifier;
  if (!id) throw new Error("The item has no identifier");
  const components = item.components ?? {};
  // A simple component is written either bare or as { value }.
  const simple = (name: string): unknown => {
    const component = components[`minecraft:${name}`];
    return typeof component === "object" && component !== null && "value" in component ? component.value : component;
  };
  const seconds = (simple("use_modifiers") as { use_duration?: number } | undefined)?.use_duration;
  return [
    id,
    {
      maxAmount: Number(simple("max_stack_size") ?? 64),
      destroysInCreative: simple("can_destroy_in_creative") !== false,
      customComponents: Object.entries(components).filter(([name]) => !name.startsWith("minecraft:")),
      useTicks: seconds && Math.round(20 * seconds),
    },
  ];
}

/** A file's first folder is its namespace, and files outside any folder are in `mystructure`. */
function structureId(file: string): string {
  const name = file.slice("structures/".length, -".mcstructure".length);
  return name.includes("/") ? name.replace("/", ":") : `mystructure:${name}`;
}

/** The game allows comments in JSON. */
function parseJson<T>(bytes: Buffer): T {
  const text = String(bytes).replace(/^\uFEFF/, "");
  return JSON.parse(text.replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, "$1")) as T;
}
