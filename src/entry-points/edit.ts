// `bedrock-strata/edit`: edits, queries, patterns, masks and the clipboard, with the shapes that they take.
export { type Passage, passageOf } from "../blocks/passage";
export { currentStates } from "../blocks/states";
export * from "../edit/index";
export type { Edit, Query } from "../history/index";
export * from "../region/index";
export * from "../world/index";
