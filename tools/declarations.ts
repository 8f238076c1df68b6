// The add-on's command declarations, for Node: `const commands = loadDeclarations()`. Each has `name`, `usage`,
// `example` (its arguments) and `edits`. The examples assume a selection, a clipboard, and a blueprint named house.
//
// The game's modules are only typings outside the game, so the declarations are bundled and run against a stand-in
// that accepts anything. No handler is ever called.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./paths";

/** A parameter, as `scripts/commands/parameters.ts` declares it. */
export interface DeclaredParameter {
  name: string;
  kind: string;
  optional?: boolean;
  least?: number;
  most?: number;
  values?: string[];
}

/** A command without its handler. */
export interface Declaration {
  name: string;
  /** The heading that it is listed under. */
  label: string;
  group: string;
  description: string;
  usage: string;
  parameters: DeclaredParameter[];
  example: string;
  /** It makes a new edit, which one `/undo` takes back. */
  edits: boolean;
}

/** A page of `/guide` that is not a list of commands. */
export interface GuidePage {
  title: string;
  lines: string[];
}

const ENTRY = `
  import { COMMANDS } from "./commands/index";
  import { usageOf } from "./commands/command";
  import { groupNames, guideText } from "./text/index";
  export const pages = Object.values(guideText.pages);
  export const commands = COMMANDS.map((command) => {
    const { name, label, group, description, parameters, example, edits = false } = command;
    return { name, label, group: groupNames[group], description, usage: usageOf(command), parameters, example, edits };
  });
`;

function load(): { commands: Declaration[]; pages: GuidePage[] } {
  const { outputFiles } = buildSync({
    stdin: { contents: ENTRY, resolveDir: join(ROOT, "scripts") },
    bundle: true,
    format: "cjs",
    external: ["@minecraft/server", "@minecraft/server-ui"],
    write: false,
    logLevel: "silent",
  });
  const anything: object = new Proxy(function () {}, { get: () => anything, apply: () => anything });
  const module = { exports: {} };
  new Function("module", "require", outputFiles[0].text)(module, () => Object.create(anything));
  return module.exports as ReturnType<typeof load>;
}

/** Every command of the pack, in the guide's order. */
export function loadDeclarations(): Declaration[] {
  return load().commands;
}

/** The guide's pages on tools, patterns, masks and directions. */
export function loadGuidePages(): GuidePage[] {
  return load().pages;
}
