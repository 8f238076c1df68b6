import type { Vector3 } from "@minecraft/server";
import { type BoundingBox, inBox, sizeOf } from "../geometry/bounding-box";
import { boxMask, cellMask, type Mask } from "../region/mask";
import { MAX_REGION_SECTIONS, RegionTooLargeError } from "../region/region-limit";
import { type Section, sectionCount, sectionKey, sectionOrigin } from "../region/section";
import { type BoxList, carve, splitOffSection } from "./box-list";

/** A box in world space that adds its cells or takes them away. */
export interface SignedBox extends BoundingBox {
  readonly adds: boolean;
}

/** A section's cells, with the cell itself where the section is known to hold only one. */
export interface StackSection extends Section {
  readonly sole?: Vector3;
}

interface Entry extends SignedBox {
  /** Its place in the stack. */
  readonly order: number;
  /** How many large entries there are up to and including this one. */
  readonly largeCount: number;
  /** The sections that list it, which for a large entry is none. */
  readonly buckets: Bucket[];
  /** It is a shape. Its cells are in the masks of its buckets, which do not list it. */
  readonly isShape?: true;
}

/** A section with the small entries that touch it, and its cells as of the first `applied` entries of the stack. */
interface Bucket {
  readonly origin: Vector3;
  readonly key: string;
  readonly entries: Entry[];
  mask: Mask;
  applied: number;
  /** The same as of the last shape that touched it, from where it is worked out again. */
  base?: { mask: Mask; applied: number };
}

/** How far a walk over the stack has come: the boxes that are left of one entry, and then the entries from `next`. */
interface Cursor {
  boxes: BoxList | undefined;
  next: number;
  /** How many buckets of a shape at `next` it has passed. */
  passed: number;
}

/** An entry that touches more sections than this is not listed in each, and is tested wherever it may matter. */
const MOST_LISTED_SECTIONS = 64;

/** A stack of added and subtracted boxes and shapes in which the last to cover a cell decides, worked out a section at a time. */
export class BoxStack {
  /** Every box, bottom first. */
  readonly entries: Entry[] = [];
  /** The boxes that touch too many sections to be listed in each. */
  readonly large: Entry[] = [];
  readonly #buckets = new Map<string, Bucket>();
  /** All that lies before this is empty or belongs to a later entry, which no push can change, so walks start here. */
  #start: Cursor = { boxes: undefined, next: 0, passed: 0 };
  /** How many entries the walks that were handed out may still read. */
  #walked = 0;
  #hasShapes = false;

  /** How many boxes there are. */
  get length(): number {
    return this.entries.length;
  }

  /** Puts a box on top. */
  push(box: SignedBox): void {
    const { min, max, adds } = box;
    const first = sectionOrigin(min);
    const single = max.x - first.x < 16 && max.y - first.y < 16 && max.z - first.z < 16;
    const isLarge = !single && sectionCount(box) > MOST_LISTED_SECTIONS;
    const largeCount = this.large.length + (isLarge ? 1 : 0);
    const entry: Entry = { min, max, adds, order: this.entries.length, largeCount, buckets: [] };
    this.entries.push(entry);
    if (isLarge) this.large.push(entry);
    else if (single) this.#list(entry, first);
    else {
      for (let y = first.y; y <= max.y; y += 16) {
        for (let z = first.z; z <= max.z; z += 16)
          for (let x = first.x; x <= max.x; x += 16) this.#list(entry, { x, y, z });
      }
    }
  }

  /** Whether a walk has been handed out. No shape may be pushed then, as it would change what the walk reads. */
  get isWalked(): boolean {
    return this.#walked > 0;
  }

  /** Puts the sections of a shape on top, and yields an empty one after each small step. It cannot be popped. */
  *pushShape(box: SignedBox, sections: Iterable<Section>): Generator<Section, void, void> {
    const { min, max, adds } = box;
    const buckets: Bucket[] = [];
    const count = this.length + 1;
    this.entries.push({ min, max, adds, order: count - 1, largeCount: this.large.length, buckets, isShape: true });
    this.#hasShapes = true;
    for (const { origin, mask } of sections) {
      yield { origin, mask: 0n };
      if (!mask) continue;
      const bucket = this.#bucketAt(origin);
      const old = this.#maskOf(bucket, count);
      if (!old && !adds) continue;
      if (adds && bucket.applied < count) buckets.push(bucket);
      bucket.mask = adds ? old | mask : old & ~mask;
      bucket.applied = count;
      bucket.base = { mask: bucket.mask, applied: count };
      if (this.#buckets.set(bucket.key, bucket).size > MAX_REGION_SECTIONS) throw new RegionTooLargeError();
    }
  }

  /** Whether what shows of the large boxes is more than a region can hold, found without visiting a section. */
  exceedsRegion(): boolean {
    const { large } = this;
    let cells = 0;
    for (const { min, max, adds, largeCount } of large) {
      let head: BoxList | undefined = adds ? { min, max, carved: largeCount, rest: undefined } : undefined;
      while ((head = carve(head, large, large.length))) {
        cells += sizeOf(head);
        if (sectionCount(head) > MAX_REGION_SECTIONS || cells > MAX_REGION_SECTIONS * 4096) return true;
        head = head.rest;
      }
    }
    return false;
  }

  /** Takes the top box off and returns true, unless a walk may still need it or it could be in any section. */
  tryPop(): boolean {
    const entry = this.entries[this.entries.length - 1];
    if (this.#hasShapes || entry.order < this.#walked || entry.buckets.length === 0) return false;
    this.entries.pop();
    for (const bucket of entry.buckets) {
      bucket.entries.pop();
      bucket.mask = 0n;
      bucket.applied = 0;
      if (bucket.entries.length === 0) this.#buckets.delete(bucket.key);
    }
    return true;
  }

  /** Whether a cell is in. */
  has(cell: Vector3): boolean {
    const small = this.#buckets.get(sectionKey(cell));
    if (small) return (this.#maskOf(small, this.length) & cellMask(cell)) !== 0n;
    return this.large.findLast((entry) => inBox(entry, cell))?.adds ?? false;
  }

  /** Each section that holds cells now, once; later changes to the stack do not show. */
  sections(): Generator<StackSection, void, void> {
    const count = (this.#walked = this.length);
    this.#seek(this.#start, count);
    return this.#walk({ ...this.#start }, count);
  }

  *#walk(cursor: Cursor, count: number): Generator<StackSection, void, void> {
    const visited = new Set<string>();
    for (let bucket; (bucket = this.#seek(cursor, count, visited));) {
      visited.add(bucket.key);
      const { origin, entries, mask } = bucket;
      const only = entries.length === 1 && this.large.length === 0 && !this.#hasShapes ? entries[0] : undefined;
      yield { origin, mask, sole: only && only.min === only.max ? only.min : undefined };
    }
  }

  /** Moves a cursor on to a section that has cells and has not been visited, whose mask it brings up to `count`. */
  #seek(cursor: Cursor, count: number, visited?: Set<string>): Bucket | undefined {
    const largeCount = count && this.entries[count - 1].largeCount;
    for (;;) {
      const head = cursor.boxes && carve(cursor.boxes, this.large, largeCount);
      if (head) {
        cursor.boxes = splitOffSection(head);
        const bucket = this.#bucketAt(sectionOrigin(head.min));
        if (!visited?.has(bucket.key) && this.#maskOf(bucket, count)) return bucket;
        cursor.boxes = cursor.boxes.rest;
        continue;
      }
      cursor.boxes = undefined;
      if (cursor.next >= count) return undefined;
      const entry = this.entries[cursor.next];
      if (entry.isShape) {
        for (; cursor.passed < entry.buckets.length; cursor.passed++) {
          const bucket = entry.buckets[cursor.passed];
          if (!visited?.has(bucket.key) && this.#maskOf(bucket, count)) return bucket;
        }
        cursor.passed = 0;
      } else if (entry.adds && entry.buckets.length === 1) {
        const bucket = entry.buckets[0];
        if (!visited?.has(bucket.key) && this.#maskOf(bucket, count)) return bucket;
      } else if (entry.adds) {
        cursor.boxes = { min: entry.min, max: entry.max, carved: entry.largeCount, rest: undefined };
      }
      cursor.next++;
    }
  }

  /** A section's cells as of the first `count` entries, applying only those that its bucket has not seen. */
  #maskOf(bucket: Bucket, count: number): Mask {
    const { origin, entries } = bucket;
    const known = bucket.applied <= count ? bucket : bucket.base;
    const from = known?.applied ?? 0;
    let mask = from ? known!.mask : 0n;
    // This stops at the last entry that was read, since those above it may be popped without the bucket being told.
    let applied = from;
    let small = from && entries.length;
    while (small > 0 && entries[small - 1].order >= from) small--;
    let large = from && this.entries[from - 1].largeCount;
    for (;;) {
      const largeIsNext = large < this.large.length && !(entries[small]?.order < this.large[large].order);
      const entry = largeIsNext ? this.large[large++] : entries[small++];
      if (!entry || entry.order >= count) break;
      applied = entry.order + 1;
      const { min, max } = entry;
      if (max.x < origin.x || max.z < origin.z || min.x > origin.x + 15 || min.z > origin.z + 15) continue;
      const cells = min === max ? cellMask(min) : boxMask(origin, entry);
      mask = entry.adds ? mask | cells : mask & ~cells;
    }
    bucket.mask = mask;
    bucket.applied = applied;
    return mask;
  }

  #bucketAt(origin: Vector3): Bucket {
    const key = sectionKey(origin);
    return this.#buckets.get(key) ?? { origin, key, entries: [], mask: 0n, applied: 0 };
  }

  #list(entry: Entry, origin: Vector3): void {
    const bucket = this.#bucketAt(origin);
    if (bucket.entries.push(entry) === 1) this.#buckets.set(bucket.key, bucket);
    entry.buckets.push(bucket);
  }
}
