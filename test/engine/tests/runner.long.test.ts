import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { ScenarioError } from "../index";
import { packageFile } from "../paths";
import { DIRECTIVES } from "../play/lines";
import { scenarioLines } from "../play/scenario";
import { probe, scratch, writeProbe } from "./harness";

/** Runs the command-line runner as npm would from the scratch folder. */
function play(scenario: string, ...flags: string[]) {
  writeFileSync(path.join(scratch, "scenario.txt"), scenario);
  const main = path.join(__dirname, "../play/main.ts");
  const args = [packageFile("tsx/dist/cli.mjs"), main, "--json", "--pack", writeProbe(), ...flags, "scenario.txt"];
  const env = { ...process.env, INIT_CWD: scratch };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  return {
    status,
    stderr,
    lines: stdout
      .split("\n")
      .filter(Boolean)
      .map((line): unknown => JSON.parse(line)),
  };
}

describe("the runner", () => {
  it("/tp takes a player to the middle of a block, and has no other form", async () => {
    const { game } = await probe();
    expect(game.play("/tp 3 70 -2\n/tp ~1 ~ ~\n@where")[2].value).toMatchObject({ x: 4.5, y: 70, z: -1.5 });
    expect(() => game.run("/tp @s Bea")).toThrow(/only a player's/);
  });

  it("prints one object for each line run, and exits with 0 where a command is refused", () => {
    const say = `/scriptevent test:run alex.sendMessage("hi")`;
    const { status, lines } = play(
      `# note\n\n${say}\n@block 0 63 0\n/nope\n@render out/a.png 0 62 0 3 64 3`,
      "--quirks",
      "2",
    );
    expect(lines).toEqual([
      { line: say, chat: ["hi"], value: null },
      { line: "@block 0 63 0", chat: [], value: { id: "minecraft:stone", states: {}, waterlogged: false } },
      { line: "/nope", chat: [expect.stringContaining("Unknown command")], value: null },
      { line: "@render out/a.png 0 62 0 3 64 3", chat: [], value: null },
    ]);
    expect(status).toBe(0);
    const { data, width, height } = PNG.sync.read(readFileSync(path.join(scratch, "out/a.png")));
    expect([data[3], data[((height >> 1) * width + (width >> 1)) * 4 + 3]]).toEqual([0, 255]);
  });

  it("takes the game's version and its own work in a tick", () => {
    const scenario =
      "/scriptevent test:run alex.sendMessage(typeof d.cloneBlocks)\n@tp 1.5 70 -2 nether\n@where\n@cost\n@tick 2\n@cost";
    const { lines } = play(scenario, "--game", "oldest", "--busy", "80");
    expect([lines[0], lines[2], lines[5]]).toMatchObject([
      { chat: ["undefined"] },
      { value: { x: 1.5, y: 70, z: -2, dimension: "nether" } },
      { value: { waitMs: 160 } },
    ]);
  });

  it.each([
    ["--game", "latest"],
    ["--busy", "lots"],
  ])("refuses %s %s", (flag, value) => {
    expect(play("@drops", flag, value)).toMatchObject({ status: 1, stderr: expect.stringContaining(`${flag} takes`) });
  });

  it.each([
    ["@tick many", /Line 2 .*not a number/],
    ["/scriptevent test:run null.x", /Line 2 .*Uncaught.*TypeError/],
    ["/scriptevent test:run for(;;);", /Line 2 .*watchdog/],
  ])("stops with status 1 at %s", (line, message) => {
    const { status, stderr, lines } = play(`@drops\n${line}\n@cost`);
    expect(status).toBe(1);
    expect(stderr).toMatch(message);
    expect(lines).not.toContainEqual(expect.objectContaining({ line: "@cost" }));
  });
});

describe("scenarios", () => {
  it("read the same in any encoding and with any line ends", () => {
    const clean = scenarioLines("@sign 0 64 0 né\n\n@drops\n");
    const messy = "@sign 0 64 0 né  \r\n\t\r@drops\r\n";
    for (const text of [messy, `\uFEFF${messy}`]) {
      for (const bytes of [Buffer.from(text), Buffer.from(text, "utf16le"), Buffer.from(text, "utf16le").swap16()]) {
        expect(scenarioLines(bytes)).toEqual(clean);
      }
    }
  });

  it.each([
    "hello",
    "@nope",
    "@tp 1 2",
    "@tp 1 2 3 moon",
    "@drops 1",
    "@place 0 64 0 nope",
    "@place 900 64 0 dirt",
    "@count stoen 0 0 0 1 1 1",
    "@pick a",
    "@load gone.mcstructure 0 0 0",
    "@hold nope",
    "@fail 1 nope",
    "@slot 9",
    "@answer 1",
    "/gamemode 1",
  ])("refuse %s", async (line) => {
    const { game } = await probe();
    expect(() => game.run(line)).toThrow(ScenarioError);
  });

  it("run ticks after a command, unless it starts with &", async () => {
    const { game } = await probe();
    const line = `/scriptevent test:run system.runTimeout(() => alex.sendMessage("late"), 30)`;
    expect([game.run(line).chat, game.run(`&${line}`).chat, game.run("@tick 31").chat]).toEqual([
      ["late"],
      [],
      ["late"],
    ]);
  });

  it("start with stone up to y = 63 in every dimension", async () => {
    const { game, value } = await probe();
    for (const dimension of ["overworld", "nether", "the_end"]) {
      game.run(`@tp 0 64 0 ${dimension}`);
      expect(value("@count stone 5000 0 0 5000 127 0")).toBe(64);
    }
  });

  it("hash states, water and data, but not the position", async () => {
    const { game, value } = await probe();
    game.play("@chest 0 64 0 apple 1\n@chest 1 64 0 apple 2\n@fill chest 2 64 0 3 64 0\n@chest 5 64 0 apple 1");
    game.blocks().set({ x: 3, y: 64, z: 0 }, "chest", { waterlogged: true });
    game.blocks().set({ x: 4, y: 64, z: 0 }, "chest[minecraft:cardinal_direction=east]");
    const hashes = [0, 1, 2, 3, 4, 5].map((x) => value(`@hash ${x} 64 0 ${x} 64 0`));
    expect([new Set(hashes).size, hashes[5]]).toEqual([5, hashes[0]]);
    game.run("@take 0 64 0");
    expect(value("@hash 0 64 0 0 64 0")).toBe(hashes[2]);
  });

  it("check the previous line with @expect", async () => {
    const { game } = await probe();
    game.play("@block 0 0 0\n@expect stone\n@expect waterlogged\n@count stone 0 0 0 9 0 0\n@expect 10");
    expect(() => game.play("@expect 0")).toThrow(/Line 1 .*gave: 10/);
  });

  it("have every kind of line in the documentation", () => {
    const page = readFileSync(path.join(__dirname, "../../../docs/engine.md"), "utf8");
    expect([...DIRECTIVES.keys()].filter((name) => !page.includes(`\`${name}`))).toEqual([]);
  });
});

it("refuses a scenario in a legacy code page, and names the line", () => {
  expect(() => scenarioLines(Buffer.from("@idle\r\n@sign 0 64 0 Café", "latin1"))).toThrow(/Line 2.*UTF-8/);
});
