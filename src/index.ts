/**
 * Block volumes, undoable transactions and world editing for ordinary Minecraft Bedrock worlds.
 *
 * @packageDocumentation
 */
export { isPartial, type Passage, passageOf } from "./blocks/passage";
export { currentStates } from "./blocks/states";
export * from "./edit/index";
export * from "./geometry/index";
export * from "./history/index";
export * from "./log/index";
export * from "./region/index";
export * from "./runtime/index";
export * from "./transactions/index";
export * from "./volume/index";
export * from "./world/index";
export * from "./zones/index";
