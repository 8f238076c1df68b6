/**
 * What a block type needs in order to be saved and written back.
 *
 * - `air`, `liquid`, `solid`, `soil` and `falling` hold no data and, but for farmland, need nothing of a neighbour.
 * - `shaped` holds no data, but may hold water or face a way that only the game can turn.
 * - The attachments break without the block that holds them: `standing` on any floor, `plant` on soil, `hanging` from
 *   a ceiling, and `mounted` wherever its states say.
 * - `chest` may be half of a pair. `other` is everything else, and may hold data.
 */
export type BlockKind =
  | ("air" | "liquid" | "solid" | "soil" | "falling")
  | "shaped"
  | ("standing" | "plant" | "hanging" | "mounted")
  | ("chest" | "other");

/** What a block collides with. A `cube` is opaque, and a `clearCube` lets light through. */
export type BlockShape = "cube" | "clearCube" | "partial" | "none";

/** How to tell from an attachment's states where the block that holds it is. */
export type Mount =
  | ("floor" | "ceiling" | "floorOrCeiling" | "floorOrSides" | "anywhere")
  | ("facing" | "wall" | "cardinal" | "blockFace" | "multiFace")
  | ("bed" | "bell" | "cocoa" | "coral" | "hangingSign" | "hook" | "lever" | "pistonArm" | "torch" | "vine");

/** The name of a {@link Footing}. */
export type FootingName =
  | ("firm" | "loose" | "unsure")
  | ("dirt" | "dryLand" | "farmland" | "nether" | "seabed" | "soulSand" | "water")
  | ("azalea" | "bamboo" | "cactus" | "carpet" | "caveVines" | "cocoa" | "dripleaf" | "frogSpawn" | "mushroom")
  | ("propagule" | "reeds" | "snow" | "soulFire" | "vine" | "witherRose");

/** Which blocks hold an attachment. The lists have ids without their namespace. */
export interface Footing {
  /** These hold it. */
  readonly sure?: readonly string[];
  /** Only the game can tell whether these hold it. */
  readonly maybe?: readonly string[];
  /**
   * The rest. With `none`, they do not hold it. With `firm`, an opaque cube does and a block with no collision does not.
   * `loose` is the same but that only air and liquids surely do not, and `unsure` but that no block surely does.
   */
  readonly others: "none" | "firm" | "loose" | "unsure";
}

/**
 * A block's part in a landscape.
 *
 * - `ground` is soil, sand, rock and ore.
 * - `plant` is whatever is small enough to go with the ground that it is on, snow layers included.
 * - `tree` is whatever else grows or forms by itself, such as a coral reef or a dripstone.
 * - `liquid` is water, lava, and the ice that forms on water.
 */
export type TerrainRole = "ground" | "plant" | "tree" | "liquid";

/** What the table says of a block type. */
export interface BlockFacts {
  readonly kind: BlockKind;
  readonly shape: BlockShape;
  /** Only attachments have one. */
  readonly mount?: Mount;
  /** Which blocks hold an attachment; `firm` if absent. */
  readonly footing?: FootingName;
  /** Another block of its type holds it. */
  readonly stacks?: true;
  /** It may have a second half above or below. */
  readonly tall?: true;
  /** It has a block entity, or is not known to lack one. */
  readonly data?: true;
  readonly items?: true;
  readonly text?: true;
  readonly falls?: true;
  readonly unpredictable?: true;
  readonly crushable?: true;
  readonly replaceable?: true;
  /** Absent for air, and for blocks that someone must have placed. */
  readonly terrain?: TerrainRole;
}

/** Some facts and the ids that share them, without their namespace. `{oak,birch}_log` stands for two ids. */
export type TableRow = readonly [facts: BlockFacts, ids: string];
