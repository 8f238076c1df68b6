import { transformSync } from "esbuild";
import { ScriptError } from "../errors";

/** A cheap test that spares most files the parse. It also matches divisions and text. */
const MAY_HAVE_V_FLAG = /\/[dgimsy]*v[dgimsy]*\b/;

/** The game's QuickJS is older than the `v` flag, so a literal that has it fails the whole file. */
export function refuseVFlag(file: string, source: string): void {
  if (!MAY_HAVE_V_FLAG.test(source)) return;
  const found = unsupportedRegExpLines(source);
  if (found.length > 0) throw new ScriptError(`SyntaxError: invalid regular expression flags at ${file}:${found[0]}`);
}

function unsupportedRegExpLines(source: string): (number | undefined)[] {
  const { warnings } = transformSync(source, {
    supported: { "regexp-set-notation": false },
    logOverride: { "unsupported-regexp": "warning" },
    logLevel: "silent",
  });
  return warnings.filter(({ id }) => id === "unsupported-regexp").map(({ location }) => location?.line);
}
