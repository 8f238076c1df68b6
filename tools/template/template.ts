import { digest, type Files, jsonFile, textFile, uuidFrom } from "../file-map";
import type { Manifest } from "../manifest";
import { zip } from "../zip";
import { addPack, type WithPack } from "./add-pack";
import { listIn, textOf } from "./text-files";
import { readWorld, type World } from "./world";

const ENGLISH = "texts/en_US.lang";
const LANGUAGES = "texts/languages.json";

/** Turns the bytes of a .mcworld into those of a .mctemplate, with what to tell the user. */
export function templateOf(
  mcworld: Uint8Array,
  pack: Files,
  icon: Uint8Array,
): { archive: Uint8Array; message: string } {
  const world = readWorld(mcworld);
  const { files, replaced } = makeTemplate(world, pack, icon);
  const change = replaced ? "It already had Strata; the template has this build in its place." : "Strata is added.";
  return { archive: zip(files), message: `Made a template of "${world.name}". ${change}` };
}

/** The files of a world template: the world, with the pack active, a manifest of its own, and `icon` if it has none. */
export function makeTemplate(world: World, pack: Files, icon: Uint8Array): WithPack {
  const manifest = JSON.parse(new TextDecoder().decode(pack.get("manifest.json"))) as Manifest;
  const { files, replaced } = addPack(world.files, pack, manifest);
  addName(files, world.name);
  if (![...files.keys()].some((path) => path.startsWith("world_icon."))) files.set("world_icon.jpeg", icon);
  files.set("manifest.json", jsonFile(templateManifest(files, world)));
  return { files, replaced };
}

/** The game refuses a template whose UUID and version it already has, so the UUIDs follow from the contents. */
function templateManifest(files: Files, { baseGameVersion }: World): object {
  const contents = digest(files);
  const version = [1, 0, 0];
  const hasChunks = [...files.keys()].some((path) => path.startsWith("db/"));
  return {
    format_version: 2,
    header: {
      name: "pack.name",
      description: "pack.description",
      uuid: uuidFrom(`template ${contents}`),
      version,
      base_game_version: baseGameVersion,
      lock_template_options: false,
      // The game accepts a template with no db/ only if it may choose the seed.
      ...(hasChunks ? {} : { allow_random_seed: true }),
    },
    modules: [{ type: "world_template", uuid: uuidFrom(`module ${contents}`), version }],
  };
}

/** Names the template in the world's English texts, and keeps whatever else they hold. */
function addName(files: Files, name: string): void {
  const others = (textOf(files, ENGLISH) ?? "").split(/\r?\n/).filter((line) => line && !line.startsWith("pack.name="));
  const described = others.some((line) => line.startsWith("pack.description="));
  const description = described ? [] : ["pack.description=A world with the Strata editor in it."];
  files.set(ENGLISH, textFile([`pack.name=${name}`, ...description, ...others, ""].join("\n")));
  const languages = listIn(files, LANGUAGES, (entry) => typeof entry === "string");
  files.set(LANGUAGES, jsonFile([...new Set(["en_US", ...languages])]));
}
