import { GameError, notSimulated } from "../errors";
import { type Callback, Native } from "../vm/native";
import * as arg from "./arguments";
import { type Session } from "./session";

const MOST_PARAMETERS = 8;

/** Names that the game's own commands hold, so that a custom command gets no short alias. */
export const VANILLA_COMMANDS = new Set(
  `? aimassist allowlist alwaysday camera camerashake changesetting clear clearspawnpoint clone connect controlscheme
  damage daylock deop dialogue difficulty effect enchant event execute fill fog function gamemode gamerule gametest give
  help hud inputpermission kick kill list locate loot me mobevent msg music op particle permission place playanimation
  playsound recipe reload reloadconfig replaceitem ride save say schedule scoreboard script scriptevent setblock
  setmaxplayers setworldspawn spawnpoint spreadplayers stop stopsound structure summon tag teleport tell tellraw testfor
  testforblock testforblocks tickingarea time title titleraw toggledownfall tp transfer w weather whitelist wsserver
  xp`.split(/\s+/),
);

export interface Parameter {
  name: string;
  type: string;
  isOptional: boolean;
  /** The values of an enum parameter. */
  values?: string[];
}

export interface CustomCommand {
  session: Session;
  permissionLevel: number;
  parameters: Parameter[];
  handler: Callback;
}

function refusal(reason: string, message: string): GameError {
  return new GameError("CustomCommandError", message, { reason });
}

export class CommandRegistryApi extends Native {
  readonly apiClass = "CustomCommandRegistry";
  private readonly enums = new Map<string, string[]>();
  private namespace: string | undefined;

  constructor(private readonly session: Session) {
    super();
  }

  registerEnum(name: unknown, values: unknown): void {
    const id = this.checkName(name);
    if (this.enums.has(id)) throw refusal("AlreadyRegistered", `The enum '${id}' is already registered`);
    this.enums.set(id, arg.list(values).map(arg.text));
  }

  registerCommand(definition: unknown, handler: unknown): void {
    const { server } = this.session;
    const { name, description, permissionLevel, mandatoryParameters = [], optionalParameters = [] } = arg.record(definition);
    const id = this.checkName(name);
    arg.text(description);
    if (server.commands.has(id)) throw refusal("AlreadyRegistered", `The command '${id}' is already registered`);
    const parameters = [
      ...arg.list(mandatoryParameters).map((parameter) => this.toParameter(parameter, false)),
      ...arg.list(optionalParameters).map((parameter) => this.toParameter(parameter, true)),
    ];
    if (parameters.length > MOST_PARAMETERS) {
      throw refusal("ParameterLimit", `'${id}' has more than ${MOST_PARAMETERS} parameters`);
    }
    const command = { session: this.session, permissionLevel: arg.integer(permissionLevel), parameters, handler: arg.callback(handler) };
    server.commands.set(id, command);
    const alias = id.split(":")[1];
    if (!VANILLA_COMMANDS.has(alias) && !server.commands.has(alias)) server.commands.set(alias, command);
    else server.log("warn", `The name /${alias} is taken, so only /${id} works`);
  }

  private toParameter(parameter: unknown, isOptional: boolean): Parameter {
    const name = arg.text(arg.record(parameter).name);
    const { CustomCommandParamType } = this.session.server.typings.modules["@minecraft/server"].values;
    const type = arg.oneOf(arg.record(parameter).type, Object.keys(CustomCommandParamType as object));
    const values = this.enums.get(name);
    if (type === "Enum" && !values) throw refusal("EnumDependencyMissing", `No enum is registered as '${name}'`);
    return { name, type, isOptional, values };
  }

  private checkName(name: unknown): string {
    if (!this.session.isStarting) throw refusal("RegistryReadOnly", "Commands can only be registered at startup");
    const id = arg.namespacedId(name, arg.namespaceError);
    const [namespace] = id.split(":");
    if (namespace === "minecraft") {
      throw new GameError("NamespaceNameError", `'${id}' uses a reserved namespace`, { reason: "DisallowedNamespace" });
    }
    if (namespace !== (this.namespace ??= namespace)) {
      throw refusal("NamespaceMismatch", `'${id}' is not in this pack's namespace, '${this.namespace}'`);
    }
    return id;
  }
}

export class ItemComponentRegistryApi extends Native {
  readonly apiClass = "ItemComponentRegistry";
  /** The hooks of each component. */
  readonly components = new Map<string, Record<string, Callback | undefined>>();

  constructor(private readonly session: Session) {
    super();
  }

  registerCustomComponent(name: unknown, component: unknown): void {
    const id = arg.namespacedId(name, arg.namespaceError);
    if (!this.session.isStarting) {
      throw new GameError("CustomComponentInvalidRegistryError", "Components can only be registered at startup");
    }
    if (this.components.has(id)) {
      throw new GameError("ItemCustomComponentAlreadyRegisteredError", `'${id}' is already registered`);
    }
    const hooks = Object.entries(arg.record(component)).map(([hook, listener]) => {
      if (hook !== "onUse" && hook !== "onUseOn") throw notSimulated(`ItemCustomComponent.${hook}`);
      return [hook, arg.callback(listener)];
    });
    this.components.set(id, Object.fromEntries(hooks));
  }
}
