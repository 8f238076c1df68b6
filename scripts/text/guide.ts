import { plain } from "./format";

/** The guide's pages that are not lists of commands. */
const pages: Record<string, { title: string; lines: string[] }> = {
  tools: {
    title: "Tools",
    lines: [
      "Wand: hit a block for the first corner, and use it for the second. It also works from afar.",
      "Brush: use it on a block, near or far, or hold the button and drag. One drag is one undo. A hit offers its sizes.",
      "/brush or the menu sets it up, and each brush keeps its settings.",
      "Menu: opens /strata. Undo and Redo: one step for each use.",
      "Navigator: use it to jump to the block you look at, and hit with it to go through a wall.",
      "Inspector: use it on a block to list the edits that changed it.",
      "/wand gives you whichever of them you lack.",
    ],
  },
  preview: {
    title: "Previews",
    lines: [
      "/paste with the word preview, or Move in the menu, pins an outline in the world. No block changes until you confirm it.",
      "With the wand, use pushes it the way you look, and a hit turns it. While you sneak, use places it and a hit flips it.",
      "The menu item has a button for each of those. Or type /nudge, /rotate and /flip, and then /confirm or /cancel.",
    ],
  },
  terrain: {
    title: "Terrain",
    lines: [
      "Ground is soil, sand, natural rock and ore, also under water. Plants, snow layers, trees and buildings are not, nor is stone that stands on a building.",
      "/smooth, /overlay, /naturalize, /green and /snow work on the highest ground of each column.",
      "So do the brushes smooth, raise, lower, flatten, erode, overlay, forest and scatter. Melt and roughen also shape cliffs and ceilings.",
      "The other brushes are sphere, cylinder, paint, erase and blueprint.",
      "When ground moves, its plants go with it. Trees and buildings keep the ground that they stand on.",
      "/flatten, /road and /river remove the trees in their way. A road or a river follows the selection's points.",
    ],
  },
  guests: {
    title: "Guests and protection",
    lines: [
      "A zone is a selection with a name. /zone create makes one, and the same command has list, select and delete.",
      "allow and deny take a player. That guest may use the editor inside the zone, and nowhere else.",
      "protect leaves it to operators and its guests, by edit and by hand, and keeps explosions off it. unprotect ends that.",
      "save keeps its blocks and entities, and reset puts them back. Where zones overlap, the smallest decides.",
    ],
  },
  patterns: {
    title: "Patterns",
    lines: [
      "A pattern says what to build with. Anything beyond a bare id needs double quotes, and so does a bare number.",
      'stone, "Oak Planks" or "other_pack:block": one block, by its Bedrock id, its Java id or its name. "0" is air',
      '"oak_stairs[facing=north,half=top]" or "oak_stairs[weirdo_direction=3]": with states, in either edition\'s words',
      '"stone,dirt": an even mix. "5%dirt,15%stone": by weight. "5%dirt,stone": stone gets the rest',
      '"20%stone": alone, a share changes that many of the blocks and leaves the others',
      '"*oak_log": in random states',
      '"^spruce_stairs": change the type and keep the states. "^[axis=x]": change a state and keep the type',
      '"^spruce_*": the like of the old block in another family. With the mask "oak_*", it changes the wood of a build',
      '"#gradient[up][stone,andesite,calcite]": each fades into the next, across the edit',
      '"#noise[8][stone,andesite]": in patches of about that size',
      'hand: the block that your item places. "#clipboard": your clipboard, tiled',
    ],
  },
  masks: {
    title: "Masks",
    lines: [
      "A mask says which blocks may change. Anything beyond a bare id needs double quotes.",
      '"stone,dirt": any of them. "!stone,dirt": none of them',
      '"stone <air": a space means both',
      '">stone": above stone. "<air": below air. "~water": beside water, on any of six sides',
      '"#existing": not air. "#solid": what blocks your way. "#surface": touching air',
      '"##logs", "##planks", "##leaves", "##slabs", "##stairs", "##wool", "##ores", "##plants": a whole group',
      '"##doors", "##fences", "##walls", "##glass", "##concrete": more groups',
      '"oak_*", "*_stairs[half=top]": every block whose id fits',
      '"=y<70", "=(x+z)%2==0": where a formula over the coordinates holds',
      '"##sand": one of the game\'s tags. Those have gaps: "##wood" misses mangrove, crimson and warped planks',
      "hand: the block that your item places. water and lava match the flowing block too",
      '"#slope[30][90]": the surface of the ground, where it slopes by 30 to 90 degrees',
      '"%50": half the blocks, at random',
    ],
  },
  formulas: {
    title: "Formulas",
    lines: [
      "A formula holds where its value is above 0. In a mask, x, y and z are the world's. In /generate they run from -1 to 1 across the selection.",
      '"+ - * / % ^": arithmetic. "< <= > >= == !=": comparisons. "&& || !" and "a ? b : c": logic',
      '"abs sign floor ceil round sqrt cbrt pow exp ln log log10 min max hypot": functions. "pi" and "e": constants',
      '"sin cos tan asin acos atan atan2 sinh cosh tanh": in radians',
      '"random()": from 0 to 1. "noise(x,y,z)": smooth, from -1 to 1, with hills about 1 apart',
    ],
  },
  directions: {
    title: "Directions",
    lines: [
      "north, south, east, west, up and down are fixed. me, back, left and right follow your view.",
      "Their first letters work too: n, s, e, w, u, d, b, l and r. forward and f are the same as me.",
      "The default is me, which means up or down when you look steeply that way.",
    ],
  },
};

/** The text of `/guide`. */
export const guideText = {
  pages,
  intro: (topics: string[]): string[] => [
    "Select with the wand or /pos1 and /pos2, edit with /set stone, and take it back with /undo. /strata opens the menu.",
    'Anything beyond a bare id needs double quotes: /set "stone,dirt". So does a name that is only a number.',
    `Run /guide with a command's name, or with one of: ${topics.join(", ")}.`,
  ],
  command: (usage: string, description: string): string => `§e${usage}§r ${description}.`,
  example: (line: string): string => `Example: ${line}`,
  unknown: (topic: string, topics: string[]): string =>
    `The guide has no page "${plain(topic)}". Name a command, or one of: ${topics.join(", ")}.`,
};
