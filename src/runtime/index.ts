export { ChunkLoadError } from "./chunk-loader";
export { CancelledError } from "./job";
export { DEFAULT_TICK_BUDGET, getTickBudget, setTickBudget } from "./pace";
export { ExecutionContextError } from "./privilege";
export { DamagedRecordError, FORMAT_VERSION, NewerFormatError, type PropertyHolder, SavedRecords } from "./records";
export type { Operation, OperationOptions } from "./scheduler";
/** @internal */
export { inviteWork } from "./work-period";
