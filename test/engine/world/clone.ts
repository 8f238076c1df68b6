import { type Box, cellAt, sizeOf, plus, type Vec } from "./box";
import { type Accepts, touchIn } from "./fill";
import { type Level } from "./level";
import { AIR } from "./palette";
import { Touch } from "./physics";
import { emptyBlueprint, placeBlocks } from "./structures";
import { type Quirks } from "../quirks";

export interface Clone {
  source: Box;
  /** The lowest corner of the copy. */
  to: Vec;
  accepts: Accepts | undefined;
  /** Whether the cells that were copied become air. */
  moves: boolean;
}

/** Copies the accepted blocks with their water and data, as a capture and a placement would. */
export function cloneCells(level: Level, { source, to, accepts, moves }: Clone, quirks: Quirks): void {
  const { store } = level;
  const copy = { ...emptyBlueprint(sizeOf(source)), data: store.readData(source) };
  const cleared = new Uint8Array(copy.cells.length);
  store.read(source).forEach((cell, i) => {
    if (accepts && !accepts(cell)) return;
    copy.cells[i] = cell;
    if (!moves || cell === AIR) return;
    store.put(plus(source.min, cellAt(copy.size, i)), AIR);
    cleared[i] = Touch.changed;
  });
  placeBlocks(level, copy, to, false, quirks);
  if (moves) level.physics.settle({ cells: source, touch: touchIn(source, cleared) });
}
