import { Fields } from "../../nbt/fields";
import type { Vector } from "../../vector";
import { Grid } from "../grid";
import { shortId } from "../notes";

/** A Java block state. The name has a namespace only if it is a mod's. */
export interface JavaBlock {
  name: string;
  properties: Record<string, string>;
}

/** An entity, with its position measured from the build's lowest corner. */
export interface JavaEntity {
  id: string;
  position: Vector;
  fields: Fields;
}

/** An entity as a file has it. Each of its `places` is its position under one idea of what that is measured from. */
export interface SavedEntity {
  id: string | undefined;
  places: (Vector | undefined)[];
  fields: Fields;
}

const NOWHERE: Vector = { x: NaN, y: NaN, z: NaN };

/** The data versions at which Java Edition changed something that matters here, be that in a snapshot. */
export const DATA_VERSIONS = { "1.12": 1343, "1.13": 1451, "1.14": 1952, "1.21.5": 4325 } as const;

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

  /** Tools differ on what positions are measured from, so the first idea that puts the most entities inside is taken. */
  addEntities(saved: SavedEntity[]): void {
    const counts = (saved[0]?.places ?? []).map(
      (_, idea) => saved.filter(({ places }) => this.indexOf(places[idea]) !== undefined).length,
    );
    const best = counts.indexOf(Math.max(...counts));
    for (const { id, places, fields } of saved)
      this.entities.push({ id: shortId(id ?? "with no id"), position: places[best] ?? NOWHERE, fields });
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
