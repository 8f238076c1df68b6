import { record } from "../api/arguments";
import { BlockTypeApi } from "../api/permutation";
import { selectEntities } from "../api/query";
import { type CustomCommand, type Parameter, VANILLA_COMMANDS } from "../api/registries";
import { GameError, ScenarioError } from "../errors";
import { type Origin, originFields, type Server } from "../server";
import { nativeRecord } from "../vm/native";
import { plus, type Vec } from "../world/box";
import { ENTITY_TYPES, type EntityState, isPlayer, viewOf } from "../world/entities";
import { namespaced } from "../world/palette";
import { CommandReader, CommandRefusal, NUMBER } from "./command-reader";

const Level = { any: 0, gameDirectors: 1, admin: 2, owner: 4 };
const COORDINATE = /^([~^]?)([-+]?(?:\d+\.?\d*|\.\d+))?(?=[ ~^]|$)/;

interface Outcome {
  succeeded: boolean;
  answer?: string;
}

/** One command line from a player, a command block, the console or a script's `runCommand`. */
export class Command {
  private readonly reader: CommandReader;

  constructor(
    private readonly server: Server,
    private readonly origin: Origin,
    line: string,
    private readonly route: "typed" | "script" = "typed",
  ) {
    this.reader = new CommandReader(line);
  }

  /** Runs it, and returns what the game answers, if anything. */
  run(): string | undefined {
    try {
      return this.execute().answer;
    } catch (error) {
      if (error instanceof CommandRefusal) return error.message;
      throw error;
    }
  }

  /** Runs it, and says whether it succeeded. One that cannot be parsed throws into the script. */
  runForScript(): boolean {
    try {
      return this.execute().succeeded;
    } catch (error) {
      if (error instanceof CommandRefusal) throw new GameError("CommandError", error.message);
      throw error instanceof ScenarioError ? new GameError("Error", error.message) : error;
    }
  }

  private execute(): Outcome {
    const name = this.reader.read(/^\/?(\S*)/, (_, word) => word.toLowerCase());
    const custom = this.server.commands.get(name);
    if (!custom && !VANILLA_COMMANDS.has(name)) throw new CommandRefusal(unknown(name));
    if (this.permissionLevel < (custom?.permissionLevel ?? Level.gameDirectors))
      return { succeeded: false, answer: unknown(name) };
    if (custom) return this.runCustom(custom);
    if (name === "tag") return this.tag();
    if (name === "tp") return this.teleport();
    if (name === "scriptevent") return this.scriptEvent();
    throw new ScenarioError(`/${name} is not simulated by the headless engine`);
  }

  private get permissionLevel(): number {
    if (this.route === "script") return Level.gameDirectors;
    if (this.origin.kind === "Entity") return this.origin.player.isOperator ? Level.admin : Level.any;
    return this.origin.kind === "Block" ? Level.gameDirectors : Level.owner;
  }

  private get position(): Vec {
    if (this.origin.kind === "Entity") return this.origin.player.location;
    return this.origin.kind === "Block" ? plus(this.origin.at, { x: 0.5, y: 0.5, z: 0.5 }) : { x: 0, y: 0, z: 0 };
  }

  private runCustom(command: CustomCommand): Outcome {
    const { session, parameters, handler } = command;
    const args: unknown[] = [nativeRecord("CustomCommandOrigin", originFields(session, this.origin))];
    for (const parameter of parameters) {
      if (parameter.isOptional && this.reader.isDone) break;
      args.push(this.argument(parameter, command));
    }
    if (!this.reader.isDone) throw this.reader.unexpected();
    const errorsBefore = this.server.errors.length;
    const result = session.vm.call(handler, args, "restricted", true);
    if (result === undefined) return { succeeded: this.server.errors.length === errorsBefore };
    const { status, message } = typeof result === "object" ? record(result) : { status: undefined, message: undefined };
    if (status !== 0 && status !== 1) this.server.uncaught("A command callback returned something without a status");
    return { succeeded: status === 0, answer: typeof message === "string" && message !== "" ? message : undefined };
  }

  private argument({ type, values }: Parameter, { session }: CustomCommand): unknown {
    const { reader } = this;
    const typed = <T>(meaning: (id: string) => T | undefined): T =>
      reader.word((id) => meaning(namespaced(id.toLowerCase())));
    switch (type) {
      case "Integer":
        return reader.read(NUMBER, (text) =>
          /^[-+]?\d+$/.test(text) && (Number(text) | 0) === Number(text) ? Number(text) : undefined,
        );
      case "Float":
        return reader.read(NUMBER, (text) => Math.fround(Number(text)));
      case "Boolean":
        return reader.read(/^(true|false)\b/i, (text) => text.toLowerCase() === "true");
      case "Enum":
        // Through `runCommand` the game passes on a word that is not in the list.
        return reader.word(
          (word) =>
            values?.find((value) => value.toLowerCase() === word.toLowerCase()) ??
            (this.route === "script" ? word : undefined),
        );
      case "Location":
        return this.location();
      case "BlockType":
        return typed((id) => (this.server.world.registry.has(id) ? BlockTypeApi.of(id) : undefined));
      case "ItemType":
        return typed((id) => this.server.itemKind(id) && nativeRecord("ItemType", { id }));
      case "EntityType":
        return typed((id) => (ENTITY_TYPES.has(id) ? nativeRecord("EntityType", { id }) : undefined));
      case "EntitySelector":
      case "PlayerSelector":
        return this.targets()
          .filter((entity) => type === "EntitySelector" || isPlayer(entity))
          .map((entity) => session.entity(entity));
      default:
        return this.server.world.quirks.numberPassesAsString ? reader.stringOrNumber() : reader.string();
    }
  }

  private location(): Vec {
    const isLocal = this.reader.rest.startsWith("^");
    const [x, y, z] = (["x", "y", "z"] as const).map((axis) =>
      this.reader.read(COORDINATE, (text, mark, offset = "0") => {
        if (text === "" || (mark === "^") !== isLocal) return undefined;
        if (mark === "~") return this.position[axis] + Number(offset);
        // A whole number for x or z means the middle of that block.
        return Number(offset) + (mark === "" && axis !== "y" && !offset.includes(".") ? 0.5 : 0);
      }),
    );
    if (!isLocal) return { x, y, z };
    const { x: pitch, y: yaw } = this.origin.kind === "Entity" ? this.origin.player.rotation : { x: 0, y: 0 };
    const towards = (down: number, right: number): Vec => viewOf({ rotation: { x: down, y: right } });
    return plus(
      plus(plus(this.position, towards(0, yaw - 90), x), towards(pitch - 90, yaw), y),
      towards(pitch, yaw),
      z,
    );
  }

  private targets(): EntityState[] {
    const { world } = this.server;
    const players = world.onlinePlayers;
    if (!this.reader.rest.startsWith("@")) {
      const name = this.reader.string().toLowerCase();
      return players.filter((player) => player.name.toLowerCase() === name);
    }
    return this.reader.read(/^@([saepr])(?:\[([^\]]*)\])?(?= |$)/, (_, kind, conditions = "") => {
      const self = this.origin.kind === "Entity" ? [this.origin.player] : [];
      let found: EntityState[] =
        kind === "s" ? self : kind === "e" ? [...players, ...world.entities.values()] : players;
      for (const condition of conditions.split(",").filter(Boolean)) {
        const [, key, not, value] = /^\s*(name|tag|type)\s*=\s*(!?)"?(.*?)"?\s*$/.exec(condition) ?? [];
        if (!key)
          throw new ScenarioError(`The selector condition ${condition} is not simulated by the headless engine`);
        const matching = selectEntities(found, key === "tag" ? { tags: [value] } : { [key]: value });
        found = found.filter((entity) => matching.includes(entity) !== Boolean(not));
      }
      return "pr".includes(kind) ? selectEntities(found, { location: this.position, closest: 1 }) : found;
    });
  }

  private tag(): Outcome {
    const targets = this.targets();
    const action = this.reader.word((word) => ["add", "remove", "list"].find((known) => known === word));
    const tag = action === "list" ? "" : this.reader.string();
    if (!this.reader.isDone) throw this.reader.unexpected();
    if (targets.length === 0) return { succeeded: false, answer: "No targets matched selector" };
    const answers = targets.map((entity) => {
      const name = entity.nameTag || entity.typeId;
      if (action === "list") return `${name} has ${entity.tags.length} tags: ${entity.tags.join(", ")}`;
      entity.tags = [...entity.tags.filter((other) => other !== tag), ...(action === "add" ? [tag] : [])];
      return action === "add" ? `Added tag '${tag}' to ${name}` : `Removed tag '${tag}' from ${name}`;
    });
    return { succeeded: true, answer: answers.join("\n") };
  }

  private teleport(): Outcome {
    if (this.origin.kind !== "Entity" || !/^([-+~^.\d]+\s*){3}$/.test(this.reader.rest))
      throw new ScenarioError("Of /tp, only a player's /tp X Y Z is simulated by the headless engine");
    const { player } = this.origin;
    const to = this.location();
    this.server.teleport(player, to, player.dimension);
    return {
      succeeded: true,
      answer: `Teleported ${player.name} to ${[to.x, to.y, to.z].map((n) => n.toFixed(2)).join(", ")}`,
    };
  }

  private scriptEvent(): Outcome {
    const id = this.reader.read(/^\S+/, (word) => word);
    if (!/^(?!minecraft:)[^:]+:./.test(id))
      throw new CommandRefusal("The identifier needs a namespace other than minecraft");
    this.server.scriptEvent(id, this.reader.rest, this.origin);
    return { succeeded: true };
  }
}

function unknown(name: string): string {
  return `Unknown command: ${name}. Please check that the command exists and that you have permission to use it.`;
}
