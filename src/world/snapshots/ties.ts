import type { Vector3 } from "@minecraft/server";
import { inBox } from "../../geometry/bounding-box";
import { shifted } from "../../geometry/cell";
import { type Face, FACES } from "../../geometry/face";
import { remember } from "../../geometry/remember";
import { turnVector } from "../../geometry/turn";
import { besideMask, cellsOf, cellTest, type Mask } from "../../region/mask";
import type { Section } from "../../region/section";
import { across, nearKeys } from "../read/cells";
import { chestSides, facesOf } from "../read/neighbourhood";
import { readerOf } from "./piece";
import { frameOf, type Snapshot, tieOf } from "./snapshot";

/** A block that can only be written with or after some others. */
export interface PlacedDependent {
  readonly cell: Vector3;
  readonly needs: readonly Vector3[];
}

/** Tells what the blocks of a snapshot need, where they will stand. It reads the structure only where no tie says. */
export class Ties {
  /** The blocks that have a tie. */
  readonly listed: readonly PlacedDependent[];
  private readonly keyOf: (cell: Vector3) => number;
  private readonly known = new Map<number, PlacedDependent | undefined>();
  private readonly steps: readonly Vector3[];

  constructor(private readonly snapshot: Snapshot) {
    const { ties, turn, box } = snapshot;
    const { toWorld } = frameOf(snapshot);
    this.keyOf = nearKeys(box.min);
    this.steps = FACES.map((face) => (turn ? turnVector(across(ZERO, face), turn) : across(ZERO, face)));
    this.listed = ties.map((code) =>
      this.placed(toWorld({ x: (code >> 6) & 31, y: code >> 16, z: (code >> 11) & 31 }), code),
    );
    for (const each of this.listed) this.known.set(this.keyOf(each.cell), each);
  }

  /** The block in a cell of the snapshot, if it needs any other. */
  at(cell: Vector3): PlacedDependent | undefined {
    const key = this.keyOf(cell);
    if (this.snapshot.hasOnlyOuterTies && !this.known.has(key)) this.known.set(key, this.read(cell));
    return this.known.get(key);
  }

  /** Those blocks among some cells that may need another cell. `holes` are the snapshot's cells that are left out. */
  atEdge({ origin, mask }: Section, holes: Mask): PlacedDependent[] {
    const has = this.listed.length > 0 ? cellTest(origin, mask) : undefined;
    const found = new Set(this.listed.filter(({ cell }) => has!(cell)));
    for (const cell of this.snapshot.hasOnlyOuterTies && holes ? cellsOf(origin, mask & besideMask(holes)) : []) {
      const dependent = this.at(cell);
      if (dependent) found.add(dependent);
    }
    return [...found];
  }

  private placed(cell: Vector3, faceBits: number): PlacedDependent {
    const needs: Vector3[] = [];
    for (let bit = 0, bits = faceBits & 63; bits; bit++, bits >>= 1)
      if (bits & 1) needs.push(shifted(cell, this.steps[bit]));
    return { cell, needs };
  }

  private read(cell: Vector3): PlacedDependent | undefined {
    const { box } = this.snapshot;
    const read = readerOf(this.snapshot);
    const spec = read(cell);
    if (!spec || spec.plain) return undefined;
    // Scripts cannot see which chests are paired, so any two like ones side by side are taken to be.
    const pairs = (side: Face): boolean => {
      const other = shifted(cell, this.steps[FACES.indexOf(side)]);
      return inBox(box, other) && read(other) === spec;
    };
    const faces = spec.kind === "chest" ? chestSides(spec).filter(pairs) : facesOf(spec);
    return faces.length > 0 ? this.placed(cell, tieOf(box, box.min, faces)) : undefined;
  }
}

const ZERO = { x: 0, y: 0, z: 0 };
/** One write asks about the same few snapshots several times. */
const recent = /* @__PURE__ */ new Map<Snapshot, Ties>();

/** The ties of a snapshot. */
export function tiesOf(snapshot: Snapshot): Ties {
  return recent.get(snapshot) ?? remember(recent, snapshot, new Ties(snapshot), 32);
}
