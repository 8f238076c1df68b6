import { type PlayedCommand } from "./played-command";

/** The commands that build roofs, roads, trees and the like. */
export const BUILDING_COMMANDS: PlayedCommand[] = [
  { weight: 0.5, on: "selection", line: "/roof oak_stairs gable 0..1" },
  { weight: 0.3, on: "selection", line: "/roof stone_brick_stairs hip 0..1" },
  { weight: 0.7, on: "selection", line: "/repeat 2 1..3 -1..1 -2..2", copies: 2 },
  { weight: 0.4, on: "selection", line: '/generate PATTERN "x+y*z<0.3"' },
  { weight: 0.3, on: "selection", line: '/replace "=(x+z)%2==0" PATTERN' },
  { weight: 0.3, on: "selection", line: '/replace "oak_*" "^spruce_*"' },
  { weight: 0.3, on: "selection", line: "/walls cobblestone_wall" },
  { weight: 0.2, on: "spot", line: "/snow 2 all" },
  { weight: 0.3, on: "selection", line: "/cleartrees" },
  { weight: 0.3, on: "selection", line: "/flatten 62..65 0..2" },
  { weight: 0.15, on: "selection", line: "/forest mixed 5" },
  { weight: 0.15, on: "selection", setUp: ["/expand 3 east"], line: "/road PATTERN 1..3" },
  { weight: 0.15, on: "selection", setUp: ["/expand 3 east"], line: "/river 1..3 1" },
  { weight: 0.15, on: "selection", setUp: ["/copy"], line: '/scatter "#clipboard" 0.1', copies: 1 },
];
