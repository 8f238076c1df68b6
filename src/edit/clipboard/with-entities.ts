import type { Vector3 } from "@minecraft/server";
import { sendBox, type Way, wayBack } from "../../geometry/way";
import type { Deeds } from "../../history/actions/deeds";
import type { Edit, Plan } from "../../history/edit";
import type { Shape } from "../../region/shape";
import { extentOf } from "../../runtime/extent";
import type { Job } from "../../runtime/job";
import { cellsIn } from "../area";
import { Clipboard, ClipStore } from "./clipboard";
import {
  copyEntities,
  isLasting,
  MAX_COPIED_ENTITIES,
  placeEntities,
  TooManyEntitiesError,
  visitEntities,
} from "./entities";

/** An edit that repeats the blocks of a shape at some offsets, with copies of the shape's entities too. */
export function withEntityCopies(edit: Edit, shape: Shape, offsets: readonly Vector3[]): Edit {
  return {
    ...edit,
    *plan(planning): Job<Plan> {
      const plan = yield* edit.plan(planning);
      const clipboard = new Clipboard(new ClipStore({ x: 0, y: 0, z: 0 }));
      planning.defer(() => clipboard.dispose());
      const ids = yield* copyEntities(planning, yield* cellsIn(planning, shape), clipboard);
      if (ids.length * offsets.length > MAX_COPIED_ENTITIES) throw new TooManyEntitiesError();
      function* after(deeds: Deeds): Job {
        for (const at of offsets) yield* placeEntities(planning, clipboard, at, (made) => deeds.created(made));
      }
      return { ...plan, deeds: { after } };
    },
  };
}

/** An edit that moves the blocks of a shape, and takes along those of its entities that would land in the world. */
export function withEntitiesMoved(edit: Edit, shape: Shape, way: Way): Edit {
  return {
    ...edit,
    *plan(planning): Job<Plan> {
      const plan = yield* edit.plan(planning);
      const cells = (yield* cellsIn(planning, shape)).clip(sendBox(wayBack(way), extentOf(edit.dimension)));
      let count = 0;
      yield* visitEntities(planning, cells, (found) => (count += found.filter(isLasting).length));
      if (count > MAX_COPIED_ENTITIES) throw new TooManyEntitiesError();
      const before = (deeds: Deeds): Job =>
        visitEntities(planning, cells, (found) => deeds.move(found.filter(isLasting), way));
      return { ...plan, deeds: { before } };
    },
  };
}
