// WorldEdit-BE 0.11.0-beta.5, for each workload and its undo. It is not run here.

/** Milliseconds of script, of engine and of waiting. */
export type PeerRow = [scriptMs: number, engineMs: number, waitMs?: number];

/**
 * What the reference loop takes on the machines where the peer was measured. It was timed only beside flat stone. On the
 * real scenes Strata 0.1.0 ran beside the peer, and these are the scales at which that pack costs now what it did then.
 */
export const PEER_LOOP_MS = { flat: 42, forest: 53, town: 74 };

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
    box: [45, 1997, 2142],
    sphere: [12_362, 3673, 16_084],
    hollow: [10_075, 961, 11_136],
    replace: [61, 1997, 2157],
    mix: [2938, 7215, 10_253],
    walls: [34_673, 3309, 38_081],
    line: [117, 11_764, 11_977],
    paste: [9, 356, 549],
    brush: [24, 12, 400],
  },
  town: {
    set: [38, 1001, 1086],
    copy: [4, 53, 57],
    paste: [35, 1367, 1498],
    rotate: [27, 1367, 1543],
    move: [67, 2419, 2585],
    stack: [34, 2783, 2916],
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
