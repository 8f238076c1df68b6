import { type GameError } from "../errors";

/**
 * An object that scripts hold by handle. Its members that are named in Mojang's typings are the API; scripts cannot
 * reach the others.
 */
export abstract class Native {
  /** Its class in the typings. */
  abstract readonly apiClass: string;
  /** Whether scripts get the same object every time. Such an object lives as long as the script does. */
  readonly lasting: boolean = false;
  /** Whether scripts get the same object for as long as they hold on to it. */
  readonly unique: boolean = false;
}

/** A native object that is only a set of properties, such as an event. */
export function nativeRecord<T extends object>(apiClass: string, fields: T, lasting = false): Native & T {
  return Object.assign(new NativeRecord(apiClass, lasting), fields);
}

class NativeRecord extends Native {
  constructor(
    readonly apiClass: string,
    override readonly lasting: boolean,
  ) {
    super();
  }
}

/** A script's function or generator. Two with the same `identity` are the same function. */
export class Callback {
  constructor(
    readonly id: number,
    readonly identity: number,
  ) {}
}

/** A promise in a script that the engine settles later. */
export class ScriptPromise {
  constructor(
    readonly id: number,
    readonly resolve: (value?: unknown) => void,
    readonly reject: (error: GameError) => void,
  ) {}
}
