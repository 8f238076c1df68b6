// The table and the engine's physics are written apart, so each judges the other.
import { expect, test } from "vitest";
import { factsOf } from "../../src/blocks/block-facts";
import { faceOffset } from "../../src/geometry/face";
import { blockIds, validPlacement } from "../engine";
import { plus } from "./placements";
import { probe } from "./probe";
import { registry } from "./sheets";

type States = Record<string, string | number | boolean>;

const ATTACHMENTS = blockIds("newest").filter((id) => factsOf(id)?.mount);
const POSITION_STATE = /(?<!sign_)direction|face|attachment|hanging|upper_block|head_piece|sea_grass/;
const SUPPORTS = `air water stone glass ice packed_ice tnt oak_leaves oak_slab oak_fence furnace torch grass_block dirt
  podzol mycelium farmland mud moss_block clay sand gravel red_terracotta netherrack soul_sand soul_soil magma
  crimson_nylium end_stone jungle_log`.split(/\s+/);

/** A block in every combination of the states that say where it is. */
function positionsOf(id: string) {
  const values = Object.entries(registry.types.get(id)!.values).filter(([name]) => POSITION_STATE.test(name));
  return values.reduce<States[]>(
    (all, [name, each]) => all.flatMap((states) => each.map((value) => ({ ...states, [name]: value }))),
    [{}],
  );
}

test("an attachment in any position has a needed face towards whatever the engine holds it by", async () => {
  const { run } = await probe();
  const wrong: string[] = [];
  for (const id of ATTACHMENTS) {
    const positions = positionsOf(id);
    const facesOf = run(
      ({ resolveSpec, neededFaces }, id, all) => all.map((each) => neededFaces(resolveSpec(id, each))),
      id,
      positions,
    );
    positions.forEach((states, index) => {
      const text = `${id}[${Object.entries(states).map((state) => state.join("="))}]`;
      const { supports, parts } = validPlacement(text.replace("[]", ""));
      const known = facesOf[index].map((face) => JSON.stringify(faceOffset(face)));
      const touching = [...supports, ...parts].filter(({ x, y, z }) => Math.abs(x) + Math.abs(y) + Math.abs(z) === 1);
      if (touching.some((offset) => !known.includes(JSON.stringify(offset)))) wrong.push(text);
    });
  }
  // A vine with no sides is the one that hangs under a block, but the engine gives it a wall.
  expect(wrong).toEqual(["minecraft:vine[vine_direction_bits=0]"]);
});

test("where canHold is sure of a new support, the engine agrees", async () => {
  const { game, run } = await probe({ quirks: { breaksLater: false } });
  const origin = { x: 8, y: 100, z: 8 };
  const wrong: string[] = [];
  // Blocks with the same facts get the same answers, so one of each will do.
  const seen = new Set();
  for (const id of ATTACHMENTS) {
    const { cells, supports } = validPlacement(id);
    if (supports.length === 0 || seen.has(factsOf(id))) continue;
    seen.add(factsOf(id));
    for (const name of SUPPORTS) {
      game.blocks().fill(plus(origin, { x: -2, y: -3, z: -2 }), plus(origin, { x: 2, y: 2, z: 2 }), "air");
      for (const { offset, block, waterlogged } of cells)
        game.blocks().set(plus(origin, offset), block, { waterlogged });
      const support = plus(origin, supports[0]);
      game.blocks().set(plus(support, { x: 0, y: supports[0].y > 0 ? 1 : -1, z: 0 }), "stone");
      const said = run(
        ({ dimension, spec, specOf, canHold }, origin, support, name) => {
          const said = canHold(spec(name), specOf(dimension().getBlock(origin)!.permutation));
          dimension().setBlockType(support, name);
          return said;
        },
        origin,
        support,
        name,
      );
      if (said !== undefined && said !== (game.blocks().get(origin).id === id)) wrong.push(`${id} on ${name}`);
    }
  }
  expect(wrong).toEqual([]);
});
