import { Vector3Utils } from "@minecraft/math";
import type { Vector3 } from "@minecraft/server";
import { CellUtils } from "../../geometry/cell-utils";
import { type Face, faceAxis, faceOffset, FACES } from "../../geometry/face";
import { turnVector } from "../../geometry/turn";
import { cellAt, countMask, indexesOf, type Mask } from "../../region/mask";
import { Region } from "../../region/region";
import { checkSize } from "../../region/shape";
import type { Job, Progress } from "../../runtime/job";
import { requireWorldAccess } from "../../runtime/privilege";
import { type Operation, type OperationOptions, schedule } from "../../runtime/scheduler";
import { solidCells } from "./air";
import type { Clipboard } from "./clipboard";

/** Options of {@link outlineOf}. */
export interface OutlineOptions extends OperationOptions {
  /** The most points, up to 4,096; 2,048 by default. A larger shape gets an even sample. */
  points?: number;
}

/** The cells of a section that show one of their twelve edges, and the way from a cell's middle to that edge's. */
interface Edges {
  readonly mask: Mask;
  readonly offset: Vector3;
}

/** An edge shows if both faces that meet in it do. */
function edgesIn(region: Region, origin: Vector3, mask: Mask): Edges[] {
  const bare = (face: Face): Mask => mask & ~region.maskFrom(CellUtils.side(origin, face));
  const faces = FACES.map((face) => ({ face, mask: bare(face) })).filter((each) => each.mask);
  return faces.flatMap((a) =>
    faces
      .filter((b) => faceAxis(a.face) < faceAxis(b.face))
      .map((b) => ({
        mask: a.mask & b.mask,
        offset: Vector3Utils.add(faceOffset(a.face, 0.5), faceOffset(b.face, 0.5)),
      })),
  );
}

function* regionOutline(region: Region, most: number, progress: Progress): Job<Vector3[]> {
  const sections = [...region.sections()];
  const counts: number[] = [];
  progress.total = 2 * sections.length;
  for (const { origin, mask } of sections) {
    yield 0.5;
    counts.push(edgesIn(region, origin, mask).reduce((sum, edges) => sum + countMask(edges.mask), 0));
    progress.done++;
  }
  const stride = Math.max(counts.reduce((sum, count) => sum + count, 0) / most, 1);
  const points: Vector3[] = [];
  const next = (): number => Math.floor((points.length + 0.5) * stride);
  let passed = 0;
  for (const [index, { origin, mask }] of sections.entries()) {
    yield 0.5;
    progress.done++;
    const end = passed + counts[index];
    for (const edges of next() < end ? edgesIn(region, origin, mask) : []) {
      const count = countMask(edges.mask);
      const cells = next() < passed + count ? indexesOf(edges.mask) : [];
      while (next() < passed + count)
        points.push(Vector3Utils.add(cellAt(origin, cells[next() - passed]), edges.offset));
      passed += count;
      if (cells.length > 0) yield 0.5;
    }
    passed = end;
  }
  return points;
}

function* clipboardOutline({ store, turn, origin }: Clipboard, most: number, progress: Progress): Job<Vector3[]> {
  const giveBack = store.borrow();
  let blocks: Region;
  try {
    blocks = yield* solidCells(store);
  } finally {
    giveBack();
  }
  const points = yield* regionOutline(blocks, most, progress);
  yield 5;
  return points.map((point) => turnVector(Vector3Utils.subtract(point, origin), turn));
}

/**
 * Points on the edges of a region, or of a clipboard's blocks without its air, measured from the anchor. A cell's
 * coordinates stand for its middle here, so add a half to each axis to draw them.
 */
export function outlineOf(source: Clipboard | Region, options?: OutlineOptions): Operation<Vector3[]> {
  options ??= {};
  requireWorldAccess("Outlining");
  const most = Math.floor(checkSize(options.points ?? 2048, "number of points", 1));
  return schedule(
    (progress) =>
      source instanceof Region ? regionOutline(source, most, progress) : clipboardOutline(source, most, progress),
    { onProgress: options.onProgress },
  );
}
