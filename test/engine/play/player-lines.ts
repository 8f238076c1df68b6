import { detonate, explode, LARGEST_RADIUS } from "../api/explosion";
import { fillIn, pickButton } from "../client/answers";
import { BUCKET_CONTENTS } from "../client/bucket";
import { Command } from "../client/commands";
import { Hands } from "../client/hands";
import { type Form } from "../client/screen";
import { ScenarioError } from "../errors";
import { type Game } from "../game";
import { type Origin } from "../server";
import { type PlayerState } from "../world/entities";
import { floorOf } from "../world/gravity";
import { DIMENSIONS } from "../world/level";
import { namespaced } from "../world/palette";
import { summon, summonableType } from "./entity-lines";
import { type Directive } from "./words";

/** Long enough for a pack's guard against double clicks to lapse. */
export const CLICK_TICKS = 5;

function present({ player }: Game): PlayerState {
  if (!player.isOnline) throw new ScenarioError(`${player.name} is not in the world: join with @as ${player.name}`);
  return player;
}

function hands(game: Game): Hands {
  return new Hands(game.server, present(game));
}

function openForm(game: Game): Form {
  if (!game.screen.form) throw new ScenarioError(`${game.player.name} has no form open`);
  return game.screen.form;
}

/** The answer goes to the current player's chat whoever sent the command, so that a scenario can see it. */
function sendCommand(game: Game, origin: Origin, line: string): void {
  const answer = new Command(game.server, origin, line).run();
  if (answer !== undefined) game.server.tell(game.player, answer);
}

/** Nobody can type with a form on the screen or a button held, so the form is closed and the button let go. */
export function typeCommand(game: Game, line: string): void {
  const player = present(game);
  game.server.openContainer.closeNow();
  game.server.useButtons.release(player);
  game.screen.typed(game.world.currentTick);
  if (game.screen.form) {
    game.screen.close({ cancelationReason: "UserClosed" });
    game.server.deliver();
  }
  sendCommand(game, { kind: "Entity", player }, line);
}

/** An action whose events reach the packs before the next line, with no tick. */
function atOnce(game: Game, action: () => void): () => void {
  return () => {
    action();
    game.server.deliver();
  };
}

/** Whatever anyone does next, the container that was open has been closed by then. */
function closingContainer(directive: Directive): Directive {
  return {
    ...directive,
    parse(words, game) {
      const action = directive.parse(words, game);
      return () => {
        game.server.openContainer.closeNow();
        return action();
      };
    },
  };
}

const ACTIONS: Directive[] = [
  {
    usage: "@as NAME [member|operator]",
    parse(words, game) {
      const name = words.word();
      const isOperator = words.isDone ? undefined : words.choice(["member", "operator"]) === "operator";
      return () => game.switchTo(name, isOperator);
    },
  },
  { usage: "@leave", parse: (_, game) => () => game.server.leave(present(game)) },
  {
    usage: "@tp X Y Z [overworld|nether|the_end]",
    parse(words, game) {
      const to = words.position();
      const dimension = words.isDone ? game.player.dimension : words.choice(DIMENSIONS);
      return atOnce(game, () => game.server.teleport(present(game), to, dimension));
    },
  },
  {
    usage: "@look YAW PITCH",
    parse(words, game) {
      const [yaw, pitch] = [words.number(), words.number()];
      if (Math.abs(pitch) > 90) throw words.mistake("The pitch is from -90 (up) to 90 (down)");
      return () => void (present(game).rotation = { x: pitch, y: yaw - 360 * Math.round(yaw / 360) });
    },
  },
  {
    usage: "@sneak on|off",
    parse(words, game) {
      const isSneaking = words.choice(["on", "off"]) === "on";
      return () => void (present(game).isSneaking = isSneaking);
    },
  },
  {
    usage: "@place X Y Z BLOCK",
    parse(words, game) {
      const [at, block] = [words.cell(), game.world.registry.parse(words.word())];
      return atOnce(game, () => hands(game).place(at, block));
    },
  },
  {
    usage: "@break X Y Z",
    parse(words, game) {
      const at = words.cell();
      return atOnce(game, () => hands(game).break(at));
    },
  },
  {
    usage: "@hold ITEM",
    parse(words, game) {
      const item = namespaced(words.word());
      return () => hands(game).inventory.hold(item);
    },
  },
  {
    usage: "@give ITEM COUNT",
    parse(words, game) {
      const [typeId, amount] = [namespaced(words.word()), words.count(1)];
      if (!game.server.itemKind(typeId)) throw words.mistake(`Unknown item ${typeId}`);
      return () => hands(game).inventory.give({ typeId, amount });
    },
  },
  {
    usage: "@mode survival|creative",
    parse(words, game) {
      const isSurvival = words.choice(["survival", "creative"]) === "survival";
      return () => void (present(game).isSurvival = isSurvival);
    },
  },
  {
    usage: "@steal X Y Z",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const at = words.cell();
      return atOnce(game, () => hands(game).steal(at));
    },
  },
  {
    usage: "@ignite X Y Z",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const at = words.cell();
      return atOnce(game, () => hands(game).ignite(at));
    },
  },
  {
    usage: "@use [X Y Z]",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const at = words.isDone ? undefined : words.cell();
      return atOnce(game, () => {
        game.server.useButtons.press(present(game), at);
        game.server.useButtons.release(game.player);
      });
    },
  },
  {
    usage: "@hit X Y Z",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const at = words.cell();
      return atOnce(game, () => hands(game).hit(at));
    },
  },
  {
    usage: "@bucket X Y Z water|lava|empty",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const [at, contents] = [words.cell(), words.choice(BUCKET_CONTENTS)];
      return atOnce(game, () => hands(game).useBucket(at, contents));
    },
  },
  {
    usage: "@explode X Y Z RADIUS [TYPE]",
    leastTicks: 1,
    parse(words, game) {
      const [centre, radius] = [words.cell(), words.number()];
      if (radius <= 0 || radius > LARGEST_RADIUS)
        throw words.mistake(`The radius is above 0 and at most ${LARGEST_RADIUS}`);
      new Hands(game.server, game.player).requireReachable(centre);
      const level = game.world.levels[game.player.dimension];
      if (words.isDone) return atOnce(game, () => explode(game.server, { level, centre, radius, breaksBlocks: true }));
      const typeId = summonableType(words);
      return atOnce(game, () => detonate(game.server, summon(game, typeId, floorOf(centre)), radius));
    },
  },
  {
    usage: "@pick LABEL",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      const selection = pickButton(openForm(game), words.phrase());
      return atOnce(game, () => game.screen.close({ selection }));
    },
  },
  {
    usage: "@submit [JSON]",
    leastTicks: CLICK_TICKS,
    parse(words, game) {
      let answers: unknown;
      try {
        answers = words.isDone ? [] : JSON.parse(words.rest());
      } catch (error) {
        throw words.mistake(String(error));
      }
      const formValues = fillIn(openForm(game), answers, game.quirks.labelsTakeSlots);
      return atOnce(game, () => game.screen.close({ formValues }));
    },
  },
  {
    usage: "@close",
    leastTicks: CLICK_TICKS,
    parse(_, game) {
      openForm(game);
      return atOnce(game, () => game.screen.close({ cancelationReason: "UserClosed" }));
    },
  },
  {
    usage: "@console /COMMAND",
    leastTicks: 1,
    parse(words, game) {
      const line = words.rest();
      return () => sendCommand(game, { kind: "Server" }, line);
    },
  },
  {
    usage: "@commandblock X Y Z /COMMAND",
    leastTicks: 1,
    parse(words, game) {
      const [at, line] = [words.cell(), words.rest()];
      return () => sendCommand(game, { kind: "Block", dimension: game.player.dimension, at }, line);
    },
  },
];

export const PLAYER_LINES: Directive[] = ACTIONS.map(closingContainer);
