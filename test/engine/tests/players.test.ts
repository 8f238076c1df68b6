import { describe, expect, it } from "vitest";
import { probe, writeProbe } from "./harness";

const COMMANDS = `system.beforeEvents.startup.subscribe(({ customCommandRegistry: registry }) => {
  const echo = (origin, ...args) => ({ status: 0, message: JSON.stringify(args.map((a) => a.id ?? a[0]?.name ?? a)) });
  const add = (name, types = [], permissionLevel = 0, handler = echo) => registry.registerCommand({ name, description: "",
    permissionLevel, optionalParameters: types.map((type) => ({ name: "t:mode", type })) }, handler);
  registry.registerEnum("t:mode", ["all", "none"]);
  add("t:text", ["String"]); add("t:at", ["Location"]); add("t:fill"); add("t:admin", [], 2);
  add("t:many", ["Integer", "Float", "Boolean", "Enum", "BlockType", "ItemType", "PlayerSelector"]);
  add("t:who", [], 1, (o) => ({ status: 0, message: [o.sourceType, o.sourceBlock?.y, thrown(() => world.structureManager.get("a:b"))].join() }));
  add("t:form", [], 0, (o) => void system.run(() => new ui.ActionFormData().show(o.sourceEntity).then((r) => seen.push(r.cancelationReason))));
  seen.push(...[() => add("t:nine", Array(9).fill("Integer")), () => add("bare"), () => add("u:other"), () => add("t:at")].map(thrown));
});`;

const WAND = JSON.stringify({
  "minecraft:item": {
    description: { identifier: "t:wand" },
    components: { "minecraft:max_stack_size": 1, "minecraft:can_destroy_in_creative": false },
  },
});

describe("commands", () => {
  const start = () => probe({ packs: [writeProbe(COMMANDS)] });

  it("need one namespace, a free name and at most 8 parameters", async () => {
    expect((await start()).js("seen")).toEqual([
      "ParameterLimit",
      "NoNamespace",
      "NamespaceMismatch",
      "AlreadyRegistered",
    ]);
  });

  it.each([
    ["/text minecraft:stone", `["minecraft:stone"]`],
    [`/t:text "50%stone,dirt[\\"a\\"=1]"`, JSON.stringify([`50%stone,dirt["a"=1]`])],
    ["/text", "[]"],
    ["/at ~ ~-1 2.5", `[{"x":0,"y":63,"z":2.5}]`],
    ["/many -3 0.5 true none dirt apple @s", `[-3,0.5,true,"none","minecraft:dirt","minecraft:apple","Alex"]`],
    ["@commandblock 0 9 0 /who", "Block,9,ReferenceError"],
    ["@console /who", "Server,,ReferenceError"],
  ])("parse %s", async (line, answer) => {
    expect((await start()).game.run(line).chat).toEqual([answer]);
  });

  it.each([
    "/text 50%stone",
    "/text a,b",
    "/text a[b=1]",
    "/text #a",
    "/text a b",
    "/at 1 2",
    "/many 1.5",
    "/many 1 1 true some",
  ])("refuse %s", async (line) => expect((await start()).game.run(line).chat[0]).toMatch(/^Syntax error/));

  it.each([
    [true, /^\["-2.5"\]$/],
    [false, /^Syntax error/],
  ])("take a bare number as a string: %s", async (numberPassesAsString, answer) => {
    const { game } = await probe({ packs: [writeProbe(COMMANDS)], quirks: { numberPassesAsString } });
    expect(game.run("/text -2.5").chat[0]).toMatch(answer);
  });

  it("get no alias that vanilla holds, and never parse with two slashes", async () => {
    const { game } = await start();
    expect(game.logs).toMatchObject([{ level: "warn", text: expect.stringContaining("/t:fill") }]);
    expect(game.run("/t:fill").chat).toEqual(["[]"]);
    expect(game.run("//text").chat[0]).toMatch(/^Unknown command/);
  });

  it("check the sender's permission level", async () => {
    const { game } = await start();
    const lines = "/admin\n@commandblock 0 0 0 /admin\n@as Bea member\n/who\n/tag @s add a\n/text";
    const refused = game.play(lines).map(({ chat }) => chat.join().startsWith("Unknown command"));
    expect(refused).toEqual([false, true, false, true, true, false]);
  });

  it("leave the chat open, so that a form shown at once is busy", async () => {
    const { game, js } = await start();
    game.run("/form");
    expect(js("seen.at(-1)")).toBe("UserBusy");
  });
});

describe("forms", () => {
  it("are answered by label", async () => {
    const { game, js } = await probe();
    for (const label of ["undo", "Undo all", "LAST"]) {
      js(`new ui.ActionFormData().label("x").button("Undo all\\nedits").button("§lUndo").button("The last one")
        .show(alex).then((r) => seen.push(r.selection))`);
      game.run(`@pick ${label}`);
    }
    expect(js("seen")).toEqual([1, 0, 2]);
  });

  it.each([true, false])("give labels a slot in the values: %s", async (labelsTakeSlots) => {
    const { game, js } = await probe({ quirks: { labelsTakeSlots } });
    js(`new ui.ModalFormData().label("x").dropdown("Shape", ["box", "ball"]).slider("Size", 1, 9, { defaultValue: 4 })
      .show(alex).then((r) => seen.push(...r.formValues))`);
    expect(() => game.run("@submit [0, 10]")).toThrow(/Size/);
    game.run(`@submit { "shape": "ball" }`);
    expect(js("seen")).toEqual(labelsTakeSlots ? [null, 1, 4] : [1, 4]);
  });

  it("are cancelled by closing, and rejected by leaving", async () => {
    const { game, js } = await probe();
    const show = `new ui.MessageFormData().show(alex).then((r) => seen.push(r.cancelationReason),
      (e) => seen.push(e instanceof ui.FormRejectError, e.reason, alex.isValid, thrown(() => alex.name)))`;
    js(show);
    game.run("@close");
    js(show);
    game.run("@leave");
    expect(js("seen")).toEqual(["UserClosed", true, "PlayerQuit", false, "Error"]);
  });
});

describe("items", () => {
  const start = () => probe({ packs: [writeProbe("", { "items/wand.json": WAND })] });

  it("are copies, and take properties only if they do not stack", async () => {
    const { game, js } = await start();
    expect(js(`thrown(() => new ItemStack("apple").setDynamicProperty("a", 1))`)).toBe("UnsupportedFunctionalityError");
    js(`const wand = new ItemStack("t:wand"); wand.setDynamicProperty("a", 1);
      alex.getComponent("inventory").container.setItem(20, wand); wand.setDynamicProperty("a", 2)`);
    game.play("@restart\n@hold t:wand");
    expect(js(`alex.getComponent("equippable").getEquipment("Mainhand").getDynamicProperty("a")`)).toBe(1);
  });

  it("raise several events for one click", async () => {
    const { game, js, id } = await start();
    js(`for (const name of ["playerInteractWithBlock", "itemUse", "playerBreakBlock"]) world.beforeEvents[name].subscribe(() => seen.push(name));
      world.afterEvents.entityHitBlock.subscribe((e) => seen.push(e.blockFace))`);
    game.play("@hold t:wand\n@use 0 63 0\n@hit 0 63 0");
    expect(js("seen")).toEqual([
      "playerInteractWithBlock",
      "playerInteractWithBlock",
      "itemUse",
      "playerBreakBlock",
      "Up",
    ]);
    expect(id(0, 63, 0)).toBe("stone");
  });

  it("break a block unless a pack cancels it", async () => {
    const { game, js, id } = await start();
    js(`kept.stop = world.beforeEvents.playerBreakBlock.subscribe((e) => (e.cancel = true))`);
    game.run("@hit 0 63 0");
    expect(id(0, 63, 0)).toBe("stone");
    js(`world.beforeEvents.playerBreakBlock.unsubscribe(kept.stop)`);
    game.run("@hit 0 63 0");
    expect(id(0, 63, 0)).toBe("air");
  });
});

it("chat for another player waits until they are current", async () => {
  const { game, js } = await probe();
  game.run("@as Bea");
  js(`alex.sendMessage({ rawtext: [{ text: "§aHi " }, { translate: "%s!", with: ["Alex"] }] })`);
  expect([game.run("@tick 1").chat, game.run("@as Alex").chat]).toEqual([[], ["Hi Alex!"]]);
});
