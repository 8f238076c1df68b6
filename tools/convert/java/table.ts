import type { BlockFamily, JavaTable } from "./table-format";
import data from "./table.json";

const table = data as unknown as JavaTable;

function mapOf<T>(record: Record<string, T>): ReadonlyMap<string, T> {
  return new Map(Object.entries(record));
}

/** The generated table, indexed. See {@link JavaTable} for what each part holds. */
export const TABLE = {
  blockVersion: table.blockVersion,
  families: new Map<string, BlockFamily>(
    table.families.flatMap((family) => Object.keys(family.blocks).map((name) => [name, family] as const)),
  ),
  newBlocks: new Set(table.newBlocks),
  items: new Set(table.items),
  blockItems: mapOf(table.blockItems),
  numericBlocks: mapOf(table.numericBlocks),
  numericItems: mapOf(table.numericItems),
  itemNumbers: mapOf(table.itemNumbers),
  enchantments: mapOf(table.enchantments),
  numericEnchantments: mapOf(table.numericEnchantments),
} as const;
