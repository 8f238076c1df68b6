import { format, resolveConfig } from "prettier";
import { join } from "node:path";
import { type Declaration, type DeclaredParameter, loadDeclarations, loadGuidePages } from "./declarations";
import { ROOT } from "./paths";

/** The command reference. */
export const REFERENCE = join(ROOT, "docs", "commands.md");

const INTRODUCTION = `# Commands

<!-- Written by \`npm run docs\` from scripts/commands/ and scripts/text/. Change those, not this file. -->

Each command is \`/strata:NAME\`, and the game adds the short \`/NAME\` unless another pack has taken it. \`<>\` marks what a command needs and \`[]\` what it may have. Operators and players tagged \`strata.builder\` can use them, and guests [in their zones](zones.md). The [builder's guide](guide.md) shows them at work.
`;

function code(text: string): string {
  return `\`${text.replaceAll("|", "\\|")}\``;
}

/** A number's range, unless it is only the game's own. */
function rangeOf({ name, least, most }: DeclaredParameter): string[] {
  if (least === undefined || most === undefined || most >= 1_000_000) return [];
  return [`${name} ${least} to ${most}`];
}

function row({ name, usage, description, parameters, example }: Declaration): string {
  const ranges = parameters.flatMap(rangeOf).join(", ");
  return `| ${code(usage)} | ${description}${ranges && ` (${ranges})`} | ${example && code(`/${name} ${example}`)} |`;
}

/** The text of the command reference. */
export async function referenceText(): Promise<string> {
  const commands = loadDeclarations();
  const tables = [...new Set(commands.map(({ group }) => group))].map((group) => {
    const rows = commands.filter((command) => command.group === group).map(row);
    return [`## ${group}\n`, "| Command | What it does | Example |", "|---|---|---|", ...rows, ""].join("\n");
  });
  const pages = loadGuidePages().map(({ title, lines }) => {
    const items = lines.map((line) => `- ${line.replace(/"[^"]+"|\/[a-z]+/g, code)}`);
    return [`## ${title}\n`, ...items, ""].join("\n");
  });
  return format([INTRODUCTION, ...tables, ...pages].join("\n"), {
    ...(await resolveConfig(REFERENCE)),
    parser: "markdown",
  });
}
