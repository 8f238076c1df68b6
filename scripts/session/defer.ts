import { system } from "@minecraft/server";
import { inviteWork } from "../../src/index";

/** Runs code as soon as it may change the world. An edit that it starts does not wait for another tick. */
export function defer(run: () => void): void {
  system.run(() => {
    inviteWork();
    run();
  });
}
