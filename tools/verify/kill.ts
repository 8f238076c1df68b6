/** Whether the server gets a process group of its own, so that a script which wraps it ends along with it. */
export const OWN_GROUP: boolean = process.platform !== "win32";

/** Ends the server's process at once, unless it has ended. */
export function kill(pid: number): void {
  try {
    process.kill(OWN_GROUP ? -pid : pid, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
