import type { Vector3 } from "@minecraft/server";

/** Steps through the cells that a volume held when the iterator was made, giving a new object for each. */
export class BlockLocationIterator implements Iterable<Vector3> {
  private readonly cells: Iterator<Vector3>;

  /** @internal */
  constructor(cells: Iterator<Vector3>) {
    this.cells = cells;
  }

  /** The iterator itself, so that a loop that breaks can be taken up later where it stopped. */
  [Symbol.iterator](): BlockLocationIterator {
    return this;
  }

  /** Always true: unlike the game's, it goes on with the cells that it had when its volume changes. */
  isValid(): boolean {
    return true;
  }

  /** The next cell. */
  next(): IteratorResult<Vector3> {
    return this.cells.next();
  }
}
