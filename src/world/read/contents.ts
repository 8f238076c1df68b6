import {
  type Block,
  type BlockSignComponent,
  type Container,
  type ItemStack,
  SignSide,
  type Vector3,
} from "@minecraft/server";
import type { BlockSpec } from "../../blocks/block-spec";
import { HORIZONTAL_FACES } from "../../geometry/face";
import { remember } from "../../geometry/remember";
import { specNear } from "./block-at";
import { across } from "./cells";

/** Items whose own contents scripts cannot read, so that two of them may differ unseen. */
const OPAQUE_ITEM = /shulker_box|bundle|writ(able|ten)_book|filled_map/;

/** What a container or a sign holds, as far as scripts can read it. */
export interface Contents {
  /** Equal for equal contents. */
  readonly digest: string;
  /** Whether the digest would notice every change. */
  readonly complete: boolean;
}

function describeItem(item: ItemStack): unknown[] {
  const basics = [item.typeId, item.amount, item.nameTag, item.getLore()];
  if (item.maxAmount > 1) return basics;
  const enchantments = item.getComponent("minecraft:enchantable")?.getEnchantments() ?? [];
  const damage = item.getComponent("minecraft:durability")?.damage;
  return [...basics, damage, enchantments.map(({ type, level }) => type.id + level)];
}

function describeItems(container: Container): unknown[] {
  const { size } = container;
  const slots: unknown[] = [];
  for (let slot = 0, left = size - container.emptySlotsCount; left > 0 && slot < size; slot++) {
    const item = container.getItem(slot);
    if (!item) continue;
    slots.push(slot, describeItem(item));
    left--;
  }
  return slots;
}

function describeText(sign: BlockSignComponent): unknown[] {
  return [SignSide.Front, SignSide.Back].map((side) => sign.getText(side) ?? sign.getRawText(side));
}

/** Hashing costs more than reading, and the same contents are read before and after a write. */
const digests = /* @__PURE__ */ new Map<string, string>();

/** The 32-bit FNV-1a hash of a text, and its length. */
export function digestOf(text: string): string {
  const known = digests.get(text);
  if (known) return known;
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return remember(digests, text, `${(hash >>> 0).toString(36)}.${text.length}`, 128);
}

/** The contents of a block, or `undefined` if it has none that scripts can read, as with an item frame. */
export function contentsOf(block: Block): Contents | undefined {
  const container = block.getComponent("minecraft:inventory")?.container;
  const sign = container ? undefined : block.getComponent("minecraft:sign");
  const described = container ? describeItems(container) : sign && describeText(sign);
  if (!described) return undefined;
  const text = JSON.stringify(described);
  return { digest: digestOf(text), complete: !OPAQUE_ITEM.test(text) };
}

/** Scripts cannot see which chest is the other half of a double one, so all like chests beside it count. */
export function sharingContents(block: Block, spec: BlockSpec): Vector3[] {
  const { dimension, location } = block;
  if (spec.kind !== "chest" || (block.getComponent("minecraft:inventory")?.container?.size ?? 0) <= 27)
    return [location];
  const beside = HORIZONTAL_FACES.map((face) => across(location, face));
  return [location, ...beside.filter((cell) => specNear(dimension, cell) === spec)];
}

/** Whether players can put items or text into a block. */
export function isHolder({ holdsItems, holdsText }: BlockSpec): boolean {
  return holdsItems || holdsText;
}
