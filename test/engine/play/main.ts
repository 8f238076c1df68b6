import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { PackError, ScenarioError, ScriptError, WatchdogError } from "../errors";
import { Game } from "../game";
import { userPath } from "../paths";
import { DIRECTIVES, type LineResult } from "./lines";
import { scenarioLines } from "./scenario";

const USAGE =
  "Usage: npm run -s play -- [--json] [--pack PATH]... [--game oldest|newest] [--quirks SEED] [--slow N] [--busy MS] [--real-clock] [SCENARIO]";
const LINES = ["/COMMAND", "&LINE (the same, without running ticks)", ...[...DIRECTIVES.values()].map((d) => d.usage)];
const OPTIONS = {
  json: { type: "boolean" },
  pack: { type: "string", multiple: true },
  game: { type: "string", default: "newest" },
  busy: { type: "string", default: "0" },
  quirks: { type: "string" },
  slow: { type: "string" },
  "real-clock": { type: "boolean" },
  help: { type: "boolean" },
} as const;

async function main(): Promise<void> {
  const { values, positionals } = readArguments();
  if (values.help) return console.log([USAGE, "", "Lines:", ...LINES.map((line) => `  ${line}`)].join("\n"));
  const chargeFactor = Number(values.slow ?? 1);
  if (!(chargeFactor > 0 && chargeFactor < Infinity))
    throw new ScenarioError(`--slow takes a positive number\n${USAGE}`);
  const busyMs = values.busy.trim() === "" ? NaN : Number(values.busy);
  if (!(busyMs >= 0 && busyMs < Infinity)) throw new ScenarioError(`--busy takes milliseconds, from 0 up\n${USAGE}`);
  if (values.game !== "oldest" && values.game !== "newest")
    throw new ScenarioError(`--game takes oldest or newest\n${USAGE}`);
  if (positionals.length > 1) throw new ScenarioError(`Give one scenario at a time\n${USAGE}`);
  const scenario = positionals.length > 0 ? readScenario(userPath(positionals[0])) : undefined;
  const game = await Game.start({
    packs: values.pack?.map(userPath) ?? [await (await import("../../../tools/pack")).ensurePack()],
    game: values.game,
    quirks: values.quirks,
    clock: values["real-clock"] ? "real" : "estimated",
    warm: !scenario || scenarioLines(scenario).some(({ text }) => text.startsWith("@cost")),
    chargeFactor,
    busyMs,
    onLog: ({ level, text }) => console.error(`[${level}] ${text}`),
  });
  game.runUntilIdle();

  const isInteractive = !scenario && process.stdin.isTTY;
  const print = (result: LineResult): void =>
    values.json ? console.log(JSON.stringify(result)) : printPlain(game, result, !isInteractive);
  const play = (number: number, line: string): boolean => {
    try {
      print(game.run(line));
      return true;
    } catch (error) {
      // A line that a script failed on was still run, and its chat may explain the failure.
      if (!(error instanceof ScenarioError)) print({ line, chat: game.screen.chat.splice(0), value: null });
      report(error, `Line ${number} (${line}): `);
      return Boolean(isInteractive) && !(error instanceof WatchdogError);
    }
  };
  if (scenario) scenarioLines(scenario).every(({ number, text }) => play(number, text));
  else await prompt(play, Boolean(isInteractive));
}

async function prompt(play: (number: number, line: string) => boolean, isInteractive: boolean): Promise<void> {
  const input = createInterface({ input: process.stdin, output: isInteractive ? process.stderr : undefined });
  if (isInteractive) console.error("You are Alex. Type a /command or an @ line (--help lists them); Ctrl-D leaves.");
  input.prompt();
  let number = 0;
  for await (const line of input) {
    number++;
    if (!scenarioLines(line).every(({ text }) => play(number, text))) break;
    input.prompt();
  }
  process.stdin.destroy();
}

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (cause) {
    throw new ScenarioError(`${(cause as Error).message}\n${USAGE}`, { cause });
  }
}

function readScenario(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (cause) {
    throw new ScenarioError(`Cannot read the scenario ${file}: ${(cause as Error).message}`, { cause });
  }
}

let shownForm: unknown;

function printPlain(game: Game, { line, chat, value }: LineResult, echoes: boolean): void {
  if (echoes) console.log(`> ${line}`);
  for (const text of chat) console.log(text.replace(/^/gm, "  "));
  if (value !== null) console.log(`  = ${JSON.stringify(value)}`);
  const { form } = game.screen;
  if (form && form !== shownForm) {
    const parts = [...form.controls.map((control) => control.label), ...form.buttons].filter(Boolean);
    console.log(`  [${form.title}] ${parts.map((part) => part.split("\n")[0]).join(" | ")}`);
  }
  shownForm = form;
}

function report(error: unknown, prefix = ""): void {
  process.exitCode = 1;
  if (error instanceof ScriptError) console.error(`${prefix}Uncaught script error: ${error.message}`);
  else if (error instanceof WatchdogError) console.error(`${prefix}Stopped by the watchdog. ${error.message}`);
  else if (error instanceof ScenarioError || error instanceof PackError) console.error(prefix + error.message);
  else console.error(prefix, error);
}

main().catch(report);
