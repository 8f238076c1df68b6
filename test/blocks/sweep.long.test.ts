import { describe, expect, test } from "vitest";
import { blockIds, type Vec } from "../engine";
import { movePermutation } from "../engine/world/turn";
import { openTable, type Table } from "../support/table";
import { plus } from "./placements";
import { allSheets, type Box, build, registry, type Sheet, type Specimen } from "./sheets";

/** The ids that cannot make a round trip, and why. */
const CANNOT: Record<"overwritten" | "unsupported" | "pasted", Record<string, string>> = {
  overwritten: {},
  unsupported: {},
  pasted: {},
};

const SHEETS = allSheets();

/** Where the player stands to copy and to paste. A quarter turn between them takes section edges to section edges. */
const COPY_FROM = { x: 0, y: 96, z: 0 };
const PASTE_FROM = { x: -17, y: 96, z: 0 };
const turned = ({ x, y, z }: Vec) => ({ x: PASTE_FROM.x - z, y, z: PASTE_FROM.z + x });

const text = ({ x, y, z }: Vec) => `${x} ${y} ${z}`;
const corners = ({ from, to }: Box) => `${text(from)} ${text(to)}`;
const nameOf = ({ id }: Specimen) => id.replace("minecraft:", "");

/** A block's text, turned a quarter clockwise. The game turns trapdoors wrongly, so they turn as stairs do. */
function turnedBlock(block: string) {
  const permutation = registry.parse(block);
  const states = { ...movePermutation(permutation, "turn").states };
  if (permutation.id.endsWith("trapdoor")) {
    const stairs = registry.parse(`oak_stairs[weirdo_direction=${permutation.states.direction}]`);
    states.direction = movePermutation(stairs, "turn").states.weirdo_direction;
  }
  const written = Object.entries(states).map(([name, value]) => `${name}=${value}`);
  return written.length > 0 ? `${permutation.id}[${written.join(",")}]` : permutation.id;
}

/** The sheet as it should stand when pasted. */
function turnedSheet(sheet: Sheet): Sheet {
  const box = ({ from, to }: Box) => ({ from: turned({ ...from, z: to.z }), to: turned({ ...to, z: from.z }) });
  const specimens = sheet.specimens.map(({ id, at, placement, box: around }) => {
    const cells = placement.cells.map(({ offset: { x, y, z }, block, waterlogged }) => {
      return { offset: { x: -z, y, z: x }, block: turnedBlock(block), waterlogged };
    });
    return { id, at: turned(at), placement: { ...placement, cells }, box: box(around) };
  });
  return { ...sheet, specimens, whole: box(sheet.whole) };
}

/** Notes how a sheet stands, and gives a function that names the specimens that differ from then or dropped something. */
function watch({ game }: Table, { specimens, whole }: Sheet) {
  const blocks = game.blocks();
  const beneath = { from: { ...whole.from, y: 60 }, to: { ...whole.to, y: whole.from.y - 1 } };
  const hash = ({ from, to }: Box) => blocks.hash(from, to);
  const before = new Map([beneath, ...specimens.map(({ box }) => box)].map((box) => [box, hash(box)]));
  const inside = ({ from, to }: Box, at: Vec) =>
    (["x", "y", "z"] as const).every((axis) => at[axis] >= from[axis] && at[axis] < to[axis] + 1);
  return () => {
    const faults = specimens.filter(({ box }) => hash(box) !== before.get(box)).map(nameOf);
    for (const { location, typeId } of game.drops) {
      const specimen = specimens.find(({ box }) => inside(box, location));
      faults.push(specimen ? nameOf(specimen) : `a drop of ${typeId} at ${text(location)}`);
    }
    if (hash(beneath) !== before.get(beneath)) faults.push("the ground beneath");
    return [...new Set(faults)].sort();
  };
}

function excused(trip: keyof typeof CANNOT, sheet: Sheet) {
  return sheet.specimens.map(nameOf).filter((name) => name in CANNOT[trip]);
}

test("the sheets hold every block of the newest game", () => {
  const ids = new Set(SHEETS.flatMap(({ specimens }) => specimens.map(({ id }) => id)));
  expect([...ids].sort()).toEqual(blockIds("newest"));
});

describe.each([
  { breaksLater: true, wet: false },
  { breaksLater: false, wet: true },
])("with breaksLater $breaksLater and water $wet", ({ breaksLater, wet }) => {
  describe.each(SHEETS)("each block that needs a neighbour towards $name", (sheet) => {
    async function start() {
      const table = await openTable({ quirks: { breaksLater } });
      build(table.game.blocks(), sheet, wet);
      return table;
    }

    async function editAndUndo(box: Box, block: string) {
      const table = await start();
      const faults = watch(table, sheet);
      table.on(corners(box), `/set ${block}`, "@idle");
      const { from, to } = box;
      const size = plus({ x: 1 - from.x, y: 1 - from.y, z: 1 - from.z }, to);
      expect(table.count(block, corners(box))).toBe(size.x * size.y * size.z);
      table.say("/undo", "@idle");
      expect(table.game.logs).toEqual([]);
      return faults();
    }

    test("comes back after it is overwritten", async () => {
      expect(await editAndUndo(sheet.blocks, "gold_block")).toEqual(excused("overwritten", sheet));
    });

    test("comes back after that neighbour is removed", async () => {
      expect(await editAndUndo(sheet.supports, "air")).toEqual(excused("unsupported", sheet));
    });

    test("is copied, turned and pasted", async () => {
      const table = await start();
      const expected = turnedSheet(sheet);
      build(table.game.blocks(), expected, wet);
      const faults = watch(table, expected);
      table.game.blocks().fill(expected.whole.from, expected.whole.to, "air");
      table.on(corners(sheet.whole), `@tp ${text(COPY_FROM)}`, "/copy", "/rotate 90");
      table.say(`@tp ${text(PASTE_FROM)}`, "/paste", "@idle");
      expect(table.game.logs).toEqual([]);
      expect(faults()).toEqual(excused("pasted", sheet));
    });
  });
});
