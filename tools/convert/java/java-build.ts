import { Fields } from "../../nbt/fields";
import type { Vector } from "../../vector";
import { Grid } from "../grid";
import { shortId } from "../notes";

/** A Java block state. The name has a namespace only if it is a mod's. */
export interface JavaBlock {
  name: string;
  properties: Record<string, string>;
}

/** An entity and the cell that it is in, if that is in the build. */
export interface JavaEntity {
  id: string;
  index: number | undefined;
  fields: Fields;
}

/** The data versions at which Java Edition changed something that matters here. */
export const DATA_VERSIONS = { "1.12": 1343, "1.13": 1519, "1.14": 1952, "1.21.5": 4325 } as const;

/** A build as Java Edition has it, whichever format it came from. */
export class JavaBuild extends Grid<JavaBlock> {
  /** By the index of their cell. */
  readonly blockEntities = new Map<number, Fields>();
  readonly entities: JavaEntity[] = [];
  /** How many block entities lay outside the box. */
  strays = 0;

  constructor(
    size: Vector,
    readonly dataVersion: number,
  ) {
    super(size);
  }

  /** The place of a block in the palette. */
  add(block: JavaBlock): number {
    return this.intern(JSON.stringify(block), block);
  }

  addBlockEntity(place: Vector | undefined, fields: Fields): void {
    const index = this.indexOf(place);
    if (index === undefined) this.strays++;
    else this.blockEntities.set(index, fields);
  }

  /** Tools differ on what an entity's position is measured from, so it goes to the first of the places that is inside. */
  addEntity(id: string | undefined, places: (Vector | undefined)[], fields: Fields): void {
    const index = places.map((place) => this.indexOf(place)).find((each) => each !== undefined);
    this.entities.push({ id: shortId(id ?? "with no id"), index, fields });
  }
}

/** Reads a block written as `minecraft:oak_log[axis=y]`. */
export function parseBlock(text: string): JavaBlock {
  const [name, list = ""] = text.split(/[[\]]/);
  const pairs = list
    .split(",")
    .filter(Boolean)
    .map((pair) => pair.split("="));
  return { name: shortId(name), properties: Object.fromEntries(pairs.map(([key, value = ""]) => [key, value])) };
}

/** Reads a block written as a compound, as in the palettes of structures and litematics. */
export function blockIn(entry: Fields): JavaBlock {
  const properties = entry.child("Properties", "properties") ?? new Fields();
  return {
    name: shortId(entry.text("Name", "id") ?? "with no name"),
    properties: Object.fromEntries(properties.names().map((key) => [key, properties.text(key) ?? ""])),
  };
}
