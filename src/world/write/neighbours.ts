import type { Dimension, Vector3 } from "@minecraft/server";
import { FACES } from "../../geometry/face";
import { hasCell, type Mask } from "../../region/mask";
import { rebase } from "../../region/section";
import { across, bySection, maskOfCells } from "../read/cells";
import { isHolder } from "../read/contents";
import type { Dependent, Neighbourhood } from "../read/neighbourhood";
import { snapshotCells } from "../snapshots/capture";
import { unionOf, within } from "../snapshots/piece";
import type { SnapshotNamer } from "../snapshots/snapshot";
import type { AsideList } from "./aside-list";
import type { Changes } from "./changes";
import type { Reading } from "./reading";
import type { Aside, Recorder } from "./recorder";
import { standInFor } from "./stand-ins";
import { chainsFrom, watchCells } from "./watch";

/** What recording a write's neighbours needs of its writer. */
export interface WriterLists {
  readonly dimension: Dimension;
  readonly recorder: Recorder;
  readonly changes: Changes;
  readonly deferred: AsideList;
  readonly watched: AsideList;
  defer(origin: Vector3, blocks: readonly Aside[]): void;
}

/** Captures the blocks that lean on a write, and sets them aside. */
export function setLeaningAside(writer: WriterLists, { leaning }: Reading, namer: SnapshotNamer): void {
  const { dimension, recorder, changes, watched } = writer;
  for (const { origin, mask } of bySection(leaning.map(({ cell }) => cell))) {
    const here = leaning.filter(({ cell }) => hasCell(origin, mask, cell));
    for (const { cell, spec } of here) if (isHolder(spec)) changes.noteContents(cell);
    recorder.arrived(origin, watched.take(origin, mask));
    const pieces = snapshotCells(dimension, origin, mask, namer, here);
    changes.noteBefore(origin, pieces);
    const standIns = here.map(({ cell, spec }) => standInFor(spec, dimension.getBlock(cell)!.isWaterlogged));
    for (const standIn of new Set(standIns)) {
      const cells = here.flatMap(({ cell }, index) => (standIns[index] === standIn ? [cell] : []));
      const blocks = within(pieces, maskOfCells(origin, cells)).map((piece) => ({ ...piece, standIn, isNew: false }));
      writer.defer(origin, blocks);
    }
  }
}

/** Captures the blocks around a write whose rules are unknown, to see later whether they broke. */
export function watchUnknown(
  writer: WriterLists,
  reading: Reading,
  neighbourhood: Neighbourhood,
  namer: SnapshotNamer,
): void {
  const { dimension, recorder, deferred, watched } = writer;
  const { origin: corner, now, leaning } = reading;
  const written = unionOf(now);
  const around = neighbourhood.beside(corner, written);
  const near = new Set<Dependent | undefined>(around);
  for (const { cell } of leaning) for (const face of FACES) near.add(neighbourhood.at(across(cell, face)));
  const seeds = [...near].flatMap((each) =>
    each?.spec.unpredictable && !deferred.has(each.cell) && !watched.has(each.cell) ? [each.cell] : [],
  );
  if (seeds.length === 0) return;
  const skipped = (origin: Vector3): Mask =>
    rebase(written, corner, origin) | watched.maskAt(origin) | deferred.maskAt(origin);
  for (const section of chainsFrom(dimension, seeds, skipped)) {
    const blocks = [watchCells(dimension, section, namer)];
    watched.add(section.origin, blocks);
    recorder.setAside(section.origin, blocks);
  }
}
