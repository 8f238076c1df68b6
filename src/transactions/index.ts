export { executeLargeOperation, executeLargeOperationFromIterator } from "./large-operation";
export { EntityOperationType, PendingTransaction } from "./pending-transaction";
export type { TransactionBody } from "./run-transaction";
export { MAX_TRACKED_CELLS } from "./transaction";
export { TransactionManager } from "./transaction-manager";
export { registerUserDefinedTransactionHandler, UserDefinedTransactionHandle } from "./user-operations";
export { UserDefinedTransactionHandlerId } from "./handler-id";
export type { BlockLike, TransactionManagerOptions } from "./arguments";
export {
  TransactionEvent,
  TransactionHandler,
  TransactionOperationHandler,
  TransactionProcessState,
  UserDefinedTransactionOperationHandler,
  VolumeListTransactionOperationHandler,
} from "./transaction-handler";
