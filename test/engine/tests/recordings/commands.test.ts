import { expect, it } from "vitest";
import { sharedProbe, writeProbe } from "../harness";

const COMMANDS = `const named = (work) => { try { work(); return "nothing"; } catch (e) { return e.name; } };
system.beforeEvents.startup.subscribe(({ customCommandRegistry: registry, itemComponentRegistry: items }) => {
  const note = (origin, ...args) => void seen.push([origin.sourceType, ...args.map((a) => a.id ?? a)]);
  const add = (kept.add = (name, types = [], handler = note, enumName = "t:colour") => registry.registerCommand({ name,
    description: "", permissionLevel: 0, optionalParameters: types.map((type) => ({ name: enumName, type })) }, handler));
  registry.registerEnum("t:colour", ["red", "green"]);
  add("t:hello"); add("t:block", ["BlockType"]); add("t:colour", ["Enum"]); add("t:at", ["Location"]);
  add("t:types", ["String", "Integer", "Float", "Boolean", "Location", "Enum"]);
  add("t:restricted", [], () => void seen.push(...[() => world.sendMessage("a"), () => world.getDimension("overworld").setWeather("Rain")].map(named)));
  kept.twice = [() => registry.registerEnum("t:colour", []), () => add("t:hello")].map(named);
  kept.names = ["bare", "minecraft:mine"].flatMap((name) => [() => registry.registerEnum(name, []), () => add(name)]).map(named);
  kept.noEnum = named(() => add("t:other", ["Enum"], note, "t:nothing"));
  kept.capital = named(() => add("t:Upper"));
  kept.items = ["t:part", "t:part", "bare"].map((name) => named(() => items.registerCustomComponent(name, {})));
});`;
const shared = sharedProbe({ packs: [writeProbe(COMMANDS)] });
const { js } = shared;

/** The success count or the error's class, and then what the callback saw. */
function run(line: string) {
  return js(`let count; const error = named(() => (count = d.runCommand(${JSON.stringify(line)}).successCount));
    [count ?? error, ...seen.splice(0)]`);
}

it("C1 an enum or a command is registered once", () => {
  expect(js("kept.twice")).toEqual(["CustomCommandError", "CustomCommandError"]);
});

it("C2 a name needs a namespace other than minecraft", () => {
  expect(js("kept.names")).toEqual(Array(4).fill("NamespaceNameError"));
});

it("C3 a command's enum must be registered", () => {
  expect(js("kept.noEnum")).toBe("CustomCommandError");
});

it("C4 nothing is registered after start-up", () => {
  expect(js(`named(() => kept.add("t:late"))`)).toBe("CustomCommandError");
});

it("C5 a name with a capital registers but never runs", () => {
  expect([js("kept.capital"), run("t:Upper"), run("t:upper")]).toEqual(["nothing", ["CommandError"], ["CommandError"]]);
});

it("C6 a command runs with or without its namespace", () => {
  expect([run("t:hello"), run("hello")]).toEqual(Array(2).fill([1, ["Server"]]));
});

it("C7 arguments are typed, and one that is left out is not passed", () => {
  expect(run("types word 7 2.5 true 1 2 3")).toEqual([1, ["Server", "word", 7, 2.5, true, expect.anything()]]);
});

it("C8 whole x and z mean the middle of a block", () => {
  expect(run("at 1 2 3")).toEqual([1, ["Server", { x: 1.5, y: 2, z: 3.5 }]]);
});

it("C9 quotes are removed, and the server stands at the origin", () => {
  expect(run(`types "two words" -3 1 false ~1 ~ ~-1 green`)).toEqual([
    1,
    ["Server", "two words", -3, 1, false, { x: 1, y: 0, z: -1 }, "green"],
  ]);
});

it("C10 a block type gets its full id", () => {
  expect([run("block stone"), run("block minecraft:dirt")]).toEqual([
    [1, ["Server", "minecraft:stone"]],
    [1, ["Server", "minecraft:dirt"]],
  ]);
});

it("C11 a word for an integer never reaches the callback", () => {
  expect(run("types word seven")).toEqual(["CommandError"]);
  expect(shared.game.run("/types word seven").chat).toEqual([expect.stringMatching(/^Syntax error/)]);
});

it("C12 a callback is restricted, and its caller is not afterwards", () => {
  expect(run("restricted")).toEqual([1, "nothing", "ReferenceError"]);
  expect(js(`d.runCommand("restricted"); seen.length = 0; named(() => d.setBlockType(v(0, 70, 0), "dirt"))`)).toBe(
    "nothing",
  );
});

it("C13 runCommand passes on a word that is not in the enum", () => {
  expect(run("colour purple")).toEqual([1, ["Server", "purple"]]);
});

it("C14 runCommand throws for an unknown command", () => {
  expect(run("nope")).toEqual(["CommandError"]);
});

it("C15 an item component is registered once, with a namespace", () => {
  expect(js("kept.items")).toEqual(["nothing", "ItemCustomComponentAlreadyRegisteredError", "NamespaceNameError"]);
});
