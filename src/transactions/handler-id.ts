/** Names a pair of undo and redo closures. Made by `createUserDefinedTransactionHandler`. */
export class UserDefinedTransactionHandlerId {
  /** Without a member in the published typings, any value would pass for one. */
  declare private readonly brand: never;
  /** @internal */
  readonly key: string;

  /** @internal */
  constructor(key: string) {
    this.key = key;
  }
}
