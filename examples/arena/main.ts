// /arena saves the box between two corners. /round starts a round, after which the arena is put back as it was saved.
import {
  CommandPermissionLevel,
  CustomCommandParamType,
  type CustomCommandResult,
  type Dimension,
  system,
  TicksPerSecond,
  type Vector3,
  world,
} from "@minecraft/server";
import { Checkpoints } from "bedrock-strata";

const NAME = "arena";
/** Set from the start of a round until the arena is whole again, so that a restart in between still resets it. */
const IN_USE = "arena:in_use";
const checkpoints = new Checkpoints("arena");
let busy = false;

async function save(dimension: Dimension, from: Vector3, to: Vector3): Promise<string> {
  const { cells } = await checkpoints.save(NAME, dimension, { from, to });
  world.setDynamicProperty(IN_USE, undefined);
  return `Saved an arena of ${cells} blocks.`;
}

async function reset(): Promise<string> {
  await checkpoints.restore(NAME, { keep: (entity) => entity.hasTag("referee") });
  world.setDynamicProperty(IN_USE, undefined);
  return "The arena is ready.";
}

async function play(seconds: number): Promise<string> {
  if (!checkpoints.info(NAME)) return "Save the arena first, with /arena.";
  if (seconds < 1 || seconds > 3600) return "A round takes from 1 to 3600 seconds.";
  world.setDynamicProperty(IN_USE, true);
  world.sendMessage(`The round has begun. It ends in ${seconds} seconds.`);
  await system.waitTicks(seconds * TicksPerSecond);
  return reset();
}

/** Runs one thing at a time, outside the command's callback, which may not change the world. */
function announce(work: () => Promise<string>): CustomCommandResult | undefined {
  system.run(async () => {
    if (busy) return world.sendMessage("The arena is in use. Wait until it is ready.");
    busy = true;
    world.sendMessage(await work().catch((error: unknown) => `That did not work. ${String(error)}`));
    busy = false;
  });
  return undefined;
}

system.beforeEvents.startup.subscribe(({ customCommandRegistry: registry }) => {
  const permissionLevel = CommandPermissionLevel.GameDirectors;
  const corners = ["from", "to"].map((name) => ({ name, type: CustomCommandParamType.Location }));
  registry.registerCommand(
    { name: "arena:arena", description: "Save the arena", permissionLevel, mandatoryParameters: corners },
    ({ sourceEntity, sourceBlock }, from: Vector3, to: Vector3) => {
      const dimension = (sourceEntity ?? sourceBlock)?.dimension ?? world.getDimension("overworld");
      return announce(() => save(dimension, from, to));
    },
  );
  const length = [{ name: "seconds", type: CustomCommandParamType.Integer }];
  registry.registerCommand(
    { name: "arena:round", description: "Play a round", permissionLevel, mandatoryParameters: length },
    (_origin, seconds: number) => announce(() => play(seconds)),
  );
});

world.afterEvents.worldLoad.subscribe(() => {
  if (world.getDynamicProperty(IN_USE)) announce(reset);
});
