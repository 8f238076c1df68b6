import {
  CommandPermissionLevel,
  type CustomCommandOrigin,
  type CustomCommandParameter,
  CustomCommandParamType,
  type CustomCommandRegistry,
  type CustomCommandResult,
  CustomCommandStatus,
} from "@minecraft/server";
import { Actor } from "../session/actor";
import { defer } from "../session/defer";
import { logFailure, messageOf } from "../session/log";
import { generalText } from "../text/index";
import { type Command, invoke } from "./command";
import type { Parameter } from "./parameters";

const NAMESPACE = "strata";

const TYPES: Record<Parameter["kind"], CustomCommandParamType> = {
  pattern: CustomCommandParamType.String,
  mask: CustomCommandParamType.String,
  word: CustomCommandParamType.String,
  location: CustomCommandParamType.Location,
  integer: CustomCommandParamType.Integer,
  decimal: CustomCommandParamType.Float,
  choice: CustomCommandParamType.Enum,
};

/** The game finds an enum by its parameter's name. */
function toNative({ kind, name }: Parameter): CustomCommandParameter {
  return { type: TYPES[kind], name: kind === "choice" ? `${NAMESPACE}:${name}` : name };
}

/** The game hands over 2.1 as the nearest 32-bit float. */
function asTyped(parameter: Parameter | undefined, value: unknown): unknown {
  return parameter?.kind === "decimal" && typeof value === "number" ? Number(value.toPrecision(7)) : value;
}

/** A command's callback may not change the world, so it notes where the sender stands and defers the rest. */
function receive(command: Command, origin: CustomCommandOrigin, values: unknown[]): CustomCommandResult {
  try {
    const actor = Actor.from(origin);
    defer(() => invoke(actor, command, ...values.map((value, index) => asTyped(command.parameters[index], value))));
    return {
      status: CustomCommandStatus.Success,
      message: actor.player ? undefined : generalText.sentToLog(command.name),
    };
  } catch (error) {
    logFailure(`/${command.name} could not start`, error);
    return { status: CustomCommandStatus.Failure, message: generalText.failed(messageOf(error)) };
  }
}

/** Registers commands for everyone. Access is checked when one runs, so that a refusal can say how to get it. */
export function registerCommands(registry: CustomCommandRegistry, commands: readonly Command[]): void {
  const enums = new Map<string, readonly string[]>();
  for (const parameter of commands.flatMap(({ parameters }) => parameters)) {
    if (parameter.kind === "choice") enums.set(toNative(parameter).name, parameter.values);
  }
  for (const [name, values] of enums) registry.registerEnum(name, [...values]);
  for (const command of commands) {
    registry.registerCommand(
      {
        name: `${NAMESPACE}:${command.name}`,
        description: command.description,
        permissionLevel: CommandPermissionLevel.Any,
        cheatsRequired: false,
        mandatoryParameters: command.parameters.filter(({ optional }) => !optional).map(toNative),
        optionalParameters: command.parameters.filter(({ optional }) => optional).map(toNative),
      },
      (origin, ...values: unknown[]) => receive(command, origin, values),
    );
  }
}
