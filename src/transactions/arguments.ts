import { BlockPermutation, BlockType, BlockTypes, type Dimension, type Vector3 } from "@minecraft/server";
import { resolveSpec } from "../blocks/block-spec";
import { toCell } from "../geometry/cell";
import type { Author } from "../hands/change";
import { TransactionError } from "../history/errors";
import { warn } from "../runtime/job";

/** A block as `fillBlocks` takes it: a permutation, a type, or a type's id. */
export type BlockLike = BlockPermutation | BlockType | string;

/** Options of a {@link TransactionManager}. */
export interface TransactionManagerOptions {
  /** Save the history in the world under your pack's namespace. Without this it lasts until the world closes. */
  namespace?: string;
  /**
   * Whose undo and redo stacks these are, such as a player's. By default a saved history has one pair for each
   * dimension, and an unsaved one a pair for each manager.
   */
  author?: Author;
}

const byId = /* @__PURE__ */ new Map<string, BlockPermutation>();
/** A tool may make a manager for each click, so each mistake is logged once. */
const warned = /* @__PURE__ */ new Set<string>();

/** The permutation of a block, which for a type is its default. */
export function permutationOf(block: BlockLike): BlockPermutation {
  const known = typeof block === "string" ? byId.get(block) : block instanceof BlockPermutation && block;
  if (known) return known;
  const type = typeof block === "string" ? BlockTypes.get(block) : block instanceof BlockType && block;
  if (!type) throw new TypeError(`${String(block)} is not a BlockPermutation, a BlockType or the id of a block.`);
  const { permutation } = resolveSpec(type.id);
  if (typeof block === "string") byId.set(block, permutation);
  return permutation;
}

/** The cell at a location. One that names its dimension, as a `Block` does, must be in the manager's. */
export function cellIn(dimension: Dimension, location: Vector3 & { dimension?: Dimension }, name?: string): Vector3 {
  const cell = toCell(location, name);
  const other = location.dimension;
  if (!other || other === dimension || (other.id ?? dimension.id) === dimension.id) return cell;
  throw new TransactionError(
    `The block at ${cell.x} ${cell.y} ${cell.z} is in ${other.id}, but this manager records ${dimension.id}. Make a manager for each dimension.`,
  );
}

function mistakesIn(options: TransactionManagerOptions): string[] {
  if (typeof options !== "object")
    return [`its options are ${JSON.stringify(options)}, where { namespace } was expected`];
  if ("id" in options && "name" in options)
    return ["it was given a player or an author in place of its options. Write { author: player, namespace }"];
  const unknown = Object.keys(options).filter((key) => key !== "namespace" && key !== "author");
  const mistakes = unknown.map((key) => `it has no option "${key}". Its options are "namespace" and "author"`);
  if (options.author && typeof options.author.id !== "string")
    mistakes.push("its author is neither a Player nor { id, name }");
  return mistakes;
}

/** Logs what is wrong with a manager's options, which plain JavaScript would let pass. */
export function warnOfMistakes(options: TransactionManagerOptions): void {
  const outcome = options.namespace ? "has a mistake" : "will not save its history";
  for (const mistake of mistakesIn(options)) {
    if (!warned.has(mistake)) warn(`A TransactionManager ${outcome}`, `${mistake}.`);
    warned.add(mistake);
  }
}
