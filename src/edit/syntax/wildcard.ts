/** Names with `*` in them, which stands for any letters. They fit a block's Bedrock id and its Java id alike. */
import { blockIds } from "../../blocks/block-kinds";
import type { BlockSpec } from "../../blocks/block-spec";
import { aliases } from "../../blocks/java-blocks";
import { onceLoaded } from "../../runtime/privilege";
import type { Test } from "../block-mask";
import { type Change, retyping } from "../patterns/changes";
import { withTypedStates } from "./block";
import { shortName, typeWithId } from "./block-name";
import { blockTest } from "./mask-blocks";
import type { NamedBlock } from "./named-block";
import { BlockSyntaxError, quoted, type Reader } from "./reader";
import { readStates, type TypedState } from "./typed-states";

const WILDCARD = /[a-z0-9_.:-]*\*[a-z0-9_.:*-]*/y;
/** Each star multiplies the ways in which a name can fit. */
const MOST_STARS = 3;

let namesById: Map<string, string[]> | undefined;

/** For each block type, its Java ids and then its own. */
function allNames(): Map<string, string[]> {
  if (namesById) return namesById;
  const names = new Map(onceLoaded("Looking up blocks", blockIds).all.map((id) => [id, [shortName(id)]]));
  for (const [word, { name, java }] of aliases()) if (java) names.get(`minecraft:${name}`)?.unshift(word);
  return (namesById = names);
}

function formOf(wildcard: string): RegExp {
  return new RegExp(`^${wildcard.replaceAll(".", "\\.").replaceAll("*", "(.*)")}$`);
}

/** Reads a wildcard if one comes next, with the types that fit it, of which there must be one. */
function readWildcard(reader: Reader): { wildcard: string; types: string[] } | undefined {
  const word = reader.read(WILDCARD);
  if (word === undefined) return undefined;
  const wildcard = shortName(word);
  if (wildcard.split("*").length > MOST_STARS + 1)
    throw reader.error(`A name can have at most ${MOST_STARS} stars.`, word);
  const [form, types] = [formOf(wildcard), [] as string[]];
  allNames().forEach((names, id) => names.some((name) => form.test(name)) && types.push(id));
  if (types.length === 0)
    throw reader.error(`No block's name fits ${quoted(word)}. A wildcard looks like oak_* or *_stairs.`, word);
  return { wildcard, types };
}

/** Those of some types that can have some states, with them. If none can, it throws the first refusal. */
function withStates(types: readonly string[], typed: readonly TypedState[]): NamedBlock[] {
  let refusal: BlockSyntaxError | undefined;
  const blocks = types.flatMap((id) => {
    try {
      return [withTypedStates({ spec: typeWithId(id)! }, typed, "mask")];
    } catch (error) {
      if (!(error instanceof BlockSyntaxError)) throw error;
      refusal ??= error;
      return [];
    }
  });
  if (blocks.length === 0) throw refusal;
  return blocks;
}

/** Each type is asked for its states within one tick. */
const MOST_WITH_STATES = 160;

/** Reads a wildcard and its states as a mask, if one comes next. */
export function readWildcardTest(reader: Reader): Test | undefined {
  const types = readWildcard(reader)?.types;
  if (!types) return undefined;
  const typed = readStates(reader);
  if (typed.length === 0) return { types };
  if (types.length > MOST_WITH_STATES)
    throw reader.error(`A wildcard with states may fit at most ${MOST_WITH_STATES} blocks, not ${types.length}.`);
  const alike = new Map<string, NamedBlock>();
  for (const block of withStates(types, typed)) {
    const key = JSON.stringify([block.fitting, block.wet]);
    alike.set(key, { ...block, types: [...(alike.get(key)?.types ?? []), ...block.types] });
  }
  return { any: [...alike.values()].map(blockTest) };
}

/** What one star may stand for in a name, longest first: its last words or, for a star at the start, its first. */
function guessesFor(name: string, wildcard: string): string[][] {
  const words = name.split("_");
  const parts = words.map((_, drop) =>
    wildcard.startsWith("*") ? words.slice(0, words.length - drop) : words.slice(drop),
  );
  // A double slab must not become a single one.
  return parts.filter((part) => part.includes("double") === words.includes("double")).map((part) => [part.join("_")]);
}

/**
 * Reads a wildcard after `^`, if one comes next. Its stars stand for what those of a wildcard in `mask` do, or else for
 * as much of the old name as makes a block. A block that has no such counterpart stays.
 */
export function readWildcardChange(reader: Reader, mask = ""): Change | undefined {
  const found = readWildcard(reader);
  if (!found) return undefined;
  const { wildcard, types } = found;
  const stars = wildcard.split("*").length - 1;
  const forms = (mask.toLowerCase().match(new RegExp(WILDCARD.source, "g")) ?? [])
    .filter((each) => each.split("*").length - 1 === stars)
    .map((each) => formOf(shortName(each)));
  if (stars > 1 && forms.length === 0)
    throw reader.error(`${quoted(wildcard)} needs a mask with as many stars.`, wildcard);
  const typeNamed = new Map(
    types.flatMap((id) =>
      allNames()
        .get(id)!
        .map((name) => [name, id]),
    ),
  );
  return (old: BlockSpec): BlockSpec => {
    const names = allNames().get(old.id) ?? [];
    const matched = names
      .flatMap((name) => forms.flatMap((form) => form.exec(name)?.slice(1).join(" ") ?? []))
      .map((parts) => parts.split(" "));
    const meanings = matched.length > 0 || stars > 1 ? matched : names.flatMap((name) => guessesFor(name, wildcard));
    const id = meanings.map((parts) => typeNamed.get(wildcard.replace(/\*/g, () => parts.shift()!))).find(Boolean);
    return id === undefined || id === old.id ? old : retyping(typeWithId(id)!, {})(old);
  };
}
