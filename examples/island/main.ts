// An operator who uses a blaze rod raises a floating island far ahead, in land that need not be loaded.
// Using it while sneaking takes their last island away, also after a restart.
import { type Player, PlayerPermissionLevel, type Vector3, world } from "@minecraft/server";
import {
  computedEdit,
  cylinderShape,
  fillEdit,
  RotationUtils,
  sphereShape,
  toCell,
  TransactionManager,
} from "bedrock-strata";

const DISTANCE = 200;
const HEIGHT = 120;
const RADIUS = 14;
const DEPTH = 12;

/** The island's block at an offset from the middle of its top: a lobed disc over a tapering root. */
function blockAt({ x, y, z }: Vector3): string | undefined {
  const shore = RADIUS - 2 + 2 * Math.sin(5 * Math.atan2(z, x));
  if (Math.hypot(x, z) > shore * (1 + y / DEPTH)) return undefined;
  if (y === 0) return "grass_block";
  return y > -3 ? "dirt" : "80%stone,15%andesite,5%iron_ore";
}

async function raise(player: Player, history: TransactionManager): Promise<string> {
  const { dimension, location } = player;
  const ahead = RotationUtils.toVector({ x: 0, y: player.getRotation().y });
  const top = toCell({ x: location.x + ahead.x * DISTANCE, y: HEIGHT, z: location.z + ahead.z * DISTANCE });
  const above = (blocks: number): Vector3 => ({ ...top, y: top.y + blocks });
  const ground = (cell: Vector3): string | undefined =>
    blockAt({ x: cell.x - top.x, y: cell.y - top.y, z: cell.z - top.z });
  const onProgress = (share: number): void => {
    if (player.isValid) player.onScreenDisplay.setActionBar(`${Math.round(share * 100)}%`);
  };

  // Three edits, and one step to undo. The mask keeps them from cutting into anything that is there.
  const options = { mask: "air" };
  await history.run("island", async () => {
    await history.apply(computedEdit(dimension, cylinderShape(above(-DEPTH), RADIUS, DEPTH + 1), ground, options), {
      onProgress,
    });
    await history.apply(fillEdit(dimension, { from: above(1), to: above(5) }, "oak_log", options));
    await history.apply(fillEdit(dimension, sphereShape(above(6), 3), "oak_leaves[persistent_bit=true]", options));
  });
  return `Raised an island at ${top.x} ${top.y} ${top.z}.`;
}

async function sink(history: TransactionManager): Promise<string> {
  const { edits, kept } = await history.undoAsync();
  if (edits.length === 0) return "You have no island to remove.";
  return ["Removed your island.", ...kept.map(({ author, cells }) => `Kept ${cells} by ${author.name}.`)].join(" ");
}

/** The ids of the players whose last click is still being worked on. */
const busy = new Set<string>();

world.afterEvents.itemUse.subscribe(async ({ source: player, itemStack }) => {
  if (itemStack.typeId !== "minecraft:blaze_rod" || player.playerPermissionLevel !== PlayerPermissionLevel.Operator)
    return;
  if (busy.has(player.id)) return;
  busy.add(player.id);
  const history = new TransactionManager(player.dimension, { namespace: "island", author: player });
  const work = player.isSneaking ? sink(history) : raise(player, history);
  const reply = await work.catch((error: unknown) => `That did not work. ${String(error)}`);
  busy.delete(player.id);
  if (player.isValid) player.sendMessage(reply);
});
