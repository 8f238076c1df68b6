import { system, world } from "@minecraft/server";
import { tellOfInterruption } from "./actions/list-edits";
import { COMMANDS } from "./commands/index";
import { registerCommands } from "./commands/register";
import { serveScriptEvents } from "./commands/script-events";
import { onToolClick } from "./items/clicks";
import { mirrorHands } from "./items/mirror-hand";
import { useTool } from "./items/use-tool";
import { welcome } from "./items/welcome";
import { findImportedBuilds } from "./session/imported-builds";
import { handLog, loadJournal } from "./session/journal";
import { guarded, logFailure } from "./session/log";
import { isPlayMode, loadPlayMode } from "./session/play-mode";
import { releaseSession } from "./session/session";
import { loadSettings } from "./session/settings";
import { finishResets } from "./zones/reset";
import { installGate } from "./zones/rights";
import { loadZones } from "./zones/store";

system.beforeEvents.startup.subscribe(({ customCommandRegistry }) => registerCommands(customCommandRegistry, COMMANDS));

world.afterEvents.worldLoad.subscribe(() => {
  guarded("Could not read the play mode", loadPlayMode);
  handLog.isRecording = !isPlayMode();
  guarded("Could not read the zones", loadZones);
  guarded("Could not read the settings, so the defaults apply", loadSettings);
  guarded("Could not ask for imported builds", findImportedBuilds);
  // Whoever edits next is told the same, since every use of the history tries to read it again.
  loadJournal().catch((error: unknown) => logFailure("Could not read the history", error));
  handLog.load().catch((error: unknown) => logFailure("Could not read the log", error));
  guarded("Could not finish an interrupted reset", finishResets);
});

world.afterEvents.playerSpawn.subscribe(({ player, initialSpawn }) => {
  if (!initialSpawn || isPlayMode()) return;
  guarded("Could not welcome a player", () => welcome(player));
  // A history that cannot be read has been logged already, and whoever edits is told.
  loadJournal().then(
    () => guarded("Could not tell of an interrupted edit", () => tellOfInterruption(player)),
    () => undefined,
  );
});

world.afterEvents.playerLeave.subscribe(({ playerId }) => releaseSession(playerId));

installGate();
onToolClick(useTool);
mirrorHands();

serveScriptEvents(COMMANDS);
