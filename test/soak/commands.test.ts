import { expect, test } from "vitest";
import { loadDeclarations } from "../../tools/declarations";
import { Game } from "../engine";
import { Recorder } from "../judge/recorder";
import { Choices } from "../judge/steps/choices";
import { chooseSteps } from "../judge/steps/choose";
import { PLAYED_COMMANDS } from "../judge/steps/commands";
import { Marks } from "../support/marks";
import { Random } from "../support/random";

/** The commands in the table, and in many steps that the judge draws. */
async function playedCommands() {
  const recorder = new Recorder(await Game.start({ packs: [] }));
  const area = { min: { x: 0, y: 60, z: 0 }, max: { x: 9, y: 69, z: 9 } };
  const choices = new Choices(new Random("commands"), new Marks(), recorder, area);
  const steps = Array.from({ length: 1000 }, () => [...chooseSteps(choices, "recover")]).flat();
  const lines = [...PLAYED_COMMANDS.map(({ line }) => line), ...steps.flatMap((step) => step.lines)];
  return new Set(lines.flatMap((line) => /^&?\/(\w+)/.exec(line)?.[1] ?? []));
}

test("the judge plays every command that edits, and none that the pack lacks", async () => {
  const [played, declared] = [await playedCommands(), await loadDeclarations()];
  const unplayed = declared.filter(({ name, edits }) => edits && !played.has(name)).map(({ name }) => name);
  expect(unplayed, "Add a row for each to test/judge/steps/building-commands.ts").toEqual([]);
  const known = new Set(["scriptevent", ...declared.map(({ name }) => name)]);
  expect([...played].filter((name) => !known.has(name))).toEqual([]);
});
