import { describe, expect, test } from "vitest";
import { AROUND, asGuest, asOwner, makeZone, PLOT } from "./plot";

describe("a guest's edit", () => {
  test("ends at the edge of the zone, says so, and can be undone and redone", async () => {
    const table = await asGuest();
    expect(table.on("5 64 5 14 64 14", "/set glass")).toBe(
      "Fill with glass: 25 blocks changed. It ends at the edge of your zone.",
    );
    expect(table.on("1 64 1 2 64 2", "/set dirt")).toBe("Fill with dirt: 4 blocks changed.");
    table.say("/undo 2");
    expect(table.count("glass", AROUND)).toBe(0);
    table.say("/redo", "@tp 0 64 0 nether");
    table.on("5 64 5 6 64 6", "/set gold_block");
    expect([
      table.count("gold_block", AROUND),
      table.say("@tp 0 64 0 overworld"),
      table.count("glass", AROUND),
    ]).toEqual([0, "", 25]);
  });

  test("ends there too when it comes as a script event", async () => {
    const table = await asGuest();
    table.on("5 64 5 14 64 14");
    table.game.server.scriptEvent("strata:run", "job set glass", { kind: "Entity", player: table.game.player });
    table.say("@idle");
    expect(table.count("glass", AROUND)).toBe(25);
  });

  test("leaves a smaller zone inside theirs, and a hole in it", async () => {
    const table = await asGuest();
    table.say("@as Alex");
    makeZone(table, "well", "1 60 1 2 70 2");
    table.on("20 64 0 24 64 4", "/seladd");
    table.on("22 64 2 22 64 2", "/selsub", "/zone create ring", "/zone allow ring Bea", "@restart", "@as Bea");
    table.on("0 64 0 24 64 9", "/set glass");
    expect([table.count("glass", PLOT), table.count("glass", "10 64 0 24 64 9")]).toEqual([96, 24]);
    expect(table.say("/zone select ring", "/count glass")).toContain("24");
  });

  test("moves only what stays inside, and loses no item", async () => {
    const table = await asGuest();
    table.say("@chest 8 64 1 diamond 9", "@chest 2 64 3 emerald 5", "@chest 11 64 3 gold_ingot 1");
    table.say("@summon cow 8.5 64 5.5", "@summon pig 2.5 64 5.5");
    expect(table.on("0 64 0 12 64 9", "/move 3 east entities")).toContain("edge of your zone");
    expect(["8 64 1", "5 64 3", "11 64 3"].map((at) => table.items(at))).toEqual([
      ["diamond 9"],
      ["emerald 5"],
      ["gold_ingot 1"],
    ]);
    expect(["8 64 5 8 64 5", "5 64 5 5 64 5"].map((box) => table.value(`@entities ${box}`))).toEqual([
      ["minecraft:cow"],
      ["minecraft:pig"],
    ]);
    const before = table.hash(AROUND);
    expect(table.on("7 64 0 9 64 2", "/move 3 east preview", "/rotate 90", "/confirm")).toContain("outside your zone");
    expect(table.hash(AROUND)).toBe(before);
  });

  test("pastes, stacks and mirrors neither blocks nor entities beyond the edge", async () => {
    const table = await asGuest();
    table.say("@chest 7 64 1 diamond 9", "@summon cow 7.5 64 2.5", "@tp 7 64 1");
    const outside = table.hash("10 50 -16 31 90 31");
    table.on("7 64 1 7 64 2", "/stack 5 east entities", "/cut entities", "@tp 12 64 1", "/paste");
    table.say("@tp 9 64 5", "/symmetry x");
    table.on("5 65 5 6 65 5", "/set dirt");
    expect([table.hash("10 50 -16 31 90 31"), table.value("@entities 10 60 0 31 70 9")]).toEqual([outside, []]);
    expect([table.count("chest", PLOT), table.count("dirt", PLOT)]).toEqual([2, 2]);
  });

  test("leaves the blocks that hold up a torch or sand outside", async () => {
    const table = await asGuest();
    table.say("@fill stone 9 64 0 9 66 9", "@fill torch[torch_facing_direction=west] 10 65 4 10 65 4");
    table.say("@fill stone 0 80 0 9 80 9", "@fill sand 3 81 3 3 83 3");
    table.on("0 64 0 9 80 9", "/set air");
    expect(["9 65 4", "10 65 4", "3 80 3", "3 83 3"].map((at) => table.id(at))).toEqual([
      "stone",
      "torch",
      "stone",
      "sand",
    ]);
    expect([table.count("stone", "0 64 0 9 80 9"), table.game.drops]).toEqual([2, []]);
  });

  test("is rolled back if its sand would fall out of the zone", async () => {
    const table = await asGuest();
    table.say("@fill air 4 55 4 4 63 4");
    const before = table.hash(AROUND);
    expect(table.on("3 64 3 5 64 5", "/set sand")).toContain("4 55 4, which is outside your zone");
    expect(table.hash(AROUND)).toBe(before);
  });

  test("is undone without dropping sand out of the zone", async () => {
    const table = await asGuest();
    table.say("@fill sand 4 60 4 4 60 4");
    table.at("4 60 4", "/set glass", "@fill air 4 55 4 4 59 4", "/undo");
    expect(table.count("air", "4 55 4 4 59 4")).toBe(5);
  });

  test("makes no operators' block, by pattern, copy, blueprint or redo", async () => {
    const table = await asGuest();
    asOwner(table, "/tag Bea add strata.builder");
    table.say("@fill command_block 1 64 1 1 64 1");
    table.on("1 64 1 2 64 2", "/copy", "/blueprint save mine");
    table.at("5 70 5", "/set barrier", "/undo");
    asOwner(table, "/tag Bea remove strata.builder");
    const before = table.hash(AROUND);
    for (const line of [
      "/redo",
      '/set "dirt,light_block_3"',
      "/blueprint place mine 4 64 4",
      "/stack 1 up",
      "/set jigsaw",
    ])
      expect(table.on("1 64 1 4 64 4", line), line).toContain("operators' block");
    expect(table.hash(AROUND)).toBe(before);
  });

  test("places their own blueprints, and nobody else's and no structure", async () => {
    const table = await asGuest();
    table.say("@as Alex", "@chest 20 64 0 diamond 9");
    table.at("20 64 0", "/copy", "/blueprint save vault", "/blueprint export vault", "@as Bea");
    for (const line of ["place vault 1 64 1", "load vault", 'place "mystructure:vault" 1 64 1', "export vault"])
      expect(table.say(`/blueprint ${line}`), line).toContain("A guest cannot");
    expect(table.on(PLOT, "/scatter vault")).toContain("A guest cannot");
    expect(table.at("1 63 1", "/copy", "/blueprint save mine", "/blueprint place mine 1 70 1")).toContain(
      "1 block changed",
    );
    expect(table.count("chest", PLOT)).toBe(0);
  });
});

describe("a guest", () => {
  test("copies, counts and masks nothing outside", async () => {
    const table = await asGuest();
    table.say("@chest 10 64 1 diamond 9", "@fill diamond_ore 0 59 0 9 59 9", "@summon cow 11.5 64 1.5", "@tp 8 64 1");
    expect(table.on("8 64 1 11 64 1", "/copy entities")).toMatch(/inside your zone.*Copied 2 blocks/s);
    table.say("@tp 1 64 5", "/paste", "/stack 1 west");
    expect([table.count("chest", PLOT), table.value(`@entities ${PLOT}`)]).toEqual([0, []]);
    expect(table.on("0 50 0 9 62 9", "/distr")).not.toContain("diamond");
    expect(table.say("/count diamond_ore")).toMatch(/\b0 /);
    table.say('/replace ">diamond_ore" gold_block', '/replace "~diamond_ore" gold_block');
    expect(table.count("gold_block", AROUND)).toBe(0);
  });

  test("raises ground without bringing up what lies under the zone", async () => {
    const table = await asGuest();
    table.say("@fill air 0 61 0 9 63 9", "@fill granite 0 59 0 9 59 9");
    table.on("0 55 0 9 70 9", "/flatten 66 0");
    expect([table.count("granite", PLOT), table.count("stone", PLOT)]).toEqual([0, 700]);
  });

  test("learns nothing from the history or the log about outside", async () => {
    const table = await asGuest();
    table.say("@as Alex", "@place 20 64 0 gold_block", "@place 2 64 2 dirt");
    table.at("21 64 0", "/set diamond_block", "@as Bea");
    expect(table.say("/inspect 20 64 0")).toContain("outside your zone");
    expect(table.say("/inspect 2 64 2")).toContain("Alex");
    expect(table.say("/lookup")).toMatch(/Alex placed 1 block/);
    expect(table.say("/history", "/history Alex")).not.toContain("diamond");
    table.say("/strata", "@pick History");
    expect(table.game.screen.form!.buttons.join()).not.toContain("diamond");
  });

  test("travels only to places in the zone", async () => {
    const table = await asGuest();
    table.say("@tp 5 64 5", "@aim 12 63 5");
    for (const line of ["/jumpto", "/up 30"]) expect(table.say(line)).toContain("outside your zone");
    table.say("@aim 7 63 5", "/jumpto", "/up 4");
    expect(table.value("@where")).toMatchObject({ x: 7.5, y: 68 });
  });

  test("gets the wand, and may not manage zones", async () => {
    const table = await asGuest();
    expect(JSON.stringify(table.value("@inventory"))).toContain("strata:wand");
    for (const line of ["create mine", "delete plot", "allow plot Bea", "protect plot", "save plot", "reset plot"])
      expect(table.say(`/zone ${line}`)).toContain("Only an operator");
    expect(table.say("/zone list")).toContain("plot: 10×21×10 from 0 60 0 in the Overworld, 1 guest (Bea)");
  });
});

describe("a right that is lost", () => {
  test.each([
    ["a pinned preview", ["/set dirt", "/move 1 up preview"], "/confirm"],
    ["an open form", ["/strata", "@pick Fill"], '@submit ["dirt"]'],
    ["an edit that waits for its confirmation", ["@console /limits confirm 2", "/set dirt"], "/confirm"],
    ["a clipboard", ["@chest 1 64 1 diamond 9", "@tp 1 64 1", "/copy", "@tp 21 64 1"], "/paste"],
    ["an undo", ["/set dirt"], "/undo"],
    ["a redo", ["/set dirt", "/undo"], "/redo"],
    ["a restore", ["/set dirt", "/undo"], "/restore 1"],
    ["a rollback", ["/set dirt"], "/rollback Bea"],
    ["a brush", ["/brush sphere dirt 2"], "@use 4 63 4"],
  ])("stops %s, although the guest has another zone", async (_, prepare, act) => {
    const table = await asGuest();
    table.say("@as Alex");
    makeZone(table, "other", "20 60 0 29 80 9", "allow Bea");
    table.say("@as Bea");
    table.on("1 64 1 2 64 2", ...prepare);
    const before = table.hash(AROUND);
    asOwner(table, "/zone deny plot Bea");
    expect(table.say(act)).not.toBe("");
    expect(table.hash(AROUND)).toBe(before);
  });

  test("rolls back an edit that is being written", async () => {
    const table = await asGuest();
    const box = "-40 64 20 40 110 70";
    table.say("@as Alex", "/limits budget 2");
    makeZone(table, "field", box, "allow Bea");
    table.say("@as Bea");
    table.on(box, "&/set dirt");
    while (table.count("dirt", "-40 64 20 40 64 70") === 0) table.game.tick();
    table.say("@as Alex", "/zone deny field Bea", "@as Bea");
    expect([table.count("dirt", box), table.game.logs]).toEqual([0, []]);
  });
});
