// `bedrock-strata/transactions`: the transaction manager, the journal under it, and the operations that they return.
export { fillVolume, type FillVolumeOptions } from "../edit/index";
export * from "../history/index";
export * from "../runtime/index";
export * from "../transactions/index";
