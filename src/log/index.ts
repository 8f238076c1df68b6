export type { LogFilter } from "./filter";
export { DEFAULT_LOG_KILOBYTES, HandLog, type LogAnswer } from "./hand-log";
export type { ItemCount, LoggedChange } from "./inspect";
export type { WorkSummary } from "./lookup";
export type { RepairOptions, RepairResult } from "./repair/repair";
export type { RepairedItems } from "./repair/restitution";
