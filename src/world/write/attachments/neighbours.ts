import type { Dimension, Vector3 } from "@minecraft/server";
import { hasCell } from "../../../region/mask";
import { bySection, maskOfCells } from "../../read/cells";
import { isHolder } from "../../read/contents";
import { snapshotBlocks } from "../../snapshots/capture";
import { within } from "../../snapshots/piece";
import type { SnapshotNamer } from "../../snapshots/snapshot";
import type { Changes } from "../changes";
import type { Reading } from "../reading";
import type { Aside, Recorder } from "../recorder";
import type { AsideList } from "./aside-list";
import { standInFor } from "./stand-ins";
import { watchCells } from "./watch";

/** What recording a write's neighbours needs of its writer. */
export interface WriterLists {
  readonly dimension: Dimension;
  readonly recorder: Recorder;
  readonly changes: Changes;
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
    const pieces = snapshotBlocks(dimension, origin, here, namer);
    changes.noteBefore(origin, pieces);
    const standIns = here.map(({ cell, spec }) => standInFor(spec, dimension.getBlock(cell)!.isWaterlogged));
    for (const standIn of new Set(standIns)) {
      const cells = here.flatMap(({ cell }, index) => (standIns[index] === standIn ? [cell] : []));
      const blocks = within(pieces, maskOfCells(origin, cells)).map((piece) => ({
        ...piece,
        standIn,
        reason: "unheld" as const,
        isNew: false,
      }));
      writer.defer(origin, blocks);
    }
  }
}

/** Captures the blocks around a write whose rules are unknown, to see later whether they broke. */
export function watchDoubtful(
  { dimension, recorder, watched }: WriterLists,
  { doubtful }: Reading,
  namer: SnapshotNamer,
): void {
  for (const section of doubtful) {
    const blocks = [watchCells(dimension, section, namer)];
    watched.add(section.origin, blocks);
    recorder.setAside(section.origin, blocks);
  }
}
