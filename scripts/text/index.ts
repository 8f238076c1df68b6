// Everything that a player reads is in this folder. To translate Strata, translate these files.
export { about, groupNames, parameterLabels } from "./commands";
export { brushText, clipboardText } from "./clipboard";
export { editText, generalText, settingsText } from "./general";
export { blocks, nameOf, plain, shortId } from "./format";
export { guideText } from "./guide";
export { historyText } from "./history";
export { selectionText } from "./selection";
export { formText } from "./forms";
export { previewText } from "./preview";
export { travelText } from "./travel";
export { withButtons } from "./buttons";
export { blockTitle, maskWords, patternWords } from "./blocks";
export { editNames } from "./edit-names";
export { handText } from "./hands";
export { playText, zoneText } from "./zones";
