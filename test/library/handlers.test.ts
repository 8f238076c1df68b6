import { describe, expect, test } from "vitest";
import type { Scope } from "./guest";
import { open } from "./harness";

test("a typed handle joins a run, the newest pending transaction, or the one that it is given", async () => {
  const { run } = await open();
  const undone = run(async ({ m, strata }) => {
    const seen: unknown[] = [];
    const handle = strata.registerUserDefinedTransactionHandler<number>(m, (n) => seen.push(n), String);
    const [first, second] = ["a", "b"].map((name) => m.createPendingTransaction(name));
    await m.run("run", () => handle.addUserDefinedOperation(1, "x"));
    handle.addUserDefinedOperation(2, "x", first);
    handle.addUserDefinedOperation(3, "x");
    first.submit();
    second.submit();
    while (m.undoSize() > 0) seen.push((await m.undoAsync()).edits[0].name);
    return seen;
  });
  expect(undone).toEqual([3, "b", 2, "a", 1, "run"]);
});

/** Registers a handler of the Editor's newer kind, and makes a transaction with it if asked to. */
function register({ strata, d, kept, v, box, id }: Scope, submits: boolean) {
  const manager = (kept.manager = new strata.TransactionManager(d, { namespace: "t" }));
  const handler = manager.registerTransactionHandler(({ isUndo, state, error }) =>
    kept.seen.push(`${isUndo ? "undo" : "redo"} ${state} ${error?.message ?? id(2, 64, 2)}`),
  );
  const text = handler.addUserDefinedOperationHandler((data) => {
    if (kept.seen[0] === "fail") throw new Error("no");
    kept.seen.push(data);
  });
  const volumes = handler.addVolumeListOperationHandler((list) =>
    kept.seen.push(list.map((each) => [each.getCapacity(), each.origin?.x])),
  );
  kept.restricted = () => (handler.unregister(), kept.seen.push(handler.isValid()));
  if (!submits) return;
  const pending = manager.createPendingTransaction("x");
  const volume = new strata.RelativeVolumeListBlockVolume(v(7, 0, 0));
  volume.add(box(0, 0, 0, 19, 0, 1));
  pending.setBlock(v(2, 64, 2), "glass");
  pending.addUserDefinedOperation(text, "old", "new", "rename");
  pending.addVolumeListOperation(volumes, [], [volume]);
  volume.clear();
  pending.submit(handler);
}

describe("a TransactionHandler", () => {
  test("hears of each undo and redo and gets each side's data, also after a restart", async () => {
    const { game, run } = await open();
    run(register, true);
    expect(run(({ m, kept }) => (m.undo(), kept.seen))).toEqual(["undo Started glass", [], "old", "undo Ended air"]);
    game.restart();
    run(register, false);
    expect(run(({ m, kept }) => (m.redo(), kept.seen))).toEqual([
      "redo Started air",
      "new",
      [[40, 7]],
      "redo Ended glass",
    ]);
  });

  test("is told why an undo failed", async () => {
    const { run } = await open();
    run(register, true);
    const seen = run(({ m, kept, thrown }) => [(kept.seen.push("fail"), thrown(() => m.undo())), kept.seen.at(-1)]);
    expect(seen).toEqual(["ReplayError: no", "undo Ended no"]);
  });

  test("hears nothing once unregistered, and the blocks are still undone", async () => {
    const { run, count } = await open();
    run(register, true);
    expect([run(({ m, kept }) => (kept.restricted(), m.undo(), kept.seen)), count("glass")]).toEqual([[false], 0]);
  });
});
