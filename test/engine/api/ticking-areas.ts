import { GameError } from "../errors";
import { Native, type ScriptPromise } from "../vm/native";
import { type Box, boxOf, cellsIn, chunksOf, eachCell, keyOf, sizeOf } from "../world/box";
import { type TickingArea } from "../world/world";
import * as arg from "./arguments";
import { DimensionApi } from "./dimension";
import { type Session } from "./session";

const QUOTA = 300;
const LONGEST_SIDE = 255;

type Extent = Pick<TickingArea, "dimension" | "box">;

function chunkCount(box: Box): number {
  return cellsIn(sizeOf(chunksOf(box)));
}

function isTooLong(box: Box): boolean {
  const { x, z } = sizeOf(chunksOf(box));
  return Math.max(x, z) > LONGEST_SIDE;
}

function refusal(reason: string, message: string): GameError {
  return new GameError("TickingAreaError", message, { reason });
}

function toExtent(options: unknown): Extent {
  const { dimension, from, to } = arg.record(options);
  return { dimension: arg.native(dimension, DimensionApi).level.name, box: boxOf(arg.cell(from), arg.cell(to)) };
}

function toId(area: unknown): string {
  return typeof area === "string" ? area : arg.text(arg.record(area).identifier);
}

export class TickingAreaManagerApi extends Native {
  readonly apiClass = "TickingAreaManager";
  override readonly lasting = true;
  readonly maxChunkCount = QUOTA;
  private readonly loading = new Map<TickingArea, ScriptPromise>();

  constructor(private readonly session: Session) {
    super();
  }

  get chunkCount(): number {
    return this.count(this.own);
  }

  hasCapacity(options: unknown): boolean {
    const extent = toExtent(options);
    return !isTooLong(extent.box) && chunkCount(extent.box) <= QUOTA && this.count([...this.own, extent]) <= QUOTA;
  }

  createTickingArea(identifier: unknown, options: unknown): ScriptPromise {
    const id = arg.text(identifier);
    const extent = toExtent(options);
    if (this.hasTickingArea(id)) throw refusal("IdentifierAlreadyExists", `The ticking area '${id}' already exists`);
    if (isTooLong(extent.box)) throw refusal("SideLengthExceeded", `A side is at most ${LONGEST_SIDE} chunks`);
    if (!this.hasCapacity(options)) throw refusal("OverChunkLimit", `A pack may tick at most ${QUOTA} chunks`);
    const area = { owner: this.session.pack.uuid, id, ...extent, wait: this.session.server.nextAreaDelay() };
    const promise = this.session.vm.newPromise();
    this.session.world.areas.push(area);
    this.loading.set(area, promise);
    return promise;
  }

  hasTickingArea(id: unknown): boolean {
    return this.own.some((area) => area.id === arg.text(id));
  }

  getTickingArea(area: unknown): object | undefined {
    return this.getAllTickingAreas().find(({ identifier }) => identifier === toId(area));
  }

  getAllTickingAreas(): { identifier: string }[] {
    return this.own.map(({ id, dimension, box, wait }) => ({
      identifier: id,
      dimension: this.session.dimensions[dimension],
      boundingBox: this.columnsOf({ dimension, box }),
      chunkCount: chunkCount(box),
      isFullyLoaded: wait === 0,
    }));
  }

  /** The promise of an area that is removed before it has loaded never settles. */
  removeTickingArea(which: unknown): void {
    const area = this.own.find(({ id }) => id === toId(which));
    if (!area) throw refusal("UnknownIdentifier", `There is no ticking area '${toId(which)}'`);
    this.session.world.areas = this.session.world.areas.filter((other) => other !== area);
    this.loading.delete(area);
  }

  removeAllTickingAreas(): void {
    for (const { id } of this.own) this.removeTickingArea(id);
  }

  /** Resolves the promises of the areas that have finished loading. */
  tick(): void {
    for (const [area, promise] of this.loading) {
      if (area.wait !== 0) continue;
      this.loading.delete(area);
      promise.resolve();
    }
  }

  private get own(): TickingArea[] {
    return this.session.world.areas.filter((area) => area.owner === this.session.pack.uuid);
  }

  /** The whole chunks of an area. The game gives the height just above the world as the top. */
  private columnsOf({ dimension, box }: Extent): Box {
    const { minY, maxY } = this.session.world.levels[dimension].store;
    const { min, max } = chunksOf(box);
    return { min: { x: min.x * 16, y: minY, z: min.z * 16 }, max: { x: max.x * 16 + 15, y: maxY, z: max.z * 16 + 15 } };
  }

  private count(areas: Extent[]): number {
    if (this.session.world.quirks.overlapCountsTwice) return areas.reduce((sum, { box }) => sum + chunkCount(box), 0);
    return new Set(areas.flatMap(({ dimension, box }) => [...eachCell(chunksOf(box))].map((c) => dimension + keyOf(c)))).size;
  }
}
