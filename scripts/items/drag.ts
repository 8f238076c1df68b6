import { system, type Vector3 } from "@minecraft/server";
import { type Brush, brushEdit, type Edit, type EditResult } from "../../src/index";
import { asMadeBy, followEdit, reportEdit } from "../actions/work";
import { Actor, type SeeThrough } from "../session/actor";
import { isPlayMode } from "../session/play-mode";
import { brushText } from "../text/index";
import type { Press } from "./press";
import { type Stroke, Trail } from "./trail";

/** A button that is let go sooner than this was clicked, however the aim shook. */
const CLICK_TICKS = 4;
/** How long the aim must rest for a stroke to be repeated. */
const REST_TICKS = 10;
/** The history's entry for a drag lists its strokes, and must fit in one record. */
const MOST_STROKES = 500;

/** Where a drag begins, the press that keeps it going, and what its aim passes through. */
interface Stroking {
  target: Vector3;
  press: Press;
  isClear?: SeeThrough;
}

/** The strokes of one press, each made before the next is chosen. */
class Drag {
  readonly results: EditResult[] = [];
  /** A rollback of its author waits for it. */
  isStopped = false;
  private readonly trail: Trail;
  private lastStroke = system.currentTick;
  private seen: Actor;

  constructor(
    private readonly actor: Actor,
    brush: Brush,
    private readonly first: Vector3,
    private readonly press: Press,
    private readonly isClear?: SeeThrough,
  ) {
    this.trail = new Trail(brush, first);
    this.seen = actor;
  }

  get isFull(): boolean {
    return this.results.length >= MOST_STROKES;
  }

  async run(make: (stroke: Stroke) => Promise<EditResult>, isCancelled: () => boolean): Promise<void> {
    const { actor, press } = this;
    const makeAll = async (strokes: Stroke[]): Promise<void> => {
      for (const stroke of strokes) if (!this.isFull) this.results.push(await make(stroke));
      if (strokes.length > 0) this.lastStroke = system.currentTick;
    };
    await makeAll([{ target: this.first }]);
    // Whatever else the player asks for waits behind the drag, so it ends the drag.
    const goesOn = (): boolean =>
      actor.session.queue.length === 0 && actor.rank !== "visitor" && !isPlayMode() && !isCancelled();
    while (press.isDown && goesOn() && !this.isFull && !this.isStopped) {
      const strokes = this.follow(Actor.of(actor.requirePlayer()));
      const hasRested = press.downUntil - this.lastStroke >= REST_TICKS;
      await makeAll(strokes.length === 0 && hasRested && this.seen.sight() ? this.trail.again() : strokes);
      if (strokes.length === 0) await system.waitTicks(1);
    }
    if (press.end && !isCancelled()) await makeAll(this.follow(press.end.actor));
  }

  private follow(now: Actor): Stroke[] {
    if (this.press.downUntil - this.press.since < CLICK_TICKS || now.hasViewOf(this.seen)) return [];
    this.seen = now;
    const aim = now.sight(this.isClear)?.cell;
    return aim ? this.trail.to(aim) : [];
  }
}

function sumOf(results: readonly EditResult[]): EditResult {
  const total = (key: "cells" | "fell" | "leftOut" | "covered" | "entities"): number =>
    results.reduce((sum, each) => sum + (each[key] ?? 0), 0);
  const clipped = results.some((result) => result.clipped);
  return {
    id: undefined,
    cells: total("cells"),
    clipped,
    fell: total("fell"),
    leftOut: total("leftOut"),
    covered: total("covered"),
    entities: total("entities"),
  };
}

/** Paints from a block for as long as the button is held, as one edit. A cancel or a failure takes back all of it. */
export async function drag(
  actor: Actor,
  brush: Brush,
  { target: first, press, isClear }: Stroking,
  maxCells: number,
): Promise<void> {
  const editOf = ({ target, ...stroke }: Stroke): Edit => {
    const edit = brushEdit(actor.dimension, target, brush, stroke);
    return edit.estimate > maxCells ? brushEdit(actor.dimension, target, brush, { earlier: stroke.earlier }) : edit;
  };
  const { name } = editOf({ target: first });
  const strokes = new Drag(actor, brush, first, press, isClear);
  await followEdit(actor, name, ({ onProgress }) => {
    let cancelled = false;
    const operation = actor.manager.run(name, async (transaction) => {
      const options = {
        maxCells,
        onProgress: (share: number): void => (press.isDown ? undefined : onProgress?.(share)),
      };
      const make = (stroke: Stroke): Promise<EditResult> => transaction.apply(asMadeBy(actor, editOf(stroke)), options);
      await strokes.run(make, () => cancelled);
      // An empty transaction would take a place on the undo stack.
      if (strokes.results.every(({ id }) => id === undefined)) transaction.discard();
    });
    const ended = operation.catch(() => undefined).then(() => (actor.session.drag = undefined));
    actor.session.drag = { stop: () => ((strokes.isStopped = true), ended) };
    const { cancel } = operation;
    return Object.assign(operation, { cancel: () => cancel() && (cancelled = true) });
  });
  const made = strokes.results.filter(({ id }) => id !== undefined);
  reportEdit(actor, name, sumOf(strokes.results), made.length);
  if (strokes.isFull) actor.tell(brushText.longestDrag(MOST_STROKES));
}
