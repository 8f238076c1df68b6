import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Installation } from "./installation";

const PATIENCE = { timeout: 60_000, interval: 20 };

/** However a test's run ends, the user's folder must be as it was, and nothing may be left. */
function install(...behaviour: ConstructorParameters<typeof Installation>) {
  const server = new Installation(...behaviour);
  const before = server.fingerprint();
  onTestFinished(() => {
    expect(server.fingerprint()).toEqual(before);
    expect(server.leftovers()).toEqual([]);
  });
  return server;
}

// The stand-in is started by a shell script.
describe.skipIf(process.platform !== "linux")("npm run verify", () => {
  test("passes a sound server, on a world and ports of its own, and reports its prices", async () => {
    const server = install({ chargeFactor: 2, portsTaken: 1 });
    const { status, output } = await server.verify();
    expect(output).toContain("PASSED: all 14 checks on Bedrock Dedicated Server 1.26.51.1.");
    expect(status).toBe(0);
    expect(output).toContain("ok     /set air, restart, redo, undo");
    for (const text of [output, server.report()]) {
      const rows = [...text.matchAll(/^\| (\S.*?) +\| +([\d.]+) \| +([\d.]+) \| +([\d.]+) \|$/gm)];
      const prices = new Map(rows.map(([, name, ...figures]) => [name, figures.map(Number)]));
      expect(prices.size).toBe(14);
      expect(prices.get("fill/cell")).toEqual([expect.closeTo(1, 0.5), 0.5, expect.closeTo(2, 0)]);
      expect(prices.get("filter/name")![1]).toBe(1.25);
    }
    expect(server.report()).toMatch(/\*\*PASSED[^]*- Server: 1\.26\.51\.1[^]*Tracked transaction: chest ok/);
    expect(server.report()).not.toContain(server.temporary);

    const [refused, first, second] = server.starts();
    expect([refused.folder, second.folder]).toEqual([first.folder, first.folder]);
    expect(first.folder).not.toBe(server.folder);
    expect(first.files).not.toContain("backups");
    expect(first.settings).toMatchObject({
      "level-name": "throwaway",
      "max-threads": "3",
      "allow-player-joining": "false",
    });
  });

  test("passes the oldest game with the faults that Strata works around, and notes them", async () => {
    const quirks = {
      fillUpdatesEachCell: true,
      filtersMatchFamilies: true,
      filteredFillsWrong: true,
      areasSurviveRestart: true,
    };
    const { status, output } = await install({ game: "oldest", quirks, faults: ["returnedListsThrow"] }).verify();
    expect(output).toMatch(
      /note {3}Self-test\n +14\..*\n +18\..*\n +20\..*\n +21\.[^]*PASSED.*1\.26\.10\.4.*works around/,
    );
    expect(status).toBe(0);
  });

  test("fails if a round trip does, and names the cell and the item", async () => {
    const server = install({ corrupts: ["Heirloom", "Trinket"] });
    const { status, output } = await server.verify();
    expect(output).toContain("ok     /set glass, undo, redo");
    for (const text of [output, server.report()]) {
      expect(text).toMatch(
        /FAILED \/set glass, restart, undo\n +After \/undo: 516 127 509 should be .*Heirloom.* but is .*Trinket/,
      );
      expect(text).toMatch(/FAILED: 6 of 14 checks failed/);
    }
    expect(status).toBe(1);
  });

  test("fails on a game that breaks what Strata relies on", async () => {
    const { status, output } = await install({ faults: ["capturesLoseData"] }).verify();
    expect(output).toMatch(
      /FAILED Self-test\n[^]*25\. A captured chest: FAULTY[^]*\/set glass was refused: .*Strata will not edit[^]*checks failed/,
    );
    expect(status).toBe(1);
  });

  test.each([
    [{ hangsAt: "start" }, "3", "The server hung while starting: no answer came in 3 s."],
    [{ diesAt: "selftest" }, "60", "The server died of SIGKILL while running /selftest"],
    [{ portsTaken: 3 }, "60", "It could not open its ports in 3 tries."],
    [{ version: "1.21.130.4" }, "60", "This server is version 1.21.130.4, and Strata needs 1.26.10 or later."],
  ])("says what became of the server %j", async (behaviour, seconds, message) => {
    const server = install(behaviour);
    const { status, output } = await server.verify("--timeout", seconds);
    for (const text of [output, server.report()]) expect(text).toContain(message);
    expect(output).not.toMatch(/^\s+at /m);
    expect(server.report()).not.toContain(server.temporary);
    expect(status).toBe(1);
  });

  test("blames a folder that is not whole when its server ends", async () => {
    const server = new Installation({ diesAt: "start" });
    rmSync(join(server.folder, "definitions"), { recursive: true });
    expect((await server.verify()).output).toContain("died of SIGKILL while starting. Its folder lacks definitions");
  });

  test.each(["SIGINT", "SIGKILL"] as const)("leaves nothing after %s, even of a server that hangs", async (signal) => {
    const server = install({ hangsAt: "start" });
    const run = server.launch(server.folder);
    await vi.waitFor(() => expect(server.starts()).toHaveLength(1), PATIENCE);
    expect(server.leftovers()).toHaveLength(2);
    run.signal(signal);
    const { status, output } = await run.ended;
    expect(status).not.toBe(0);
    expect(output).not.toContain("PASSED");
  });

  test("stops at Ctrl-C in the middle of the edits, and says so", async () => {
    const server = install();
    const run = server.launch(server.folder);
    await vi.waitFor(() => expect(run.output()).toContain("/set glass"), PATIENCE);
    run.signal("SIGINT");
    const { status, output } = await run.ended;
    expect(output).toContain("Interrupted.");
    expect(status).not.toBe(0);
  });

  test("refuses bad arguments before it starts anything", async () => {
    const server = install();
    const notes = join(server.temporary, "notes.md");
    writeFileSync(notes, "mine");
    const cases = [
      [[], "Usage:"],
      [[join(server.folder, "worlds", "Home")], "is a world, not a server"],
      [[server.folder, "--timeout", "soon"], "--timeout takes"],
      [[server.folder, "--report", notes], "it holds something else"],
    ] as const;
    for (const [args, message] of cases) {
      expect(await server.launch(...args).ended).toEqual({ status: 1, output: expect.stringContaining(message) });
    }
    expect([server.starts(), readFileSync(notes, "utf8")]).toEqual([[], "mine"]);
  });
});
