import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Vitest calls this once for a run. Test files share their modules, so none of them can own the scratch folders. */
export function setup() {
  const root = (process.env.STRATA_SCRATCH = mkdtempSync(join(tmpdir(), "strata-test-")));
  return () => rmSync(root, { recursive: true, force: true });
}
