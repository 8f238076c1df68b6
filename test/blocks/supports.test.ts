import { expect, test } from "vitest";
import { faceOffset } from "../../src/geometry/face";
import { blockIds, type Vec } from "../engine";
import { BUILDS, hasBuilds, loading } from "../support/builds";
import { placementOf, plus } from "./placements";
import { probe } from "./probe";

type Probe = Awaited<ReturnType<typeof probe>>;

/** What the table says of the block in a cell, and whether it takes that block to be held by what is around it. */
function judge({ game, run }: Probe) {
  const memory = new Map<string, unknown>();
  function once<T>(key: unknown, work: () => T) {
    const text = JSON.stringify(key);
    if (!memory.has(text)) memory.set(text, work());
    return memory.get(text) as T;
  }
  const blockAt = (at: Vec) => ({ ...game.blocks().get(at), waterlogged: undefined });
  const about = (at: Vec) =>
    once(blockAt(at), () =>
      run(({ resolveSpec, neededFaces, partnerFace }, { id, states }) => {
        const spec = resolveSpec(id, states);
        return { ...spec, permutation: undefined, faces: neededFaces(spec), partner: partnerFace(spec) };
      }, blockAt(at)),
    );
  const mayHold = (support: Vec, at: Vec) =>
    once([blockAt(support), blockAt(at)], () =>
      run(
        ({ resolveSpec, canHold }, a, b) => canHold(resolveSpec(a.id, a.states), resolveSpec(b.id, b.states)) !== false,
        blockAt(support),
        blockAt(at),
      ),
    );
  function isHeld(at: Vec) {
    const { faces, partner } = about(at);
    const holding = faces.filter((face) => mayHold(plus(at, faceOffset(face)), at));
    if (partner && !holding.includes(partner)) return false;
    return faces.every((face) => face === partner) || holding.some((face) => face !== partner);
  }
  return { about, isHeld };
}

test("each block that the engine places validly is held, by the neighbours that the engine gives it", async () => {
  const world = await probe();
  const { about, isHeld } = judge(world);
  const origin = { x: 8, y: 100, z: 8 };
  const wrong: string[] = [];
  for (const id of blockIds("newest")) {
    const { cells, parts, supports } = placementOf(id);
    for (const { offset, block } of cells) world.game.blocks().set(plus(origin, offset), block);
    const placed = parts.map((part) => plus(origin, part));
    const needed = placed.flatMap((at) => about(at).faces.map((face) => JSON.stringify(plus(at, faceOffset(face)))));
    const { unpredictable, falls } = about(origin);
    const known = (support: Vec) => needed.includes(JSON.stringify(plus(origin, support)));
    if (!placed.every(isHeld)) wrong.push(`${id} is not held`);
    if (!unpredictable && !falls && !supports.every(known)) wrong.push(`${id} needs more`);
    for (const { offset } of cells) world.game.blocks().set(plus(origin, offset), "air");
  }
  expect(wrong).toEqual([]);
});

test.skipIf(!hasBuilds).each(BUILDS)("the table agrees with %s, as the game saved it", async (name) => {
  const world = await probe();
  const { about, isHeld } = judge(world);
  const { line, size } = loading(name, 0, 100, 0);
  world.game.run(line);
  const blocks = world.game.blocks();
  const wrong = new Set<string>();
  const inside = ({ x, y, z }: Vec) => x >= 0 && x < size.x && y >= 100 && y < 100 + size.y && z >= 0 && z < size.z;
  for (let x = 0; x < size.x; x++) {
    for (let z = 0; z < size.z; z++) {
      for (let y = 100; y < 100 + size.y; y++) {
        if (blocks.idAt(x, y, z) === "minecraft:air") continue;
        const at = { x, y, z };
        const { id, plain, mayHoldData, faces } = about(at);
        if (blocks.data(at) && !mayHoldData) wrong.add(`${id} has data`);
        if (blocks.get(at).waterlogged && plain) wrong.add(`${id} holds water`);
        const enclosed = faces.every((face) => inside(plus(at, faceOffset(face))));
        if (enclosed && !isHeld(at)) wrong.add(`${id} is not held at ${x} ${y} ${z}`);
      }
    }
  }
  expect([...wrong]).toEqual([]);
});

test.each([
  ["stone", "torch", true],
  ["air", "torch", false],
  ["water", "wall_sign", false],
  ["torch", "torch", false],
  ["oak_fence", "torch", undefined],
  ["standing_sign", "standing_sign", undefined],
  ["grass_block", "poppy", true],
  ["stone", "poppy", false],
  ["dirt", "wheat", false],
  ["farmland", "wheat", true],
  ["sand", "cactus", undefined],
  ["dirt", "cactus", false],
  ["cactus", "cactus", true],
  ["kelp", "kelp", true],
  ["cave_vines_body_with_berries", "cave_vines", true],
  ["bamboo_sapling", "bamboo", true],
  ["water", "waterlily", true],
  ["ice", "waterlily", true],
  ["stone", "waterlily", false],
  ["oak_log", "cocoa", false],
  ["stone", "scaffolding", undefined],
])("whether %s holds %s is %s", async (support, attachment, expected) => {
  const { run } = await probe();
  expect(run(({ spec, canHold }, a, b) => canHold(spec(a), spec(b)), support, attachment)).toBe(expected);
});

test("full blocks crush farmland, open ones do not, and only the game can tell of the rest", async () => {
  const { run } = await probe();
  const names = ["stone", "glass", "furnace", "air", "water", "wheat", "oak_slab", "standing_sign"];
  const answers = run(({ spec, crushes }, names) => names.map((name) => String(crushes(spec(name)))).join(), names);
  expect(answers).toBe("true,true,true,false,false,false,undefined,undefined");
});

// The sides are those of the Java Edition blocks that minecraft-data maps to these, and of the collision shapes.
test.each([
  ["vine", { vine_direction_bits: 9 }, "south east up", undefined],
  ["glow_lichen", { multi_face_direction_bits: 17 }, "down north", undefined],
  ["scaffolding", {}, "down north east south west", undefined],
  ["torch", { torch_facing_direction: "south" }, "south", undefined],
  ["tube_coral_wall_fan", { coral_direction: 2 }, "south", undefined],
  ["bell", { attachment: "side", direction: 0 }, "north", undefined],
  ["bell", { attachment: "multiple", direction: 1 }, "east west", undefined],
  ["grindstone", { attachment: "side", direction: 2 }, "south", undefined],
  ["cocoa", { direction: 1 }, "west", undefined],
  ["piston_arm_collision", { facing_direction: 3 }, "south", undefined],
  ["shelf_mushroom", { "minecraft:cardinal_direction": "south" }, "north", undefined],
  ["straw_bed", { "minecraft:cardinal_direction": "south" }, "south", "south"],
  ["bed", { direction: 2, head_piece_bit: true }, "south", "south"],
  ["wooden_door", {}, "down up", "up"],
  ["seagrass", { sea_grass_type: "double_top" }, "down", "down"],
  ["pitcher_crop", { growth: 3 }, "down", undefined],
  ["pitcher_crop", { growth: 5 }, "down up", "up"],
  ["pale_moss_carpet", {}, "down", undefined],
])("%s with %j needs %s, and has its other half %s", async (name, states, faces, partner) => {
  const { run } = await probe();
  const found = run(
    ({ spec, neededFaces, partnerFace }, name, states) => ({
      faces: neededFaces(spec(name, states)).join(" "),
      partner: partnerFace(spec(name, states)),
    }),
    name,
    states as Record<string, string | number | boolean>,
  );
  expect(found).toEqual({ faces, partner });
});
