import { beforeAll, expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

/** Each row notes what ran, and in which tick, in a list of its own. */
const QUEUED = `world.afterEvents.worldLoad.subscribe(() => {
  const note = (row, what = "") => () => void (kept[row] ??= []).push(what + system.currentTick);
  function* job(row, name, steps) { for (let i = 0; i < steps; i++) yield note(row, name)(); }
  system.run(() => { note("K1", "first")(); Promise.resolve().then(note("K1", "promise")); });
  system.run(note("K1", "second"));
  system.run(() => system.run(note("K2")));
  system.run(() => system.runTimeout(note("K3"), 0));
  system.runTimeout(note("K4"));
  system.runTimeout(note("K5", "timeout"), 2); system.runInterval(note("K5", "interval"), 3);
  system.runInterval(note("K6"), 0);
  system.runJob(job("K7", "a", 3)); system.runJob(job("K7", "b", 2));
  system.runTimeout(note("K8", "timeout"), 1); system.runJob(job("K8", "job", 1));
});`;
const shared = sharedProbe({ packs: [writeProbe(QUEUED)] });
const { js } = shared;

beforeAll(() => shared.game.tick(7));

it.each([
  ["K1", "promise jobs run between two runs", "first0 promise0 second0"],
  ["K2", "a run inside a run waits a tick", "1"],
  ["K3", "a timeout of 0 inside a run does not wait", "0"],
  ["K4", "a timeout has no delay by default", "0"],
  ["K5", "timeouts and intervals count from the tick that set them", "timeout2 interval3 interval6"],
  ["K6", "an interval of 0 starts at once and runs once a tick", "0 1 2 3 4 5 6"],
  ["K7", "each job gets a step before the first gets more", "a1 b1 a1 a1 b1"],
  ["K8", "jobs go before timeouts", "job1 timeout1"],
])("%s %s", (row, _behaviour, order) => {
  expect(js(`kept.${row}.join(" ")`)).toBe(order);
});

it("K9 a delay is a number from 0 up", () => {
  const outcomes = js(`[NaN, "1", -1].map((delay) => thrown(() => system.runTimeout(() => {}, delay)))`);
  expect(outcomes).toEqual(["TypeError", "TypeError", "ArgumentOutOfBoundsError"]);
});

it("K10 clearing an id that was never issued is no error", () => {
  expect(js("[() => system.clearRun(9999), () => system.clearJob(9999)].map(thrown)")).toEqual(["nothing", "nothing"]);
});
