import { describe, expect, test } from "vitest";
import { ensurePack } from "../../tools/pack";
import { writeProbe } from "../engine/tests/harness";
import { openTable, type Table } from "../support/table";

const SECTION = "0 64 0 15 79 15";
const AROUND = "-4 60 -4 19 83 19";

/** Fills a section with stone and dirt, too mixed to be named as a few boxes. */
function mix(table: Table): void {
  // Until the device has been timed, sections are read in slabs.
  table.on("32 64 0 63 79 31", "/set glass");
  table.on(SECTION, '/set "70%stone,30%dirt"', "@fill stone 8 70 8 9 70 8", "/clearhistory");
}

describe("cells that the game has listed before", () => {
  test("are looked at again by an undo, which keeps for the redo what has come there unseen", async () => {
    const table = await openTable();
    mix(table);
    const original = table.hash(AROUND);
    table.say("/replace stone clay", "@fill glass 8 70 8 8 70 8");
    const edited = table.hash(AROUND);
    table.say("/undo");
    expect(table.hash(AROUND)).toBe(original);
    table.say("/redo");
    expect(table.hash(AROUND)).toBe(edited);
  });

  test("are not taken for the same cells of another section", async () => {
    const table = await openTable();
    table.say("@tp 8 72 8", "/hsphere clay 6", "@tp 24 72 8", "/hsphere clay 6");
    expect(table.hash("16 64 0 31 79 15")).toBe(table.hash(SECTION));
    table.say("/undo");
    expect([table.count("air", "16 64 0 31 79 15"), table.id("8 78 8")]).toEqual([4096, "clay"]);
  });

  test("are not taken for the same cells of the section above", async () => {
    const table = await openTable();
    table.say("@tp 8 72 8", "/hsphere clay 6", "@tp 8 88 8", "/hsphere clay 6");
    expect(table.hash("0 80 0 15 95 15")).toBe(table.hash(SECTION));
    table.say("/undo");
    expect([table.count("air", "0 80 0 15 95 15"), table.id("8 78 8")]).toEqual([4096, "clay"]);
  });

  test("are not named again", async () => {
    const table = await openTable();
    mix(table);
    table.game.calls.clear();
    table.say("/replace stone clay", "/undo");
    const made = ["BlockVolume", "ListBlockVolume"].map((name) => table.game.calls.get(`${name}.constructor`) ?? 0);
    expect([made[0] > 0 && made[0] < 20, made[1]]).toEqual([true, 0]);
  });
});

test("sand that hung is looked for in a snapshot from before a restart, and falls as part of the undo", async () => {
  const table = await openTable();
  table.say("@fill dirt 3 68 3 5 71 5", "@fill air 4 64 4 4 69 4", "@fill sand 4 70 4 4 70 4", "@sign 3 72 3 Hi");
  table.on("3 68 3 5 72 5", "/set air", "@restart");
  expect(table.say("/undo")).toMatch(/1 block fell/);
  expect(table.id("4 64 4")).toBe("sand");
  table.say("/redo");
  expect(table.count("sand", AROUND)).toBe(0);
});

describe("a block of unknown rules", () => {
  async function withPosts() {
    const conditions = [{ allowed_faces: ["up"], block_filter: ["minecraft:dirt", "t:post"] }];
    const block = {
      description: { identifier: "t:post" },
      components: { "minecraft:placement_filter": { conditions } },
    };
    const pack = writeProbe("", { "blocks/post.json": JSON.stringify({ "minecraft:block": block }) });
    const table = await openTable({ packs: [await ensurePack(), pack], quirks: { breaksLater: true } });
    table.game.blocks().keepLoaded({ x: -16, y: 0, z: -16 }, { x: 112, y: 0, z: 48 });
    table.say("@fill dirt 0 64 0 95 79 31");
    return table;
  }

  test.each([
    ["first", 1],
    ["last", 94],
  ])("comes back with those on it, if it broke beside the %s write of a long edit", async (_, x) => {
    const table = await withPosts();
    const z = x === 1 ? 1 : 30;
    table.say(`@fill t:post ${x} 80 ${z} ${x} 99 ${z}`);
    const original = table.hash("0 64 0 95 100 31");
    table.on("0 64 0 95 79 31", "/limits budget 3", "/set clay");
    expect(table.count("t:post", "0 80 0 95 100 31")).toBe(0);
    table.say("/undo");
    expect(table.hash("0 64 0 95 100 31")).toBe(original);
  });

  test("comes back with those on it, if it had yet to break when a short edit made its last write", async () => {
    const table = await withPosts();
    table.warmUp();
    table.say("@fill t:post 4 80 4 4 83 4");
    table.at("4 79 4", "/set clay");
    expect(table.count("t:post", "4 80 4 4 83 4")).toBe(0);
    table.say("/undo");
    expect(table.count("t:post", "4 80 4 4 83 4")).toBe(4);
  });
});

describe("a rail", () => {
  const structuresFor = async (direction: number) => {
    const table = await openTable();
    table.warmUp();
    table.say("@fill stone 4 64 4 4 64 4");
    table.game.blocks().set({ x: 3, y: 64, z: 4 }, `rail[rail_direction=${direction}]`);
    table.game.calls.clear();
    table.at("4 64 4", "/set dirt");
    return table.game.calls.get("StructureManager.createFromWorld") ?? 0;
  };

  test("is watched when the block beside it changes only if it slopes", async () => {
    expect([await structuresFor(1), await structuresFor(2)]).toEqual([0, 1]);
  });
});
