// An add-on as it was written for 0.2.0. It logs what it gets, and results.json has what that release gave.
import { BlockVolume, Direction, system, type Vector3, world } from "@minecraft/server";
import {
  BlockVolumeUtils,
  boundsOf,
  Checkpoints,
  type Clip,
  CompoundBlockVolume,
  computedEdit,
  coneShape,
  copyQuery,
  countBlocks,
  curveShape,
  type Edit,
  fillEdit,
  flipUpsideDown,
  hullShape,
  Journal,
  overlayEdit,
  parseMask,
  parsePattern,
  pasteEdit,
  Region,
  RelativeVolumeListBlockVolume,
  selectQuery,
  sphereShape,
  stackEdit,
  StrataError,
  torusShape,
  TransactionManager,
  wallsShape,
} from "bedrock-strata";

declare const console: { log(text: string): void };

const log = (name: string, ...values: unknown[]): void => console.log(JSON.stringify([name, values]));
const at = (x: number, y: number, z: number): Vector3 => ({ x, y, z });
const room = { from: at(2, 64, 2), to: at(6, 68, 6) };
const site = { min: at(-8, 60, -8), max: at(23, 79, 23) };
const count = (type: string): number => countBlocks(world.getDimension("overworld"), { includeTypes: [type] }, site);

function areas(): void {
  const centre = at(0, 70, 0);
  const points = [centre, at(8, 70, 0), at(0, 70, 8), at(3, 76, 3)];
  log(
    "shapes",
    ...[coneShape(centre, 4, 6), torusShape(centre, 6, 2), hullShape(points), curveShape(points)].map(
      (shape) => Region.from(shape).size,
    ),
  );
  const compound = new CompoundBlockVolume();
  compound.pushVolume({ volume: sphereShape(centre, 3) });
  log("any area", compound.capacity, boundsOf(new BlockVolume(room.from, room.to)), BlockVolumeUtils.getCapacity(room));
  log("saved region", Region.fromJSON(Region.from(room).toJSON()).equals(room));
  const list = new RelativeVolumeListBlockVolume();
  list.add(at(1, 2, 3));
  log("volume list", list.isEmpty, list.hasAdjacent(at(1, 2, 2), at(0, 0, 1)));
}

async function edits(manager: TransactionManager): Promise<void> {
  const dimension = world.getDimension("overworld");
  const tried = async (edit: Edit, ...types: string[]): Promise<number[]> => {
    const counts = [(await manager.apply(edit)).cells, ...types.map(count)];
    await manager.undoAsync();
    return counts;
  };
  const field = { from: at(-8, 70, -8), to: at(23, 79, 23) };
  const tenths = (counts: number[]): number[] => counts.map((cells) => Math.round(cells / 1024));
  log("a lone share", tenths(await tried(fillEdit(dimension, field, "20%gold_block"))));
  log(
    "the rest",
    tenths(await tried(fillEdit(dimension, field, "10%gold_block,iron_block"), "gold_block", "iron_block")),
  );
  log(
    "overlay",
    await tried(overlayEdit(dimension, { from: at(2, 60, 2), to: at(6, 63, 6) }, "gold_block", { depth: 2 })),
  );
  log("computed", await tried(computedEdit(dimension, room, ({ x, y }) => (x + y === 70 ? "blue_ice" : undefined))));
  log(
    "hand",
    await tried(
      fillEdit(dimension, room, parsePattern("minecraft:oak_stairs[facing=east]"), { mask: parseMask("air", {}) }),
      "oak_stairs",
    ),
  );

  await manager.run("hut", async (transaction) => {
    await transaction.apply(fillEdit(dimension, wallsShape(room), "oak_planks"));
    await manager.apply(fillEdit(dimension, { from: room.from, to: room.from }, "glass"));
  });
  log("one step", manager.undoSize(), count("oak_planks"), count("glass"));
  log("stack", await tried(stackEdit(dimension, room, 1, Direction.Up), "glass"));
  dimension.spawnEntity("minecraft:armor_stand", at(4.5, 64, 4.5));
  const stands = (): number => dimension.getEntities({ type: "minecraft:armor_stand" }).length;
  const clipboard = await manager.query(copyQuery(dimension, room, room.from, { entities: true }));
  await manager.apply(pasteEdit(dimension, clipboard, at(12, 64, 12)));
  log("entities", clipboard.entities, stands(), (await manager.undoAsync()).cells, stands());
  log("upside down", (await flipUpsideDown(clipboard)).upright);

  const checkpoints = new Checkpoints("frozen");
  await checkpoints.save("arena", dimension, room);
  await manager.apply(fillEdit(dimension, room, "air"));
  await checkpoints.restore("arena");
  log("checkpoint", (await manager.query(selectQuery(dimension, room, "oak_planks,glass"))).size);
  await manager.apply(fillEdit(dimension, room, "air"));
}

async function journal(): Promise<void> {
  const [dimension, history] = [world.getDimension("overworld"), Journal.open("frozen")];
  const ann = { id: "ann", name: "Ann" };
  await history.edit(ann, fillEdit(dimension, room, "iron_block"));
  const clip: Clip = { dimension, shape: { from: room.from, to: at(6, 65, 6) } };
  await history.rollback({ id: "bo", name: "Bo" }, ann.id, { within: clip });
  log(
    "rollback",
    count("iron_block"),
    history.authors().some(({ name }) => name === "Ann"),
  );
  try {
    sphereShape(room.from, -1);
  } catch (error) {
    log("errors", error instanceof StrataError && error.name);
  }
}

system.afterEvents.scriptEventReceive.subscribe(async ({ id }) => {
  if (id !== "frozen:run") return;
  areas();
  await edits(new TransactionManager(world.getDimension("overworld")));
  await journal();
});
