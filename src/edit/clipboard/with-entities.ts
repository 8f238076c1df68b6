import type { Vector3 } from "@minecraft/server";
import { BoundingBoxUtils } from "../../geometry/bounding-box";
import { inverseTurn, NO_TURN, type Turn, turnBox } from "../../geometry/turn";
import { VectorMath } from "../../geometry/vector";
import type { Edit, NoteEntities, Plan } from "../../history/edit";
import type { Shape } from "../../region/shape";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { cellsIn } from "../area";
import { Clipboard, ClipStore } from "./clipboard";
import { copyEntities, MAX_COPIED_ENTITIES, placeEntities, removeEntities, TooManyEntitiesError } from "./entities";

/** Where the entities of an area go. */
interface Ways {
  /** The cell that lands on each of the `places`; 0 0 0 by default. */
  readonly anchor?: Vector3;
  readonly turn?: Turn;
  readonly places: readonly Vector3[];
  /** The originals go, but for those that would land outside the world. There must be one place. */
  readonly moves?: boolean;
}

/** An edit that repeats or moves the blocks of a shape, with the shape's entities too. */
export function withEntities(edit: Edit, shape: Shape, ways: Ways): Edit {
  const { anchor = { x: 0, y: 0, z: 0 }, turn = NO_TURN, places, moves } = ways;
  return {
    ...edit,
    *plan(planning): Job<Plan> {
      const plan = yield* edit.plan(planning);
      const clipboard = new Clipboard(new ClipStore(anchor), turn);
      planning.defer(() => clipboard.dispose());
      const cells = yield* cellsIn(planning, shape);
      const around = BoundingBoxUtils.translate(extentOf(edit.dimension), VectorMath.negate(places[0]));
      const landingInside = BoundingBoxUtils.translate(turnBox(around, inverseTurn(turn)), anchor);
      const ids = yield* copyEntities(planning, moves ? cells.clip(landingInside) : cells, clipboard);
      if (ids.length * places.length > MAX_COPIED_ENTITIES) throw new TooManyEntitiesError();
      function* after(note: NoteEntities): Job {
        for (const at of places) yield* placeEntities(planning, clipboard, at, (made) => note(made, true));
      }
      const before = moves
        ? (note: NoteEntities): Job => removeEntities(planning, clipboard, new Set(ids), note)
        : undefined;
      return { ...plan, entities: { before, after } };
    },
  };
}
