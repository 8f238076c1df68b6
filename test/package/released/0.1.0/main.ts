// An add-on as it was written for 0.1.0. It logs what it gets, and results.json has what that release gave.
import { BlockPermutation, system, type Vector3, world } from "@minecraft/server";
import {
  allMasks,
  BlockSyntaxError,
  BlockVolume,
  Blueprints,
  BoundingBoxUtils,
  type Clip,
  CompoundBlockVolume,
  CompoundBlockVolumeAction,
  connectedQuery,
  copyQuery,
  countBlocks,
  cylinderShape,
  distributionQuery,
  type Edit,
  EntityOperationType,
  executeLargeOperation,
  fillEdit,
  fillVolume,
  hollowEdit,
  Journal,
  lineShape,
  moveEdit,
  parseMask,
  parsePattern,
  pasteEdit,
  pyramidShape,
  Region,
  registerUserDefinedTransactionHandler,
  rotationTurn,
  Selection,
  selectQuery,
  sphereShape,
  stackEdit,
  toCell,
  TransactionManager,
  turnVector,
  wallsShape,
} from "bedrock-strata";

declare const console: { log(text: string): void };

const log = (name: string, ...values: unknown[]): void => console.log(JSON.stringify([name, values]));
const at = (x: number, y: number, z: number): Vector3 => ({ x, y, z });
const room = { from: at(2, 64, 2), to: at(6, 68, 6) };
const site = new BlockVolume(at(-8, 60, -8), at(23, 79, 23));
const count = (type: string): number => countBlocks(world.getDimension("overworld"), { includeTypes: [type] }, site);

function volumes(): void {
  const box = new BlockVolume(at(4, 2, 0), at(0, 0, 3));
  log("box", box.getCapacity(), box.getMin(), box.getSpan(), box.isInside(at(4, 2, 3)), box.intersects(site));
  const compound = new CompoundBlockVolume(at(10, 0, 0));
  compound.pushVolume({ volume: box });
  compound.pushVolume({
    volume: new BlockVolume(at(1, 1, 1), at(2, 2, 2)),
    action: CompoundBlockVolumeAction.Subtract,
  });
  log(
    "compound",
    compound.capacity,
    compound.volumeCount,
    compound.getBoundingBox(),
    [...compound.getBlockLocationIterator()].length,
  );
  const selection = new Selection();
  selection.pushVolume({ volume: room });
  log("selection", selection.isEmpty, BoundingBoxUtils.getSpan(selection.getBoundingBox()));
}

function geometry(): void {
  const centre = at(0, 70, 0);
  const shapes = [
    sphereShape(centre, 4),
    cylinderShape(centre, 3, 5, { hollow: true }),
    pyramidShape(centre, 4),
    lineShape(centre, at(9, 73, 2)),
  ];
  log("shapes", ...shapes.map((shape) => Region.from(shape).size));
  const cube = Region.box(room.from, room.to);
  log("regions", cube.subtract(Region.from(wallsShape(cube))).size, cube.union(cube.translate(at(2, 0, 0))).size);
  log("cells", toCell(at(-0.5, 1.9, 2)), turnVector(at(1, 0, 2), rotationTurn(90)));
}

async function transactions(manager: TransactionManager): Promise<void> {
  const dimension = world.getDimension("overworld");
  let score = 0;
  const goals = registerUserDefinedTransactionHandler<number>(
    manager,
    (points) => (score -= points),
    (points) => (score += points),
    "score",
  );
  log("open", manager.openTransaction("floor"), manager.openTransaction("again"));
  manager.trackBlockChangeArea(room.from, room.to);
  fillVolume(dimension, room, "oak_planks");
  goals.addUserDefinedOperation((score += 3), "goal");
  manager.addEntityOperation(dimension.spawnEntity("minecraft:armor_stand", at(9, 64, 9)), EntityOperationType.Create);
  manager.commitOpenTransaction();
  const state = (): number[] => [
    count("oak_planks"),
    score,
    dimension.getEntities({ type: "minecraft:armor_stand" }).length,
    manager.undoSize(),
    manager.redoSize(),
  ];
  log("committed", state());
  await manager.undoAsync();
  log("undone", state());
  await manager.redoAsync();
  log("redone", state());
  await manager.undoAsync();

  const pending = manager.createPendingTransaction("glass");
  pending.trackBlockChangeVolume(room);
  await executeLargeOperation(room, (cell) => dimension.setBlockPermutation(cell, BlockPermutation.resolve("glass")));
  pending.submit();
  log("pending", pending.isValid(), count("glass"));
  manager.undo();
  log("undone within the call", count("glass"));

  const failed = manager.run("tower", function* (transaction) {
    transaction.trackBlockChangeVolume(room);
    fillVolume(dimension, room, "gold_block");
    yield 0.5;
    throw new Error("No gold");
  });
  log("rolled back", await failed.catch((error: Error) => error.message), count("gold_block"));
}

async function edits(manager: TransactionManager): Promise<void> {
  const dimension = world.getDimension("overworld");
  const cellsOf = async (edit: Edit): Promise<number> => (await manager.apply(edit)).cells;
  log(
    "fill",
    await cellsOf(fillEdit(dimension, room, parsePattern("oak_log[pillar_axis=x]"))),
    await cellsOf(hollowEdit(dimension, room)),
  );
  const mask = allMasks(...["!air", "<air"].map(parseMask));
  log("masks", (await manager.query(selectQuery(dimension, room, mask))).size, [
    ...(await manager.query(distributionQuery(dimension, room))),
  ]);
  log("connected", (await manager.query(connectedQuery(dimension, room.from, { mask: "oak_log" }))).size);
  const clipboard = await manager.query(copyQuery(dimension, room, room.from));
  const blueprints = new Blueprints("frozen");
  await blueprints.save("hut", clipboard.rotated(90));
  clipboard.dispose();
  const loaded = await blueprints.load("hut");
  log(
    "blueprint",
    blueprints.names(),
    loaded.bounds,
    await cellsOf(pasteEdit(dimension, loaded, at(20, 70, 2), { skipAir: true })),
  );
  log("turned", dimension.getBlock(at(20, 70, 2))?.permutation.getState("pillar_axis"));
  loaded.dispose();
  log(
    "stack and move",
    await cellsOf(stackEdit(dimension, room, 2, "south")),
    await cellsOf(moveEdit(dimension, room, at(0, 6, 0))),
    count("oak_log"),
  );
  await manager.undoAsync({ count: 5 });
  log("all undone", count("oak_log"));
  try {
    parsePattern("stone,nonsense");
  } catch (error) {
    log("syntax", error instanceof BlockSyntaxError && error.position);
  }
}

async function journal(): Promise<void> {
  const [dimension, history] = [world.getDimension("overworld"), Journal.open("frozen")];
  const [ann, bo] = ["Ann", "Bo"].map((name) => ({ id: name, name }));
  await history.edit(ann, fillEdit(dimension, room, "iron_block", { name: "vault" }));
  await history.edit(bo, fillEdit(dimension, { from: room.from, to: room.from }, "coal_block"));
  const clip: Clip = { dimension, shape: Region.box(room.from, at(6, 65, 6)) };
  await history.rollback(bo, ann.id, { within: clip });
  log("rollback", clip.shape.estimate, count("iron_block"), count("coal_block"));
  log(
    "list",
    history.list(ann.id).map(({ name, cells, author }) => [name, cells, author.name]),
  );
}

system.afterEvents.scriptEventReceive.subscribe(async ({ id }) => {
  if (id !== "frozen:run") return;
  volumes();
  geometry();
  await transactions(new TransactionManager(world.getDimension("overworld")));
  await edits(new TransactionManager(world.getDimension("overworld")));
  await journal();
});
