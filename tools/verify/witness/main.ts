// The witness: a second pack that builds the houses and reads them. It shares no code with Strata, so that what it sees
// does not depend on the history that it judges.
import { system, type Vector3, world } from "@minecraft/server";
import { messageOf } from "../../input-error";
import { type Answers, type Outcome, REQUEST, toLines } from "../protocol";
import { buildHouse } from "./house";
import { read } from "./read";

const AREA = "strata_verify";

async function load(from: Vector3, to: Vector3): Promise<true> {
  const areas = world.tickingAreaManager;
  // An area may have outlived the restart.
  if (!areas.hasTickingArea(AREA))
    await areas.createTickingArea(AREA, { dimension: world.getDimension("overworld"), from, to });
  while (!areas.getTickingArea(AREA)?.isFullyLoaded) await system.waitTicks(1);
  return true;
}

const VERBS: { [Verb in keyof Answers]: (from: Vector3, to: Vector3) => Promise<Answers[Verb]> } = {
  ping: async () => true,
  load,
  build: (corner) => buildHouse(world.getDimension("overworld"), corner).then(() => true),
  read: (from, to) => read(world.getDimension("overworld"), from, to),
};

function answer(id: string, outcome: Outcome<unknown>): void {
  for (const line of toLines(id, outcome)) console.warn(line);
}

system.afterEvents.scriptEventReceive.subscribe(({ id: event, message }) => {
  // The console cannot hear Strata's answers to script events, so they are passed on.
  if (event === "strata:result") {
    const value = JSON.parse(message) as { id: string };
    answer(value.id, { value });
  }
  const [id, verb, ...numbers] = message.trim().split(" ");
  if (event !== REQUEST || !(verb in VERBS)) return;
  const cell = ([x, y, z]: number[]): Vector3 => ({ x, y, z });
  VERBS[verb as keyof Answers](cell(numbers.map(Number)), cell(numbers.slice(3).map(Number))).then(
    (value) => answer(id, { value }),
    (error: unknown) => answer(id, { error: messageOf(error) }),
  );
});
