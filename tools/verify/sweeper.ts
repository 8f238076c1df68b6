// A process of its own that removes the throwaway server's folder when its input closes, which it does however the tool
// ends, even by a kill. Each line of input is the id of the server's process, or empty while none runs.
import { rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { messageOf } from "../input-error";
import { kill } from "./kill";

const [folder] = process.argv.slice(2);
let running = "";

createInterface({ input: process.stdin })
  .on("line", (line) => (running = line))
  .on("close", () => {
    if (running) kill(Number(running));
    try {
      // Windows holds a program's files for a moment after it has ended.
      rmSync(folder, { recursive: true, force: true, maxRetries: 10, retryDelay: 200 });
    } catch (error) {
      console.error(`The temporary folder ${folder} could not be removed: ${messageOf(error)}`);
    }
  });
