import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { CancelledError, type Job, NEXT_TICK } from "../../src/runtime/job";
import { DEFAULT_TICK_BUDGET, setTickBudget, timed } from "../../src/runtime/pace";
import { extendStep, schedule } from "../../src/runtime/scheduler";
import { handleLongEvent } from "../../src/runtime/work-period";
import { system } from "../support/server-values";

let now = 0;

beforeEach(() => {
  // After a pause the scheduler knows nothing of the game.
  now += 10_000;
  vi.spyOn(Date, "now").mockImplementation(() => now);
  for (let call = 0; call < 50; call++) timed(10, () => (now += 10));
});

afterEach(() => {
  setTickBudget(DEFAULT_TICK_BUDGET);
  vi.restoreAllMocks();
});

/** Steps that each take some milliseconds, and say so as their worst is usually said. */
function* steps(count: number, milliseconds: number, onStep = (): unknown => undefined): Job {
  for (let step = 0; step < count; step++) {
    yield milliseconds * 1.4;
    now += milliseconds;
    onStep();
  }
}

/** Plays ticks until no work is left, and returns how long scripts ran in each. */
function ticks(gameMs: (tick: number) => number = () => 0): number[] {
  const used: number[] = [];
  while (system.due.length > 0) {
    const start = now;
    for (const callback of system.due.splice(0)) callback();
    used.push(now - start);
    now = start + Math.max(50, now - start + gameMs(used.length));
  }
  return used;
}

test("work starts gently, and grows to four fifths of an idle tick", () => {
  void schedule(() => steps(200, 2));
  const used = ticks();
  expect([used[0] <= 21, Math.max(...used) > 36, Math.max(...used) <= 40]).toEqual([true, true, true]);
});

test("a budget caps every tick", () => {
  setTickBudget(9);
  void schedule(() => steps(50, 2));
  expect(Math.max(...ticks())).toBe(8);
});

test("a step that is longer than the budget still gets a tick, to itself", () => {
  setTickBudget(5);
  void schedule(() => steps(4, 12));
  expect(ticks().filter(Boolean)).toEqual([12, 12, 12, 12]);
});

test("work gives way within a tick or two when the game gets busy, and still ends", () => {
  void schedule(() => steps(300, 2));
  const used = ticks((tick) => (tick < 6 ? 0 : 45));
  expect([used[4] > 36, Math.max(...used.slice(7)) <= 12]).toEqual([true, true]);
});

test("two operations get equal time, whatever the size of their steps", () => {
  const spent = [0, 0];
  let atEnd: number[] | undefined;
  const noting = (which: number, milliseconds: number) => () => {
    if ((spent[which] += milliseconds) === 200) atEnd ??= [...spent];
  };
  void schedule(() => steps(200, 1, noting(0, 1)));
  void schedule(() => steps(20, 10, noting(1, 10)));
  ticks();
  expect(Math.min(...atEnd!)).toBeGreaterThan(180);
});

test("a job that waits for the next tick gets one step in each", () => {
  void schedule(function* (): Job {
    for (let tick = 0; tick < 3; tick++) yield ((now += 1), NEXT_TICK);
  });
  expect(ticks()).toEqual([1, 1, 1, 0]);
});

test("a step may go on only while its tick has room", () => {
  const answers: boolean[] = [];
  void schedule(function* (): Job {
    yield* steps(1, 10);
    answers.push(extendStep(5), extendStep(40));
  });
  ticks();
  expect(answers).toEqual([true, false]);
});

test("a cancel runs the job's clean-up and rejects, and leaves other work alone", async () => {
  let isCleanedUp = false;
  const cancelled = schedule(function* (): Job {
    try {
      yield* steps(100, 2, () => cancelled.cancel());
    } finally {
      isCleanedUp = true;
    }
  });
  const other = schedule(function* (): Job<string> {
    yield* steps(30, 2);
    return "done";
  });
  ticks();
  await expect(cancelled).rejects.toThrow(CancelledError);
  expect([isCleanedUp, await other, cancelled.cancel()]).toEqual([true, "done", false]);
});

test.each([
  ["ends", false],
  ["throws", true],
])("a long event that %s leaves work less of its tick", (_, throws) => {
  setTickBudget(20);
  void schedule(() => steps(20, 2));
  const handle = () =>
    handleLongEvent(() => {
      now += 8;
      if (throws) throw new Error("Broken");
    });
  if (throws) expect(handle).toThrow("Broken");
  else handle();
  expect(ticks().slice(0, 2)).toEqual([12, 20]);
});
