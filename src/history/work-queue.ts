import { type BoundingBox, BoundingBoxUtils } from "../geometry/bounding-box";
import { type Job, NEXT_TICK } from "../runtime/job";

/** A box in a dimension. */
export interface Area {
  readonly dimension: string;
  readonly bounds?: BoundingBox;
}

/** An operation's place in the queue. */
export interface Ticket {
  readonly author: string;
  areas: readonly Area[];
  holding: boolean;
}

function touch(a: Area, b: Area): boolean {
  if (a.dimension !== b.dimension || !a.bounds || !b.bounds) return false;
  // An edit also changes the blocks that lean on it, so areas that only meet count as overlapping.
  return BoundingBoxUtils.intersects(BoundingBoxUtils.dilate(a.bounds, { x: 1, y: 1, z: 1 }), b.bounds);
}

/** Lets operations through in the order they came: one at a time for each author, and one at a time for each area. */
export class WorkQueue {
  private readonly tickets: Ticket[] = [];

  /** Runs a job after its author's earlier ones. The first step only takes a place in the queue. */
  *queue<T>(author: string, areas: readonly Area[], work: (ticket: Ticket) => Job<T>): Job<T> {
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
  *hold(ticket: Ticket, areas: readonly Area[]): Job {
    Object.assign(ticket, { areas, holding: false });
    const blocks = (other: Ticket, index: number): boolean =>
      (other.holding || index < this.tickets.indexOf(ticket)) &&
      other.areas.some((a) => areas.some((b) => touch(a, b)));
    while (this.tickets.some(blocks)) yield NEXT_TICK;
    ticket.holding = true;
  }

  /** Whether an operation is at work in an area. */
  isHeld(area: Area): boolean {
    return this.tickets.some((ticket) => ticket.holding && ticket.areas.some((held) => touch(held, area)));
  }
}
