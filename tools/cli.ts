import { resolve } from "node:path";
import { InputError } from "./input-error";

/** Resolves a path against the folder where the user typed the command, which `npm run` leaves. */
export function userPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

/** Runs a command-line tool with its arguments, and exits with status 1 if it throws. */
export async function runTool(tool: (args: string[]) => void | Promise<void>): Promise<void> {
  try {
    await tool(process.argv.slice(2));
  } catch (error) {
    console.error(error instanceof InputError ? error.message : error);
    process.exitCode = 1;
  }
}
