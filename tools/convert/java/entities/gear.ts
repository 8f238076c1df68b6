import { Fields } from "../../../nbt/fields";
import type { Compound } from "../../../nbt/tags";
import type { Context } from "../context";
import { itemOf, NO_ITEM } from "../items";

/** What a mob or an armour stand wears and holds. Java has had three ways to list that, and Bedrock starts at the head. */
export function gearOf(fields: Fields, context: Context): Compound {
  const [oldest, armour, hands] = ["Equipment", "ArmorItems", "HandItems"].map((name) => fields.children(name));
  const named = fields.child("equipment") ?? new Fields();
  const item = (slot: string, ...listed: (Fields | undefined)[]): Compound =>
    itemOf(named.child(slot) ?? listed.find(Boolean), context) ?? NO_ITEM;
  return {
    Armor: ["head", "chest", "legs", "feet"].map((slot, index) => item(slot, armour[3 - index], oldest[4 - index])),
    Mainhand: [item("mainhand", hands[0], oldest[0])],
    Offhand: [item("offhand", hands[1])],
  };
}
