// The server's process, driven through its console.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { EventEmitter } from "node:events";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { stripVTControlCharacters } from "node:util";
import { strataManifest } from "../manifest";
import { kill, OWN_GROUP } from "./kill";
import type { Throwaway } from "./throwaway";

const STARTS = 3;
const PORT_TAKEN = /port occupied|may be in use by another process/i;
const VERSION = /INFO\] Version:? (\d+(?:\.\d+)+)/;

/** What the server's output may say of why it ended, and what the user can do. */
const CAUSES: [RegExp, string][] = [
  [PORT_TAKEN, `It could not open its ports in ${STARTS} tries. It also says so on a machine without IPv6.`],
  [/error while loading shared libraries/, "It needs a library that this system lacks."],
];

/** The server did not do as it should, so the run cannot go on. The message says all there is to say. */
export class ServerError extends Error {
  override readonly name = "ServerError";
}

/** The throwaway server, which can be started again after it has stopped. */
export class Server {
  /** The game's version, once the server has printed it. */
  version?: string;
  private child?: ChildProcessWithoutNullStreams;
  /** How the last process ended. */
  private ending?: string;
  private firstLine = 0;
  private readonly events = new EventEmitter();

  /** `log` receives all that the server prints, and each command after `> `. No wait lasts more than `seconds`. */
  constructor(
    private readonly folder: Throwaway,
    private readonly log: string[],
    private readonly seconds: number,
    private readonly signal: AbortSignal,
  ) {}

  /** Starts the server, on other ports if the first are taken, and waits until it is up. */
  async start(): Promise<void> {
    const firewall = process.platform === "win32" ? "Look for a question from the Windows firewall." : undefined;
    const advice = this.folder.original.doubt ?? firewall;
    for (let attempt = 1; ; attempt++) {
      this.launch();
      try {
        await this.waitFor("starting", (line) => this.hasStarted(line) || undefined, advice);
        return;
      } catch (error) {
        if (this.child || attempt === STARTS || !this.printed(PORT_TAKEN)) throw error;
      }
    }
  }

  /** Types a command at the console. */
  type(command: string): void {
    this.log.push(`> ${command}`);
    this.child?.stdin.write(`${command}\n`);
  }

  /**
   * Resolves to the first thing that `pick` makes of a new line of output. It rejects if the server ends, the time runs
   * out or the user interrupts. `doing` ends the sentence "The server hung while".
   */
  waitFor<T>(doing: string, pick: (line: string) => T | undefined, advice?: string): Promise<T> {
    return this.wait(doing, advice, pick, () => {
      const cause = CAUSES.find(([sign]) => this.printed(sign))?.[1] ?? this.folder.original.doubt;
      throw new ServerError(`The server ${this.ending} while ${doing}.${cause ? ` ${cause}` : ""}`);
    });
  }

  /** Has the server save its world and end. */
  async stop(): Promise<void> {
    this.type("stop");
    await this.wait(
      "stopping",
      undefined,
      () => undefined,
      () => {
        // It may crash on its way out, which does no harm once the world is saved.
        if (!this.printed(/Quit correctly/)) throw new ServerError(`The server ${this.ending} before it had saved.`);
      },
    );
  }

  /** Ends the process at once, if there is one. */
  async kill(): Promise<void> {
    if (this.child?.pid === undefined) return;
    const ended = new Promise((resolve) => this.events.once("end", resolve));
    kill(this.child.pid);
    await ended;
  }

  private launch(): void {
    this.signal.throwIfAborted();
    const { folder } = this;
    folder.configure();
    const libraries = [folder.path, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter);
    const options = { cwd: folder.path, env: { ...process.env, LD_LIBRARY_PATH: libraries }, windowsHide: true };
    const child = spawn(join(folder.path, folder.original.program), { ...options, detached: OWN_GROUP });
    Object.assign(this, { child, ending: undefined, firstLine: this.log.length });
    folder.occupiedBy(child.pid);
    for (const input of [child.stdout, child.stderr]) {
      createInterface({ input }).on("line", (raw) => {
        const line = stripVTControlCharacters(raw).trimEnd();
        if (line === "") return;
        this.log.push(line);
        this.events.emit("line", line);
      });
    }
    child.stdin.on("error", ({ message }) => this.log.push(`> The console took no input: ${message}`));
    child.on("error", ({ code }: NodeJS.ErrnoException) => {
      const advice = code === "EACCES" ? "; set TMPDIR to a folder in which programs may run" : "";
      this.ending = `could not be run (${code}${advice})`;
    });
    // What it started would keep its output open.
    child.on("exit", () => OWN_GROUP && child.pid !== undefined && kill(child.pid));
    child.on("close", (status, signal) => {
      this.ending ??= signal ? `died of ${signal}` : `ended with status ${status}`;
      this.child = undefined;
      folder.occupiedBy(undefined);
      this.events.emit("end");
    });
  }

  private hasStarted(line: string): boolean {
    this.version = VERSION.exec(line)?.[1] ?? this.version;
    const oldest = strataManifest().header.min_engine_version.join(".");
    if (this.version && this.version.localeCompare(oldest, "en", { numeric: true }) < 0) {
      throw new ServerError(`This server is version ${this.version}, and Strata needs ${oldest} or later.`);
    }
    return line.includes("Server started.");
  }

  private printed(sign: RegExp): boolean {
    return this.log.slice(this.firstLine).some((line) => sign.test(line));
  }

  private wait<T>(
    doing: string,
    advice: string | undefined,
    onLine: (line: string) => T | undefined,
    onEnd: () => T,
  ): Promise<T> {
    const { events, signal, seconds } = this;
    return new Promise((resolve, reject) => {
      const settle = (outcome: () => T | undefined, isFinal: boolean): void => {
        try {
          const value = outcome();
          if (value === undefined && !isFinal) return;
          resolve(value as T);
        } catch (error) {
          reject(error as Error);
        }
        clearTimeout(timer);
        events.off("line", line).off("end", end);
        signal.removeEventListener("abort", abort);
      };
      const hang = (): never => {
        const next = advice ?? "If it is only slow, give it longer with --timeout.";
        throw new ServerError(`The server hung while ${doing}: no answer came in ${seconds} s. ${next}`);
      };
      const line = (text: string): void => settle(() => onLine(text), false);
      const end = (): void => settle(onEnd, true);
      const abort = (): void => settle(() => void signal.throwIfAborted(), true);
      const timer = setTimeout(() => settle(hang, true), seconds * 1000);
      events.on("line", line).on("end", end);
      signal.addEventListener("abort", abort);
      if (signal.aborted) abort();
      else if (!this.child) end();
    });
  }
}
