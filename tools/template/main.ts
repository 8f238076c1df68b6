import { runTool, userPath } from "../cli";
import { InputError } from "../input-error";
import { readFolder } from "../files";
import { ensurePack } from "../pack";
import { convertWorld } from "./convert";

const USAGE = "Usage: npm run template -- WORLD.mcworld [OUT.mctemplate]";

void runTool(async (args) => {
  if (args.includes("--help")) return console.log(USAGE);
  if (args.length < 1 || args.length > 2 || args.some((arg) => arg.startsWith("--"))) throw new InputError(USAGE);
  const [input, output] = args.map(userPath);
  console.log(convertWorld(readFolder(await ensurePack()), input, output));
});
