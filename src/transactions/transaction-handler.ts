import type { Vector3 } from "@minecraft/server";
import type { Actions, Handler } from "../history/actions/actions";
import type { HandlerAction } from "../history/entry";
import { TransactionError } from "../history/errors";
import { Region } from "../region/region";
import { warn } from "../runtime/job";
import { RelativeVolumeListBlockVolume } from "../volume/relative-volume-list";

/** How far an undo or a redo has come. */
export enum TransactionProcessState {
  Ended = "Ended",
  Started = "Started",
}

/** Tells a {@link TransactionHandler} that the undo or redo of one of its transactions starts or has ended. */
export class TransactionEvent {
  /** Why it stopped, if it has ended by failing. */
  readonly error?: Error;
  readonly isUndo: boolean;
  readonly state: TransactionProcessState;

  /** @internal */
  constructor(isUndo: boolean, state: TransactionProcessState, error?: Error) {
    this.isUndo = isUndo;
    this.state = state;
    this.error = error;
  }
}

/** Names a closure of a {@link TransactionHandler}. */
export class TransactionOperationHandler {
  /** Without a member in the published typings, any value would pass for one. */
  declare private readonly brand: never;
  /** @internal */
  readonly owner: TransactionHandler;
  /** @internal */
  readonly key: string;

  /** @internal */
  constructor(owner: TransactionHandler, key: string) {
    this.owner = owner;
    this.key = key;
  }

  /** @internal The operation that gives the closure `previous` on an undo and `current` on a redo. */
  actionOf(actions: Actions, previous: unknown, current: unknown, name?: string): HandlerAction {
    this.owner.requireIn(actions);
    return { handler: this.key, data: JSON.stringify([previous, current]), name };
  }
}

/** Names a closure that takes a string. Made by {@link TransactionHandler.addUserDefinedOperationHandler}. */
export class UserDefinedTransactionOperationHandler extends TransactionOperationHandler {
  declare private readonly takesText: never;
}

/** Names a closure that takes volumes. Made by {@link TransactionHandler.addVolumeListOperationHandler}. */
export class VolumeListTransactionOperationHandler extends TransactionOperationHandler {
  declare private readonly takesVolumes: never;
}

/** A volume as an operation keeps it. */
interface SavedVolume {
  origin?: Vector3;
  cells: Record<string, string>;
}

/** Copies of some volumes as they are now. */
export function saveVolumes(volumes: readonly RelativeVolumeListBlockVolume[]): SavedVolume[] {
  if (!Array.isArray(volumes)) throw new TypeError("A volume list operation needs two arrays of volumes.");
  return volumes.map((volume) => ({ cells: Region.from(volume).toJSON(), origin: volume.origin }));
}

function loadVolume({ origin, cells }: SavedVolume): RelativeVolumeListBlockVolume {
  const volume = new RelativeVolumeListBlockVolume(origin);
  volume.set(Region.fromJSON(cells));
  return volume;
}

function checkClosure(closure: unknown, name: string): void {
  if (typeof closure !== "function") throw new TypeError(`${name} must be a function.`);
}

/** Hears of undo and redo, and owns the closures of operations. Made by `registerTransactionHandler`. */
export class TransactionHandler {
  /** The name under which the history knows it. */
  readonly id: string;
  private readonly actions: Actions;
  private readonly listens: boolean;
  private registered = true;
  private closures = 0;

  /** @internal */
  constructor(actions: Actions, authorId: string, onEvent?: (event: TransactionEvent) => void, key?: string) {
    if (onEvent) checkClosure(onEvent, "onEvent");
    this.actions = actions;
    this.listens = !!onEvent;
    const tell = (isUndo: boolean, state: TransactionProcessState, error?: Error): void => {
      try {
        if (this.registered) onEvent?.(new TransactionEvent(isUndo, state, error));
      } catch (failure) {
        warn("A transaction handler failed", failure);
      }
    };
    const listener: Handler = {
      undo: () => undefined,
      redo: () => undefined,
      started: (isUndo) => tell(isUndo, TransactionProcessState.Started),
      ended: (isUndo, error) => tell(isUndo, TransactionProcessState.Ended, error),
    };
    // They are counted apart from the older kind of handler, so that a pack can gain one and keep its saved history.
    this.id = actions.register(listener, `${authorId}/handler`, key === undefined ? key : `${key}/handler`);
  }

  /** Registers a closure that gets an operation's previous data on an undo, and its current data on a redo. */
  addUserDefinedOperationHandler(payloadClosure: (data: string) => void): UserDefinedTransactionOperationHandler {
    checkClosure(payloadClosure, "payloadClosure");
    return new UserDefinedTransactionOperationHandler(this, this.add(payloadClosure));
  }

  /** Registers a closure that gets copies of an operation's previous volumes on an undo, and of its current ones on a redo. */
  addVolumeListOperationHandler(
    closure: (volumes: RelativeVolumeListBlockVolume[]) => void,
  ): VolumeListTransactionOperationHandler {
    checkClosure(closure, "closure");
    const key = this.add((saved: SavedVolume[]) => closure(saved.map(loadVolume)));
    return new VolumeListTransactionOperationHandler(this, key);
  }

  /** Whether it has not been unregistered. */
  isValid(): boolean {
    return this.registered;
  }

  /** Stops its events and its closures. The rest of its transactions can still be undone and redone. */
  unregister(): void {
    this.requireIn(this.actions);
    this.registered = false;
  }

  /** @internal What makes a transaction tell it of each undo and redo, if it wants that. */
  listenerIn(actions: Actions): HandlerAction | undefined {
    this.requireIn(actions);
    return this.listens ? { handler: this.id, data: "", listens: true } : undefined;
  }

  /** @internal */
  requireIn(actions: Actions): void {
    if (!this.registered) throw new TransactionError("That TransactionHandler has been unregistered.");
    if (actions !== this.actions)
      throw new TransactionError("That TransactionHandler is of another namespace's manager.");
  }

  private add<T>(closure: (payload: T) => void): string {
    this.requireIn(this.actions);
    const give = (side: 0 | 1) => (data: string) => void (this.registered && closure((JSON.parse(data) as T[])[side]));
    return this.actions.register({ undo: give(0), redo: give(1) }, "", `${this.id}/${++this.closures}`);
  }
}
