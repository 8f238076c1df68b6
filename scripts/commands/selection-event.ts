import { type BoundingBox, selectQuery, type Shape } from "../../src/index";
import { runQuery } from "../actions/work";
import type { Actor } from "../session/actor";
import type { Answer } from "../session/answer";
import { Refusal } from "../session/refusal";
import { shapeOf } from "../session/selection";
import { generalText } from "../text/index";

/** A box takes at most 56 characters, so this many always fit in one event. */
const BOXES_PER_EVENT = 32;
const MOST_BOXES = 16_384;

async function cellsOf(actor: Actor, shape: Shape): Promise<{ cells: number; boxes: BoundingBox[] }> {
  if (shape.isBox) return { cells: shape.estimate, boxes: [shape.bounds!] };
  const region = await runQuery(actor, selectQuery(actor.session.selection.dimension ?? actor.dimension, shape));
  const boxes: BoundingBox[] = [];
  for (const box of region.boxes())
    if (boxes.push(box) > MOST_BOXES) throw new Refusal(generalText.tooManyBoxes(MOST_BOXES));
  return { cells: region.size, boxes };
}

/** Answers with the actor's selection: first its cells as boxes, and then a summary in the result. */
export async function sendSelection(actor: Actor, answer: Answer): Promise<void> {
  const { selection } = actor.session;
  const shape = shapeOf(selection);
  if (!shape) return;
  const { cells, boxes } = await cellsOf(actor, shape);
  for (let start = 0; start < boxes.length; start += BOXES_PER_EVENT) {
    const some = boxes.slice(start, start + BOXES_PER_EVENT);
    answer.sendAhead("strata:boxes", { boxes: some.map(({ min, max }) => [min.x, min.y, min.z, max.x, max.y, max.z]) });
  }
  const { kind, dimension = actor.dimension, pos1, pos2 } = selection;
  answer.selection = { dimension: dimension.id, kind, pos1, pos2, bounds: shape.bounds, cells };
}
