import { UserDefinedTransactionHandlerId } from "./handler-id";
import type { PendingTransaction } from "./pending-transaction";
import type { TransactionManager } from "./transaction-manager";

/** Adds operations with a typed payload to the transaction that a manager has under way. */
export class UserDefinedTransactionHandle<T> {
  constructor(
    private readonly handlerId: UserDefinedTransactionHandlerId,
    private readonly transactionManager: TransactionManager,
  ) {}

  /** Adds an operation whose handlers will be given a copy of `payload`, made through JSON. Where several transactions are pending, say which. */
  addUserDefinedOperation(payload: T, transactionName: string, transaction?: PendingTransaction): void {
    (transaction ?? this.transactionManager).addUserDefinedOperation(
      this.handlerId,
      JSON.stringify({ payload }),
      transactionName,
    );
  }
}

/** Registers undo and redo handlers for payloads of one type. A saved history finds them again by `key`. */
export function registerUserDefinedTransactionHandler<T>(
  transactionManager: TransactionManager,
  undoHandler: (payload: T) => void,
  redoHandler: (payload: T) => void,
  key?: string,
): UserDefinedTransactionHandle<T> {
  const read = (data: string): T => (JSON.parse(data) as { payload: T }).payload;
  const id = transactionManager.createUserDefinedTransactionHandler(
    (data) => undoHandler(read(data)),
    (data) => redoHandler(read(data)),
    key,
  );
  return new UserDefinedTransactionHandle(id, transactionManager);
}
