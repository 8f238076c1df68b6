import { expect, test } from "vitest";
import { scenarioOf } from "./report";
import { type Step } from "./sequence";
import { edit, eraseAirOverHole, failOverHangingSand, hand, HANGING_SAND, history, judgeStaged, other } from "./staged";

const CELL = { x: 2, y: 64, z: 2 };
const HERE = "/pos1 2 64 2; /pos2 2 64 2";
const [CHEST, COW] = ["@chest 2 64 2 red_dye 1", "@summon cow 2.5 64 2.5"];
const BOX = { min: CELL, max: CELL };
const SITE = { min: { x: 2, y: 63, z: 2 }, max: { x: 4, y: 64, z: 3 } };
const rollback = history("Alex", `${HERE}; /rollback Bea 30 selection`, { rollsBack: { player: "Bea", box: BOX } });

/** Scenes, each with steps that are easy to get wrong there. */
const STORIES: Record<string, [scene: string[], ...steps: Step[]]> = {
  "undo-takes-fallen-block": [
    [],
    edit("Alex", "/pos1 2 60 2; /pos2 2 63 2; /set air"),
    hand("Dan", "@place 2 63 2 anvil"),
    history("Alex", "/undo"),
  ],
  "cacti-under-gravel-drop": [
    ["@fill sand 2 63 2 3 63 2", "@fill gravel 2 64 2 3 66 2"],
    edit("Alex", "/pos1 2 64 2; /pos2 3 64 2; /set cactus"),
  ],
  "failed-edit-lets-sand-fall": [HANGING_SAND, ...failOverHangingSand()],
  "undo-fills-erased-paste": [[], ...eraseAirOverHole()],
  "undo-from-under-takes-own-work": [
    [],
    edit("Bea", "/pos1 2 63 2; /pos2 2 63 2; /set air"),
    hand("Bea", "@place 2 63 2 glass"),
    edit("Alex", "/pos1 2 63 2; /pos2 3 63 2; /set glass"),
    history("Bea", "/undo"),
    history("Alex", "/undo"),
  ],
  "container-stays-on-its-like": [
    [],
    edit("Bea", "/pos1 2 64 2; /pos2 2 65 2; /set barrel"),
    edit("Alex", "/pos1 2 63 2; /pos2 2 64 2; /move 1 up"),
    hand("Dan", "@break 2 64 2"),
  ],
  "undo-takes-cactus": [
    ["@fill sand 3 63 2 3 63 2", "@fill stone 2 64 2 2 64 2"],
    edit("Alex", `${HERE}; /set air`),
    hand("Dan", "@place 3 64 2 cactus"),
    history("Alex", "/undo"),
  ],
  "undo-takes-used-command-block": [
    [],
    edit("Alex", `${HERE}; /set command_block`),
    hand("Cy", "@hold air; @use 2 64 2", { name: "click", cells: [CELL] }),
    history("Alex", "/undo"),
  ],
  "cut-and-paste-doubles": [
    [CHEST],
    edit("Alex", `${HERE}; /cut`, { copies: BOX }),
    edit("Alex", "@tp 5 64 0; /paste", { pastes: 1 }),
    hand("Dan", "@use 7 64 2; @chest 7 64 2 blue_dye 1"),
    history("Alex", "/undo 2"),
  ],
  "cut-is-redone-after-its-paste": [
    [CHEST],
    edit("Alex", `${HERE}; /cut`, { copies: BOX }),
    edit("Alex", "/paste original", { pastes: 1 }),
    ...["/revert 2", "/revert 1", "/restore 2", "/restore 1"].map((command) => history("Alex", command)),
  ],
  "turned-move-doubles": [
    ["@sign 2 64 2 sign 1"],
    edit("Alex", `${HERE}; /move 3 east preview; /rotate 90; /confirm`, { name: "turned move" }),
    hand("Dan", "@bucket 5 64 2 water"),
    history("Alex", "/undo"),
  ],
  "turned-move-refuses-containers": [[CHEST], edit("Alex", `${HERE}; /move 3 east preview; /rotate 90; /confirm`)],
  "entity-loses-identity": [
    [COW],
    edit("Alex", `${HERE}; /move 3 east entities`),
    edit("Bea", "/pos1 5 64 2; /pos2 5 64 2; /move 3 east entities"),
    history("Alex", "/undo"),
    history("Bea", "/undo"),
  ],
  "entities-uncounted": [[COW], edit("Alex", `${HERE}; /stack 1 east entities`, { stacks: { box: BOX, times: 1 } })],
  "builder-restores-rollback": [
    [],
    edit("Bea", `${HERE}; /set glass`),
    rollback,
    history("Bea", "/undo"),
    history("Bea", "/restore 1"),
  ],
  "builder-erases-blueprint": [
    [],
    other("Alex", "/pos1 2 63 2; /pos2 3 63 3; /copy; /blueprint save hut; /blueprint delete hut"),
    other("Bea", `${HERE}; /copy; /blueprint save hut; /blueprint save hut`),
    other("Alex", "/blueprint restore hut; /blueprint load hut"),
  ],
  "rollback-omits-moved-container": [[CHEST], edit("Bea", `${HERE}; /move 3 east`), rollback],
  "interruption-leaves-stone": [
    ["@fill dirt 0 58 0 40 61 5"],
    other("Alex", "/limits budget 1"),
    ...[1, 2, 3, 4, 5, 6, 7, 8].map((ticks) => {
      const lines = `/pos1 ${ticks * 4} 58 2; /pos2 ${ticks * 4 + 1} 60 4; &/set "sand,air"; @tick ${ticks}; @restart`;
      return edit("Alex", lines, { kind: "interrupt" });
    }),
  ],
  "stroke-leaves-its-drag": [
    [],
    edit("Alex", "@tp 5 72 0; /brush paint gold_block 0; @drag 2 63 2 8 63 2 8"),
    history("Alex", "/undo"),
    history("Alex", "/restore 2"),
  ],
  "redo-omits-moved-container": [
    [CHEST, "@chest 3 64 2 blue_dye 1"],
    edit("Alex", "/pos1 2 64 2; /pos2 3 64 2; /move 1 east"),
    edit("Alex", "/pos1 3 64 2; /pos2 4 64 2; /move 1 east"),
    history("Alex", "/undo"),
    history("Alex", "/undo"),
    history("Alex", "/restore 2"),
  ],
  "rollback-changes-and-keeps-a-cell": [
    [],
    edit("Bea", `${HERE}; /set dirt`),
    hand("Dan", "@break 2 64 2; @place 2 64 2 glass"),
    edit("Bea", `${HERE}; /set clay`),
    rollback,
  ],
  "builder-clears-under-new-limit": [
    [],
    ...["glass", "clay", "dirt"].map((block) => edit("Alex", `/pos1 -1 63 -1; /pos2 2 64 2; /set ${block}`)),
    edit("Bea", `${HERE}; /set stone`),
    other("Alex", "/limits stored 3000"),
    other("Bea", "/clearhistory"),
  ],
  "brush-counts-no-entity": [
    [COW],
    edit("Alex", `${HERE}; @tp 2 64 2; /copy entities; /brush blueprint; @use 6 63 2`, { copies: BOX, pastes: 1 }),
  ],
  "cut-turned-by-any-angle-doubles": [
    [CHEST, "@sign 3 64 2 sign 1", "@summon cow 4.5 64 3.5"],
    edit("Alex", "/pos1 2 63 2; /pos2 4 64 3; @tp 2 64 2; /cut entities", { name: "cut", copies: SITE }),
    edit("Alex", "/rotate 45; /flip north; /scale 1.5; @tp 12 64 2; /paste", { name: "paste", pastes: 1 }),
    history("Alex", "/revert 1"),
  ],
  "vine-drops-under-sand": [
    ["@fill air 1 62 1 7 63 7", "@fill jungle_leaves 3 65 3 5 66 5", "@fill vine[vine_direction_bits=8] 2 62 4 2 66 5"],
    edit("Alex", "@tp 2 65 4; /hpyramid gravel 2"),
  ],
  "cactus-drops-beside-prop": [
    ["@fill sand -6 63 -9 0 64 -3", "@fill gravel -2 65 -4 -1 67 -3"],
    edit("Alex", "/limits budget 1; /pos1 -4 64 -4; /pos2 -2 65 -3; /set cactus"),
  ],
  "circle-of-vines-drops": [["@fill water 0 61 0 4 62 4"], edit("Alex", "/pos1 1 61 1; /pos2 3 65 3; /set vine")],
  "scaffolding-out-of-reach-drops": [
    ["@fill scaffolding 0 64 2 0 66 2", "@fill scaffolding 9 64 2 9 66 2", "@fill scaffolding 0 66 2 9 66 2"],
    edit("Alex", "/pos1 0 63 2; /pos2 0 63 2; /set air"),
  ],
  "lily-pad-on-vine-drops": [
    ["@fill water 0 62 0 4 62 4", "@fill air 0 63 0 4 63 4", "@fill waterlily 1 63 1 1 63 1"],
    edit("Alex", "/pos1 1 62 1; /pos2 1 62 1; /set vine"),
  ],
};

test.each(Object.keys(STORIES))("the judge finds no fault such as %s", async (name) => {
  const [scene, ...steps] = STORIES[name];
  const ending = steps.some(({ kind }) => kind === "interrupt") ? "undo-redo" : "recover";
  const { failures } = await judgeStaged(scene, steps, ending);
  expect(failures.map((failure) => scenarioOf(failure)).join("\n")).toBe("");
});
