import { BlockPermutation } from "@minecraft/server";
import type { Actor } from "../session/actor";
import { Refusal } from "../session/refusal";
import { blockTitle, formText } from "../text/index";
import { collect } from "./ask";
import { blocksAtHand, canFill, distinct, hotbarIds, staples, statesInSight } from "./at-hand";
import { dropdown, type Option, slider, toggle } from "./fields";

/** Tags that say how the game mines or treats a block, and not what the block is. */
const TECHNICAL_TAG = /_(destructible|diggable|replaceable|collidable)$|fertilize_area|cornerable/;

/** Asks for the share of each block of the hotbar and of air, and gives the pattern. */
export async function composeMix(actor: Actor): Promise<string | undefined> {
  const ids = [...new Set([...hotbarIds(actor).filter((id) => canFill(id)), "air"])];
  const weights = await collect<(number | undefined)[]>(actor, {
    title: formText.mix.title,
    note: formText.mix.note,
    fields: ids.map((id) => slider(blockTitle(id), { least: 0, most: 100, initial: id === "air" ? 0 : 50 })),
  });
  const terms = weights?.flatMap((weight, index) => (weight ? `${weight}%${ids[index]}` : []));
  if (terms?.length === 0) throw new Refusal(formText.mix.empty);
  // Alone, a share would leave the other cells as they are.
  return terms?.length === 1 ? terms[0].replace(/^\d+%/, "") : terms?.join(",");
}

/** The masks that look at one block only. */
export function blockMasks(actor: Actor): Option<string>[] {
  const { option } = formText;
  const [atHand, hotbar] = [blocksAtHand(actor), [...new Set(hotbarIds(actor))]];
  const tags = atHand
    .flatMap(({ value }) => BlockPermutation.resolve(value).getTags())
    .filter((tag) => !TECHNICAL_TAG.test(tag));
  const wholeHotbar = [
    { label: option.hotbarAny, value: hotbar.join(",") },
    { label: option.hotbarNone, value: `!${hotbar.join(",")}` },
  ];
  return [
    { label: option.existing, value: "#existing" },
    ...atHand,
    ...staples(),
    ...statesInSight(actor),
    ...(hotbar.length > 1 ? wholeHotbar : []),
    ...atHand.map(({ value }) => ({ label: option.allBut(value), value: `!${value}` })),
    ...tags.map((tag) => ({ label: option.tagged(tag), value: `##${tag}` })),
  ];
}

/** Asks what a block and its neighbours must be, and gives the mask. */
export async function composeMask(actor: Actor): Promise<string | undefined> {
  const { conditions, option } = formText;
  const options = distinct([{ label: option.anything, value: "" }, ...blockMasks(actor)]);
  const answers = await collect(actor, {
    title: conditions.title,
    note: conditions.note,
    fields: [
      dropdown(conditions.block, options),
      dropdown(conditions.below, options),
      dropdown(conditions.above, options),
      toggle(conditions.surface, "#surface"),
      slider(conditions.share, { least: 1, most: 100, initial: 100 }),
    ],
  });
  if (!answers) return undefined;
  const [block, below, above, surface, share] = answers;
  const parts = [block, below && `>${below}`, above && `<${above}`, surface].filter(Boolean);
  return [...parts, ...(share !== 100 || parts.length === 0 ? [`%${share}`] : [])].join(" ");
}
