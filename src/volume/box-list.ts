import { type BoundingBox, inBox } from "../geometry/bounding-box";

/** The head of an immutable list of disjoint boxes, so that any number of walks can share what is left to visit. */
export interface BoxList extends BoundingBox {
  /** How many of the stack's large boxes have been cut out of this one, or lie below it. */
  readonly carved: number;
  readonly rest: BoxList | undefined;
}

function meet({ min, max }: BoundingBox, { min: low, max: high }: BoundingBox): boolean {
  return min.x <= high.x && max.x >= low.x && min.y <= high.y && max.y >= low.y && min.z <= high.z && max.z >= low.z;
}

/** Splits the head of a list into the part inside `cut`, which becomes the head, and up to six parts around it. */
function split(head: BoxList, cut: BoundingBox, carved: number): BoxList {
  let { min, max, rest } = head;
  for (const axis of ["y", "z", "x"] as const) {
    if (max[axis] > cut.max[axis]) {
      rest = { min: { ...min, [axis]: cut.max[axis] + 1 }, max, carved, rest };
      max = { ...max, [axis]: cut.max[axis] };
    }
    if (min[axis] < cut.min[axis]) {
      rest = { min, max: { ...max, [axis]: cut.min[axis] - 1 }, carved, rest };
      min = { ...min, [axis]: cut.min[axis] };
    }
  }
  return { min, max, carved, rest };
}

/** Cuts boxes out of a list until its head meets none of the first `count` of them, or nothing is left. */
export function carve(boxes: BoxList | undefined, cuts: readonly BoundingBox[], count: number): BoxList | undefined {
  let head = boxes;
  while (head && head.carved < count) {
    let index = head.carved;
    while (index < count && !meet(head, cuts[index])) index++;
    head = index < count ? split(head, cuts[index], index + 1).rest : { ...head, carved: count };
  }
  return head;
}

/** The same cells, with a head that lies in one section. */
export function splitOffSection(head: BoxList): BoxList {
  const { min } = head;
  const max = { x: min.x + (~min.x & 15), y: min.y + (~min.y & 15), z: min.z + (~min.z & 15) };
  return inBox({ min, max }, head.max) ? head : split(head, { min, max }, head.carved);
}
