import { Command } from "../client/commands";
import { type Origin, type Server } from "../server";
import { type Native, nativeRecord } from "../vm/native";
import { text } from "./arguments";
import { DimensionApi } from "./dimension";

export function runCommand(server: Server, origin: Origin, line: unknown): Native {
  const successCount = Number(new Command(server, origin, text(line), "script").runForScript());
  return nativeRecord("CommandResult", { successCount });
}

/** A dimension with the one member that needs the command line and not the blocks. */
export class DimensionWithCommands extends DimensionApi {
  runCommand(line: unknown): Native {
    return runCommand(this.session.server, { kind: "Server" }, line);
  }
}
