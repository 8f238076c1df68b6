export { type Edit, type EditResult, MAX_EDIT_CELLS, type Query, type Scope } from "./edit";
export type { Author } from "../hands/change";
export type { EditInfo, EditState, HistoryLimits } from "./entry";
export {
  DamagedEditError,
  EditTooLargeError,
  HistoryError,
  HistoryFullError,
  ReplayError,
  RollbackFailedError,
  TransactionError,
} from "./errors";
export { Journal } from "./journal";
export type {
  ClearOptions,
  EditOptions,
  ListOptions,
  ReplayOptions,
  ReplayResult,
  RollbackOptions,
  StepOptions,
} from "./requests";
export type { KeptCells } from "./replay/step-counts";
export type { Clip } from "./replay/reverts";
