import { expect, test } from "vitest";
import { type Invariant } from "./failure";
import { type Step } from "./sequence";
import { edit, eraseAirOverHole, failOverHangingSand, hand, HANGING_SAND, history, judgeStaged, other } from "./staged";

const HERE = "/pos1 2 64 2; /pos2 3 64 2";
const CHEST = "@chest 2 64 2 red_dye 1";
const glass = (actor: string) => edit(actor, `${HERE}; /set glass`);
const fill = (block: string, at: string) => `@fill ${block} ${at} ${at}`;
const log = hand("Dan", "@place 8 64 8 oak_log");

/** Lines that the pack cannot see stand in for its faults. In each story, some excuse is in force for other cells. */
const FAULTS: [story: string, Invariant, scene: string[], ...steps: Step[]][] = [
  [
    "a stray block beside work by hand",
    "undo-all",
    [],
    log,
    edit("Alex", `${HERE}; /set glass; ${fill("dirt", "9 64 8")}`),
  ],
  [
    "a stray block beside sand that fell",
    "undo-all",
    [fill("sand", "2 66 2")],
    edit("Alex", "/pos1 2 66 2; /pos2 2 66 2; /set air"),
    history("Alex", `/undo; ${fill("dirt", "3 64 2")}`),
  ],
  [
    "a stray block beside sand that a failed edit let fall",
    "count",
    HANGING_SAND,
    ...failOverHangingSand(fill("dirt", "9 64 2")),
  ],
  ["a hole beside an erased paste", "undo-all", [], ...eraseAirOverHole(), other("Alex", fill("air", "3 63 2"))],
  [
    "a stray block in another dimension",
    "undo-all",
    [],
    other("Alex", `@tp 0 64 0 nether; ${fill("dirt", "2 64 2")}; @tp 0 64 0 overworld`),
  ],
  ["a drop after work by hand", "drops", [CHEST], log, other("Alex", "@explode 2 64 2 1")],
  [
    "an operator's work that another's undo takes",
    "overwritten",
    [],
    glass("Bea"),
    hand("Alex", "@place 8 64 8 oak_log"),
    history("Bea", `/undo; ${fill("air", "8 64 8")}`),
  ],
  [
    "a mark that goes while another's history is erased",
    "lost",
    ["@chest 8 64 8 red_dye 1"],
    other("Cy", fill("air", "8 64 8")),
    glass("Alex"),
    other("Alex", "/clearhistory"),
  ],
  [
    "a block that is kept without a word",
    "kept",
    [],
    glass("Alex"),
    history("Alex", `/undo; ${fill("glass", "2 64 2")}`),
  ],
  [
    "a block that is said to be kept and is not",
    "kept",
    [],
    glass("Alex"),
    edit("Cy", "/pos1 2 64 2; /pos2 2 64 2; /set dirt"),
    history("Alex", `/undo; ${fill("air", "2 64 2")}`),
  ],
  [
    "a builder who restores what an operator reverted",
    "rights",
    [],
    glass("Bea"),
    history("Alex", "/revert 1"),
    history("Bea", "@as Cy; /restore 1"),
  ],
];

test.each(FAULTS)("the judge finds %s", async (_, invariant, scene, ...steps) => {
  const { failures } = await judgeStaged(scene, steps);
  expect(failures.map((failure) => failure.invariant)).toContain(invariant);
});

const dig = hand("Dan", "@break 2 63 2");

/** The griefer's lines that the pack cannot see stand in for the faults of a repair. */
const REPAIR_FAULTS: [story: string, Invariant, scene: string[], ...steps: Step[]][] = [
  ["a block that is not repaired", "repair", [], dig, hand("Dan", fill("dirt", "3 64 2"))],
  ["an item that is lost", "lost", [CHEST], dig, hand("Dan", "@take 2 64 2")],
  [
    "an item that is doubled without a word",
    "doubled",
    [],
    hand("Dan", `@console /limits log 0; @mode survival; @break 2 63 2; ${fill("stone", "2 63 2")}`),
  ],
  [
    "another's work that is taken",
    "repair-keeps",
    [],
    hand("Dan", "@place 2 64 2 dirt"),
    hand("Cy", `${fill("glass", "2 64 2")}`),
    hand("Cy", fill("dirt", "2 64 2")),
  ],
  [
    "a block that is kept without a word",
    "kept",
    [],
    hand("Dan", fill("air", "2 63 2")),
    hand("Cy", "@place 2 63 2 glass"),
  ],
];

test.each(REPAIR_FAULTS)("after a repair the judge finds %s", async (_, invariant, scene, ...steps) => {
  const { failures } = await judgeStaged(scene, steps, "repair");
  expect(failures.map((failure) => failure.invariant)).toContain(invariant);
});
