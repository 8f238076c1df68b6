import { type Vec } from "../../engine";
import { type Box, boxOf, contains, eachCell, grown, NEIGHBOURS, plus } from "../../engine/world/box";
import { type Permutation, permutationOf } from "../../engine/world/palette";
import { type Marks } from "../../support/marks";
import { type Random } from "../../support/random";
import { type Recorder } from "../recorder";
import { EDITORS } from "../sequence";
import { type Snapshot } from "../snapshot";

/** Chooses who works where. It favours delicate blocks and places that were just worked on, so that work collides. */
export class Choices {
  /** About how many entries the history has. */
  entries = 0;
  /** Who has edited, oldest first. */
  readonly authors: string[] = [];
  private readonly boxes: Box[] = [];
  private readonly delicate: Vec[];
  private readonly reach: Box;
  private seen: Snapshot;
  private changed: Vec[] = [];

  constructor(
    readonly random: Random,
    readonly marks: Marks,
    readonly recorder: Recorder,
    private readonly area: Box,
  ) {
    this.seen = recorder.world;
    this.reach = grown(grown(area));
    this.delicate = [...this.seen.store.fragileCells(area)];
  }

  /** Someone who is about to edit. */
  editor(): string {
    const name = this.random.pick(EDITORS);
    this.authors.push(name);
    this.entries++;
    return name;
  }

  /** Someone who has probably edited lately. */
  author(): string {
    return this.random.pick(this.authors.length > 0 ? this.authors.slice(-3) : EDITORS);
  }

  /** The number of the newest entry that `/history` has shown. */
  newestEntry(): number {
    return this.recorder.newestEntry;
  }

  /** A place to work by hand: most often one that the latest work changed. */
  handSpot(): Vec {
    const changed = this.lastChanged();
    return changed.length > 0 && this.random.chance(0.6) ? this.random.pick(changed) : this.spot();
  }

  spot(): Vec {
    const { random, area } = this;
    const marked = [...this.recorder.world.marks.values()].flat().filter((at) => contains(this.reach, at));
    const places = random.weighted([
      [7, this.lastChanged()],
      [7, marked],
      [5, this.delicate],
      [1, []],
    ]);
    const along = (axis: keyof Vec): number => random.int(area.min[axis], area.max[axis]);
    const fallback =
      marked.length > 0 && random.chance(0.7) ? marked : [{ x: along("x"), y: along("y"), z: along("z") }];
    const at = random.pick(places.length > 0 ? places : fallback);
    return random.chance(0.3) ? plus(at, random.pick(NEIGHBOURS)) : at;
  }

  /** A box of at most 5 blocks a side, often one that was used before. */
  box(): Box {
    const { random } = this;
    if (this.boxes.length > 0 && random.chance(0.2)) return random.pick(this.boxes);
    const [at, most] = [this.spot(), random.pick([0, 1, 1, 1, 2])];
    const extent = (): Vec => ({ x: random.int(0, most), y: random.int(0, most), z: random.int(0, most) });
    const box = boxOf(plus(at, extent(), -1), plus(at, extent()));
    this.boxes.push(box);
    return box;
  }

  /** A block of some kind, if there is one: most often one that the latest work changed. */
  find(suits: (block: Permutation) => boolean): Vec | undefined {
    const isSuitable = (at: Vec): boolean => suits(permutationOf(this.recorder.world.store.at(at)));
    const recent = this.lastChanged().filter(isSuitable);
    if (recent.length > 0 && this.random.chance(0.8)) return this.random.pick(recent);
    const near = [...eachCell(grown(grown(boxOf(this.spot(), this.spot()))))].filter(isSuitable);
    return near.length > 0 ? this.random.pick(near) : undefined;
  }

  private lastChanged(): Vec[] {
    const { world } = this.recorder;
    const changed = this.seen.differences(world).flatMap(({ at }) => (contains(this.reach, at) ? [at] : []));
    this.seen = world;
    if (changed.length > 0) this.changed = changed.length > 2 ? changed : [...changed, ...this.changed.slice(0, 6)];
    return this.changed;
  }
}
