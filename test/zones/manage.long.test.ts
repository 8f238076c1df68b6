import { describe, expect, test } from "vitest";
import { openTable, type Table } from "../support/table";
import { AROUND, makeZone, PLOT } from "./plot";

const ARENA = "10 64 10 19 70 19";
const RESET = "@commandblock 0 60 0 /strata:zone reset arena";

async function withArena(): Promise<Table> {
  const table = await openTable();
  table.say("@fill snow 10 64 10 19 64 19", "@chest 12 65 12 arrow 16", "@summon armor_stand 15.5 65 15.5");
  makeZone(table, "arena", ARENA, "save");
  return table;
}

function playRound(table: Table): void {
  table.say("@fill air 13 64 13 14 64 14", "@take 12 65 12", "@summon zombie 17.5 65 17.5");
  table.say("@mode survival", "@break 11 64 11", "@mode creative");
}

test("a bad name, an unknown zone or player and a zone past a limit are refused, and nothing is saved", async () => {
  const table = await openTable();
  expect(table.say("/zone create plot")).toMatch(/select/i);
  makeZone(table, "plot", PLOT);
  const zones = () => Object.entries(table.game.properties()).filter(([id]) => id.includes("zone/"));
  const before = zones();
  const refusals = {
    'create "§ca/b"': '"a/b" cannot be a zone\'s name',
    [`create ${"a".repeat(33)}`]: "1 to 32 letters",
    "create PLOT": 'There is a zone "plot" already',
    create: "Name the zone",
    "protect nowhere": 'There is no zone "nowhere"',
    "allow plot": "Name the player",
    "allow plot Zed": 'There is no player "Zed"',
    "allow plot server": "There is no player",
    "deny plot Alex": "is not a guest",
    "reset plot": "has not been saved",
    "create my plot": "double quotes",
  };
  for (const [line, reason] of Object.entries(refusals)) expect(table.say(`/zone ${line}`), line).toContain(reason);
  expect(table.on("0 0 0 1024 0 0", "/zone create wide")).toContain("1,024 blocks across");
  expect(table.on("0 400 0 1 401 1", "/zone create sky")).toContain("no block that is in the world");
  expect(zones()).toEqual(before);
  expect(makeZone(table, "vast", "0 -64 0 1023 319 1023", "save")).toMatch(/402,653,184 blocks.*too large/s);
});

test("a damaged zone is passed over, and the zones of a newer version are left alone", async () => {
  const table = await openTable();
  makeZone(table, "plot", PLOT, "protect");
  makeZone(table, "other", ARENA);
  table.say("@as Bea member", "@console /tag Bea add strata.builder");
  Object.assign(table.game.properties(), { "strata:zone/z/other": "3:9:{", "strata:zone/names": "?" });
  table.say("@restart", "@break 1 63 1");
  expect([table.id("1 63 1"), table.say("/zone list")]).toEqual(["stone", expect.stringContaining("1 zone,")]);
  expect(table.game.logs.map(({ text }) => text).join()).toContain("A zone was passed over");
  table.game.properties()["strata:zone/z/other"] = "99:2:{}";
  expect(table.say("@restart", "/pos1")).toContain("newer Strata");
  expect(table.say("@as Alex", "/zone create other")).toContain("newer Strata");
  expect([table.say("/set dirt"), table.game.properties()["strata:zone/z/other"]]).toEqual([
    expect.stringContaining("700 blocks"),
    "99:2:{}",
  ]);
});

test("a world takes 2,000 zones, and a zone some 250 boxes", async () => {
  const table = await openTable();
  table.on(PLOT, ...Array<string>(250).fill("&/seladd"), "@idle");
  expect(table.say("/zone create plot")).toContain("Made the zone");
  expect(table.say(...Array<string>(80).fill("&/seladd"), "/zone create more")).toContain("too intricate");
  table.say("/desel", "/zone delete plot");
  makeZone(table, "p0000", PLOT);
  const properties = table.game.properties();
  const names = Array.from({ length: 2000 }, (_, index) => `p${String(index).padStart(4, "0")}`);
  for (const name of names)
    properties[`strata:zone/z/${name}`] = String(properties["strata:zone/z/p0000"]).replace("p0000", name);
  properties["strata:zone/names"] = `3:${JSON.stringify(names).length}:${JSON.stringify(names)}`;
  expect(table.say("@restart", "/zone create more")).toContain("can have 2,000 zones");
});

test("a zone takes 50 guests, and no more", async () => {
  const table = await openTable();
  makeZone(table, "plot", PLOT);
  const allow = (name: string) => table.say(`@as ${name} member`, "@as Alex", `/zone allow plot ${name}`);
  const replies = Array.from({ length: 51 }, (_, index) => allow(`P${index}`));
  expect(replies.slice(49)).toEqual([
    expect.stringContaining("may now"),
    expect.stringContaining("can have 50 guests"),
  ]);
});

test("a round zone keeps its shape across a restart, and deleting it leaves nothing", async () => {
  const table = await openTable();
  table.say("/sel sphere");
  const count = /[\d,]+ blocks/.exec(table.on("0 70 0 5 70 0", "/set glass"))![0];
  expect(table.say("/zone create dome", "/zone save dome")).toContain(`of ${count}`);
  table.say("/desel", "@restart", "/zone select dome", "/set air");
  expect(table.count("glass", AROUND)).toBe(0);
  table.say("/zone delete dome", "/clearhistory", "/desel", "/zone list");
  expect(Object.keys(table.game.properties()).filter((id) => /checkpoint\/[cnp]\/|zone\/z/.test(id))).toEqual([]);
});

describe("a reset", () => {
  test("by a player can be undone, with the mobs and the items", async () => {
    const table = await withArena();
    const state = () => [table.hash(ARENA), table.value(`@entities ${ARENA}`)];
    const saved = state();
    playRound(table);
    const played = state();
    expect(table.say("/zone reset arena")).toContain("Reset of the zone arena");
    expect(state()).toEqual(saved);
    table.say("@restart", "/undo");
    expect(state()).toEqual(played);
    table.say("/redo", "/zone reset arena");
    expect(state()).toEqual(saved);
  });

  test("by a command block adds no history, fetches a strayed entity, and answers when it is done", async () => {
    const table = await withArena();
    const { server } = table.game;
    const [saved, answers, send] = [table.hash(ARENA), [] as unknown[], server.scriptEvent.bind(server)];
    server.scriptEvent = (id, message, origin) => {
      if (id === "strata:result") answers.push({ ...JSON.parse(message), isBack: table.hash(ARENA) === saved });
      send(id, message, origin);
    };
    for (const line of [RESET, "@commandblock 0 60 0 /scriptevent strata:run round zone reset arena"]) {
      playRound(table);
      table.say("@send armor_stand 25 64 25", line);
    }
    expect(answers).toMatchObject(["reset_arena", "round"].map((id) => ({ id, ok: true, isBack: true })));
    expect([table.value(`@entities ${AROUND}`), table.say("/history")]).toEqual([
      ["minecraft:armor_stand"],
      expect.not.stringContaining("#"),
    ]);
  });

  test.each([
    ["a command block", `&${RESET}`],
    ["a player", "&/zone reset arena"],
  ])("by %s is finished after a restart at any tick", async (_, line) => {
    const [table, box] = [await openTable(), "0 64 0 39 70 39"];
    table.say(
      "/limits budget 4",
      "@fill snow 0 64 0 39 65 39",
      "@chest 12 66 12 arrow 16",
      "@summon armor_stand 15.5 66 15.5",
    );
    makeZone(table, "arena", box, "save");
    const saved = table.hash(box);
    let interrupted = 0;
    for (let ticks = 2, isCutShort = true; isCutShort; ticks += 1 + (ticks >> 2)) {
      table.say("@fill dirt 0 65 0 39 65 39", "@take 12 66 12", "@summon zombie 30.5 66 30.5", line, `@tick ${ticks}`);
      isCutShort = !table.game.isIdle;
      if (table.hash(box) !== saved) interrupted++;
      table.say("@restart");
      expect([table.hash(box), table.value(`@entities ${box}`)], `${ticks}`).toEqual([
        saved,
        ["minecraft:armor_stand"],
      ]);
    }
    expect(interrupted).toBeGreaterThan(2);
    table.say("@fill dirt 0 65 0 0 65 0", "@restart");
    expect(table.id("0 65 0")).toBe("dirt");
  });
});

test("an owner manages a zone from the menu, and sees its outline and name", async () => {
  const table = await openTable();
  const picks = (...labels: string[]) => table.say(...labels.map((label) => `@pick ${label}`));
  const open = (...labels: string[]) => (table.say("/strata"), picks("More", "Zones", ...labels));
  table.say("@as Bea member", "@as Alex");
  table.on(PLOT);
  open("New zone");
  table.say('@submit ["a/b"]', '@submit ["Plot"]');
  picks("plot", "Add a guest", "Bea", "Protect", "Save");
  expect(table.game.screen.form!.body).toContain("protected, saved, 1 guest (Bea)");
  table.say("@close", "/desel", "@break 1 63 1", "@tick 700", "@particles");
  open("Show those near me");
  table.say("@tick 10");
  expect([table.value("@actionbar"), Number(table.value("@particles")) > 0]).toEqual(["Zone plot (protected)", true]);
  open("plot", "Reset");
  expect(table.id("1 63 1")).toBe("stone");
  expect(open("plot", "Remove a guest", "Bea", "Stop protecting", "Delete", "Delete")).toMatch(
    /no longer a guest.*no longer protected.*Deleted/s,
  );
});

describe("play mode", () => {
  test("answers every player's command and tool with one line, logs nothing, and an operator ends it", async () => {
    const table = await openTable();
    table.on("0 64 0 1 64 1", "/set dirt", "/playmode on", "@pick Keep", "@restart");
    expect(table.say("@as Zed", "@tick 25", "@place 5 64 5 stone")).toBe("");
    expect(table.value("@inventory")).toEqual([]);
    for (const line of ["/rollback Alex", "/strata", "/wand", "/zone list", "/undo"])
      expect(table.say(line)).toMatch(/^This world is in play mode[^\n]*$/);
    expect(table.say("@as Bea member", "/playmode off")).toContain("play mode");
    table.say(...["/pos1 3 64 3", "/pos2 3 64 3", "/set clay"].map((line) => `@commandblock 0 60 0 ${line}`));
    expect([table.count("dirt", AROUND), table.id("3 64 3")]).toEqual([4, "clay"]);
    expect(table.say("@as Zed", "/playmode off")).toContain("Welcome");
    expect(table.say("/lookup")).not.toContain("placed");
  });

  test.each([
    [["/playmode on", "@pick Erase"]],
    [["/playmode on erase"]],
    [["/strata", "@pick More", "@pick Play mode", "@pick Turn", "@pick Erase"]],
  ])("erases the players' names from the history and the log with %j", async (lines) => {
    const table = await openTable();
    table.at("0 64 0", "/set dirt", "@as Beatrix", "@break 2 63 2");
    table.at("1 64 0", "/set dirt", "/revert 1", "@as Alex", "/revert 2");
    const names = () => JSON.stringify(table.game.properties()).match(/Alex|Beatrix/g);
    expect(names()).not.toBeNull();
    expect(table.say(...lines)).toContain("Erased the history and the log.");
    table.say("@restart");
    expect(names()).toBeNull();
  });
});
