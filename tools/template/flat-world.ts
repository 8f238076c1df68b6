import { textFile } from "../file-map";
import type { Version } from "../manifest";
import { byte, type Compound, int } from "../nbt/tags";
import { STORAGE_VERSION, writeLevelDat } from "./level-dat";
import type { World } from "./world";

const NAME = "Strata";
const FLAT = 2;
const CREATIVE = 1;
const PEACEFUL = 0;
const NOON = 6000n;
/** The spawn height that makes the game look for the surface. */
const ON_THE_SURFACE = 32767;

const LAYERS = {
  biome_id: 1,
  block_layers: [
    { block_name: "minecraft:bedrock", count: 1 },
    { block_name: "minecraft:stone", count: 123 },
    { block_name: "minecraft:dirt", count: 3 },
    { block_name: "minecraft:grass_block", count: 1 },
  ],
  encoding_version: 6,
  structure_options: null,
  world_version: "version.post_1_18",
};

/** A flat creative world with cheats on, no experiments and no chunks yet. Its grass is at y=63. */
export function flatWorld(gameVersion: Version): World {
  const version = [...gameVersion, 0, 0].map(int);
  const settings: Compound = {
    LevelName: NAME,
    StorageVersion: int(STORAGE_VERSION),
    lastOpenedWithVersion: version,
    MinimumCompatibleClientVersion: version,
    baseGameVersion: "*",
    Generator: int(FLAT),
    FlatWorldLayers: JSON.stringify(LAYERS),
    RandomSeed: 0n,
    SpawnX: int(0),
    SpawnY: int(ON_THE_SURFACE),
    SpawnZ: int(0),
    GameType: int(CREATIVE),
    Difficulty: int(PEACEFUL),
    commandsEnabled: byte(1),
    cheatsEnabled: byte(1),
    commandblocksenabled: byte(1),
    hasBeenLoadedInCreative: byte(1),
    showcoordinates: byte(1),
    Time: NOON,
    dodaylightcycle: byte(0),
    doweathercycle: byte(0),
    domobspawning: byte(0),
  };
  return {
    name: NAME,
    baseGameVersion: "*",
    files: new Map([
      ["level.dat", writeLevelDat(settings)],
      ["levelname.txt", textFile(NAME)],
    ]),
  };
}
