export { type Edit, type EditResult, MAX_EDIT_CELLS, type Query, type Scope } from "./edit";
export type { Author } from "../hands/change";
export type { EditInfo, EditState, HistoryLimits } from "./entry";
export {
  DamagedEditError,
  EditTooLargeError,
  HistoryError,
  HistoryFullError,
  OverruleError,
  ReplayError,
  RollbackFailedError,
  TransactionError,
} from "./errors";
export { Journal } from "./journal";
export type {
  BlockCounts,
  ClearOptions,
  Clip,
  EditOptions,
  KeptCells,
  ListOptions,
  ReplayOptions,
  ReplayResult,
  RollbackOptions,
  StepOptions,
} from "./requests";
