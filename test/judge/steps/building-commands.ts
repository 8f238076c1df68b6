import { type PlayedCommand } from "./played-command";

/** The commands that build roofs, roads, trees and the like. */
export const BUILDING_COMMANDS: PlayedCommand[] = [];
