import { BlockPermutation, BlockTypes, LiquidType } from "@minecraft/server";
import { finish, type Job } from "../runtime/job";
import { factsOf, loadFacts } from "./block-facts";
import type { BlockFacts, BlockKind } from "./table-format";

export type { BlockKind };

/** What is known of a block type. */
export interface BlockTraits {
  readonly kind: BlockKind;
  /** Its permutation describes it fully: it has no data, holds no water and needs no neighbour. */
  readonly plain: boolean;
  /** It breaks when a neighbour that it needs goes. */
  readonly attachment: boolean;
  /** It has a block entity, or is not known to lack one. */
  readonly mayHoldData: boolean;
  /** Players can put items into it. */
  readonly holdsItems: boolean;
  /** Players can write on it. */
  readonly holdsText: boolean;
  /** It may break or change when a neighbour does, in ways that its needed faces do not tell. */
  readonly unpredictable: boolean;
  /** A solid block on top turns it to dirt. */
  readonly crushable: boolean;
  /** A falling block passes through it and takes its place. */
  readonly replaceable: boolean;
}

/** The traits of a block about which nothing is known. */
export const UNKNOWN_TRAITS: BlockTraits = {
  kind: "other",
  plain: false,
  attachment: false,
  mayHoldData: true,
  holdsItems: false,
  holdsText: false,
  unpredictable: true,
  crushable: false,
  replaceable: false,
};

const PLAIN_KINDS: readonly BlockKind[] = ["air", "liquid", "solid", "soil", "falling"];

const byFacts = new Map<BlockFacts, BlockTraits>();
const askedOfGame = new Map<string, BlockTraits>();

function traitsFrom(facts: BlockFacts): BlockTraits {
  let traits = byFacts.get(facts);
  if (traits) return traits;
  traits = {
    kind: facts.kind,
    plain: PLAIN_KINDS.includes(facts.kind) && !facts.crushable,
    attachment: !!facts.mount,
    mayHoldData: !!facts.data,
    holdsItems: !!facts.items,
    holdsText: !!facts.text,
    unpredictable: !!facts.unpredictable,
    crushable: !!facts.crushable,
    replaceable: !!facts.replaceable,
  };
  byFacts.set(facts, traits);
  return traits;
}

/** Completes what the table says of a type by asking the game, which may not have that type. */
function askGame(id: string, fromTable: BlockTraits): BlockTraits {
  if (!BlockTypes.get(id)) return fromTable;
  const permutation = BlockPermutation.resolve<string>(id);
  if (!fromTable.plain) return permutation.hasTag("text_sign") ? { ...fromTable, holdsText: true } : fromTable;
  return permutation.canContainLiquid(LiquidType.Water) ? { ...fromTable, kind: "shaped", plain: false } : fromTable;
}

/** What is known of the block type with a full id. */
export function traitsOf(id: string): BlockTraits {
  const facts = factsOf(id);
  const traits = facts ? traitsFrom(facts) : UNKNOWN_TRAITS;
  // No published data says which clear cubes hold water, or which blocks of a later release are signs.
  const inDoubt = facts ? traits.plain && facts.shape === "clearCube" : id.startsWith("minecraft:");
  if (!inDoubt) return traits;
  if (!askedOfGame.has(id)) askedOfGame.set(id, askGame(id, traits));
  return askedOfGame.get(id)!;
}

/** The game's block ids, and the groups of them that filters need. */
export interface BlockIds {
  all: string[];
  attached: string[];
  chests: string[];
  falling: string[];
  unpredictable: string[];
  crushable: string[];
  replaceable: string[];
  /** Those that hold items or text. */
  holders: string[];
  /** Liquid or not plain, so that its water or data may outlive being overwritten. */
  lingering: string[];
  /** Air and liquids. */
  open: string[];
  /** Those that a neighbour can break or change, with the structure void, which the same search must find. */
  dependent: string[];
  /** The others that a write must know of: sand, containers and signs. */
  independent: string[];
  /** Both of those. */
  lively: string[];
}

/** The game captures this block as an empty cell. */
export const STRUCTURE_VOID = "minecraft:structure_void";

/** Whether a neighbour can break or change a block. */
export function isDependent({ attachment, crushable, unpredictable, plain }: BlockTraits): boolean {
  return attachment || crushable || (unpredictable && !plain);
}

let ids: BlockIds | undefined;

/** Sorts the game's block types into groups, once. */
export function* loadBlockIds(): Job<BlockIds> {
  if (ids) return ids;
  yield* loadFacts();
  const found: BlockIds = {
    all: [],
    attached: [],
    chests: [],
    falling: [],
    unpredictable: [],
    crushable: [],
    replaceable: [],
    holders: [],
    lingering: [],
    open: [],
    dependent: [],
    independent: [],
    lively: [],
  };
  for (const { id } of BlockTypes.getAll()) {
    const traits = traitsOf(id);
    const { kind, plain, attachment } = traits;
    for (const group of ["unpredictable", "crushable", "replaceable"] as const)
      if (traits[group]) found[group].push(id);
    if (traits.holdsItems || traits.holdsText) found.holders.push(id);
    if (attachment) found.attached.push(id);
    if (kind === "chest") found.chests.push(id);
    if (fallsById(id)) found.falling.push(id);
    if (!plain || kind === "liquid") found.lingering.push(id);
    if (kind === "air" || kind === "liquid") found.open.push(id);
    if (isDependent(traits) || id === STRUCTURE_VOID) found.dependent.push(id);
    else if (fallsById(id) || traits.holdsItems || traits.holdsText || kind === "chest") found.independent.push(id);
    if (found.all.push(id) % 100 === 0) yield;
  }
  found.lively = [...found.dependent, ...found.independent];
  return (ids = found);
}

/** The groups of {@link loadBlockIds}, sorted now if they were not yet. */
export function blockIds(): BlockIds {
  return ids ?? finish(loadBlockIds());
}

/** Whether a block type falls when nothing is under it. */
export function fallsById(id: string): boolean {
  return !!factsOf(id)?.falls;
}
