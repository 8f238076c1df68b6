// Builds the library: lib/ for bundlers, and the single files in dist/.
import { runTool } from "./cli";
import { compileModules } from "./library/modules";
import { writeSingleFiles } from "./library/single-files";

void runTool(async () => {
  compileModules();
  await writeSingleFiles();
});
