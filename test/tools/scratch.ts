import { execFile, execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../tools/paths";

/** Makes a folder outside the checkout, which is removed when all tests have run. */
export function scratch() {
  return mkdtempSync(join(process.env.STRATA_SCRATCH!, "case-"));
}

/** Copies what a commit of the working tree would hold. */
export function copyCheckout(folder: string) {
  const listing = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: ROOT });
  for (const path of listing.toString().split("\0")) {
    if (path && existsSync(join(ROOT, path))) cpSync(join(ROOT, path), join(folder, path));
  }
  return folder;
}

/** Lets a copy of the checkout use the packages installed here. */
export function shareModules(folder: string) {
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

/** Runs a program and gives its standard output. If it fails, the error holds all that it printed. */
export async function run(cwd: string, program: string, args: string[], env: Record<string, string> = {}) {
  try {
    return (await promisify(execFile)(program, args, { cwd, env: { ...process.env, ...env } })).stdout;
  } catch (error) {
    const { message, stdout } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout ?? ""}`, { cause: error });
  }
}
