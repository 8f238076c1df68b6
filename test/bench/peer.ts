// WorldEdit-BE 0.11.0-beta.5, for each workload and its undo. It is not run here.

/** Milliseconds of script, of engine and of waiting. */
export type PeerRow = [scriptMs: number, engineMs: number, waitMs?: number];

/**
 * What the reference loop took beside the peer's rows. In the town the peer's cost is nearly all engine charge, so the
 * forest's scale serves there too.
 */
export const PEER_LOOP_MS = { flat: 42, forest: 60, town: 60 };

export const PEER: Record<keyof typeof PEER_LOOP_MS, Record<string, PeerRow>> = {
  flat: {
    box: [38, 1998],
    sphere: [7640, 3394],
    hollow: [5586, 941],
    replace: [26, 1997],
    mix: [1213, 7214],
    walls: [20_317, 3271],
    line: [64, 11_763],
    paste: [5, 354],
    brush: [14, 11],
  },
  forest: {
    box: [55, 1998, 2150],
    sphere: [9631, 3673, 13_403],
    hollow: [9305, 961, 10_365],
    replace: [50, 1998, 2145],
    mix: [1678, 7193, 8970],
    walls: [29_505, 3306, 32_907],
    line: [107, 11_764, 11_967],
    paste: [10, 355, 548],
    brush: [18, 5, 100],
  },
  town: {
    set: [28, 1001, 1079],
    copy: [2, 53, 55],
    paste: [15, 1367, 1480],
    rotate: [24, 1367, 1539],
    move: [49, 2419, 2567],
    stack: [21, 2783, 2903],
  },
};

/** The cells that its history stores. */
export const PEER_HISTORY_CELLS: Record<string, number> = {
  box: 2_097_152,
  sphere: 1_062_882,
  hollow: 1_062_882,
  replace: 2_097_152,
  mix: 524_288,
  walls: 4_194_304,
  line: 16_777_216,
  paste: 262_144,
  brush: 1458,
};
