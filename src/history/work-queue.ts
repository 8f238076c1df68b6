import { type BoundingBox, enclosing } from "../geometry/bounding-box";
import { untilLanded } from "../hands/settle";
import { type Job, NEXT_TICK } from "../runtime/job";

/** A box in a dimension. */
export interface Site {
  readonly dimension: string;
  readonly bounds?: BoundingBox;
}

/** An operation's place in the queue. */
export interface Ticket {
  readonly author: string;
  areas: readonly Site[];
  holding: boolean;
}

/** A ticket holds no more boxes than this, so that comparing two tickets stays quick. */
const MOST_SITES = 64;

/** An edit also changes the blocks that lean on it, so areas that only meet count as overlapping. */
export function touch({ dimension, bounds: a }: Site, { dimension: other, bounds: b }: Site): boolean {
  if (dimension !== other || !a || !b) return false;
  const [{ min, max }, { min: low, max: high }] = [a, b];
  const sideways = min.x - 1 <= high.x && max.x + 1 >= low.x && min.z - 1 <= high.z && max.z + 1 >= low.z;
  return sideways && min.y - 1 <= high.y && max.y + 1 >= low.y;
}

/** Joins areas that lie near each other, on ever coarser grids, until they are few. */
function* joinNear(areas: readonly Site[]): Job<readonly Site[]> {
  for (let shift = 5; areas.length > MOST_SITES; shift += 2) {
    const joined = new Map<string, Site>();
    for (const [index, { dimension, bounds }] of areas.entries()) {
      if (index % 50 === 49) yield;
      const key = bounds && `${dimension} ${bounds.min.x >> shift} ${bounds.min.z >> shift}`;
      if (key) joined.set(key, { dimension, bounds: enclosing(joined.get(key)?.bounds, bounds) });
    }
    areas = [...joined.values()];
  }
  return areas;
}

/** Lets operations through in the order they came: one at a time for each author, and one at a time for each area. */
export class WorkQueue {
  private readonly tickets: Ticket[] = [];

  /** Runs a job after its author's earlier ones. The first step only takes a place in the queue. */
  *queue<T>(author: string, areas: readonly Site[], work: (ticket: Ticket) => Job<T>): Job<T> {
    const ticket = { author, areas, holding: false };
    this.tickets.push(ticket);
    try {
      yield;
      while (this.tickets.find((other) => other.author === author) !== ticket) yield NEXT_TICK;
      return yield* work(ticket);
    } finally {
      this.tickets.splice(this.tickets.indexOf(ticket), 1);
    }
  }

  /** Gives up what a ticket holds and waits for other areas. Only tickets that hold nothing wait, so none deadlock. */
  *hold(ticket: Ticket, wanted: readonly Site[]): Job {
    const areas = yield* joinNear(wanted);
    Object.assign(ticket, { areas, holding: false });
    const blocks = (other: Ticket, index: number): boolean =>
      (other.holding || index < this.tickets.indexOf(ticket)) &&
      other.areas.some((a) => areas.some((b) => touch(a, b)));
    while (this.tickets.some(blocks)) yield NEXT_TICK;
    ticket.holding = true;
    yield* untilLanded((dimension, bounds) => areas.some((area) => touch(area, { dimension, bounds })));
  }

  /** Whether an operation is at work in an area. */
  isHeld(area: Site): boolean {
    return this.tickets.some((ticket) => ticket.holding && ticket.areas.some((held) => touch(held, area)));
  }
}
