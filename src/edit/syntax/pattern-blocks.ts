import type { BlockSpec } from "../../blocks/block-spec";
import { isJavaValue } from "../../blocks/java-blocks";
import { isJoinable, namesJoins } from "../../blocks/joined-blocks";
import { currentStates, valuesOf } from "../../blocks/states";
import { partnerFace } from "../../blocks/supports";
import type { Paint } from "../pattern";
import { restating, retyping } from "../patterns/changes";
import { atRandom } from "../patterns/spreads";
import { readBlock } from "./block";
import { shortName } from "./block-name";
import type { NamedBlock } from "./named-block";
import { BlockSyntaxError, quoted, type Reader } from "./reader";
import { readStates, spells, type TypedState, withState } from "./typed-states";
import { readWildcardChange } from "./wildcard";

/** The states that `*` leaves alone: the game sets them itself, or nobody can see them. */
const NOT_VARIED =
  /corner|connection|wall_post|in_wall|persistent|update_bit|deprecated|powered|triggered|pressed|redstone_signal|stability|age_bit/;

/** Leaves that are not persistent decay, unless a log is near. Those placed by hand are persistent too. */
function lasting({ spec, named }: NamedBlock): BlockSpec {
  return ("persistent_bit" in named ? undefined : withState(spec, "persistent_bit", true)) ?? spec;
}

/** The id of a fence, pane or wall that is to be joined to its neighbours, which it is unless its joins were named. */
function joinsOf({ spec, named }: NamedBlock): string | undefined {
  return isJoinable(spec) && !namesJoins(named) ? spec.id : undefined;
}

/** One block, which must be able to stand without another half, unless the lower half of a `tall` one will do. */
export function wholeBlock(
  reader: Reader,
  spec: BlockSpec,
  { wet, tall, joins }: { wet?: boolean; tall?: boolean; joins?: string },
): Paint {
  if (!partnerFace(spec) || (tall && partnerFace(spec) === "up")) return { spec, wet, joins };
  throw reader.error(
    `${shortName(spec.id)} is two blocks in one, and would break if filled in. Place one and stack it.`,
  );
}

/** A block as it was named. */
export function blockPaint(reader: Reader, block: NamedBlock, tall?: boolean): Paint {
  return wholeBlock(reader, lasting(block), { wet: block.wet, tall, joins: joinsOf(block) });
}

/** A block in random states, but for those that were named. It is refused if it has more than `most` forms. */
export function randomStates(reader: Reader, block: NamedBlock, most: number): Paint & { parts: readonly Paint[] } {
  let forms = [lasting(block)];
  for (const name of Object.keys(currentStates(block.spec.permutation))) {
    if (name in block.named || NOT_VARIED.test(name)) continue;
    const values = block.fitting[name] ?? valuesOf(name);
    forms = forms.flatMap((form) => values.flatMap((value) => withState(form, name, value) ?? []));
    if (forms.length > most) {
      throw reader.error(`*${shortName(block.spec.id)} makes too many forms for one pattern. Name some of its states.`);
    }
  }
  const parts = forms.map((form) => wholeBlock(reader, form, { wet: block.wet, joins: joinsOf(block) }));
  return { spread: atRandom(parts.map(() => 1)), parts };
}

function checkKnown({ name, text, nameAt }: TypedState): void {
  if (name === "waterlogged") {
    throw new BlockSyntaxError(
      "^ keeps the water as it is. Name a block too, as in ^oak_slab[waterlogged=true].",
      nameAt,
    );
  }
  const values = [...valuesOf(name), ...(name.includes(":") ? [] : valuesOf(`minecraft:${name}`))];
  if (values.some((value) => spells(text, value)) || isJavaValue(name, text)) return;
  const hint = values.length > 0 ? `It can be ${values.slice(0, 16).join(", ")}.` : "Give one such as ^[axis=x].";
  throw new BlockSyntaxError(`No block has the state ${quoted(`${name}=${text}`)}. ${hint}`, nameAt);
}

/** Reads what follows `^`: a new type, or new states. */
export function readChange(reader: Reader, readHand: () => NamedBlock | undefined, mask?: string): Paint {
  const change = readWildcardChange(reader, mask);
  if (change) return { change };
  if (!reader.sees("[")) {
    const block = readHand() ?? readBlock(reader, "pattern");
    return { change: retyping(lasting(block), block.named), wet: block.wet, joins: joinsOf(block) };
  }
  const typed = readStates(reader);
  if (typed.length === 0) throw reader.error("^[] names no state. Give one, such as ^[axis=x].", "]");
  typed.forEach(checkKnown);
  return { change: restating(typed) };
}
