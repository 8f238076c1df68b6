// Types that compare one of our declarations with one of Mojang's. Nothing in this folder runs; tsc checks it.
import type * as Stable from "@minecraft/server";
import type * as Ours from "bedrock-strata";
import type * as Editor from "minecraft-editor-1.21.0";
import type * as LaterEditor from "minecraft-editor-1.21.95";
import type * as Beta from "minecraft-server-beta";
import type * as EarlyBeta from "minecraft-server-beta-1.20.0";

/** Each class or enum in Mojang's signatures, and what a caller has in its place after changing the import. */
type Replacements = [
  [Beta.BlockVolume, Ours.BlockVolume],
  [LaterEditor.RelativeVolumeListBlockVolume, Ours.RelativeVolumeListBlockVolume],
  [Beta.BlockVolumeBase, Stable.BlockVolumeBase | Ours.BlockVolume],
  [Beta.CompoundBlockVolume, Ours.CompoundBlockVolume],
  [Beta.BlockLocationIterator | EarlyBeta.BlockLocationIterator, Ours.BlockLocationIterator],
  [Beta.BlockVolumeIntersection | EarlyBeta.BlockVolumeIntersection, Ours.BlockVolumeIntersection],
  [Beta.CompoundBlockVolumeAction, Ours.CompoundBlockVolumeAction],
  [Beta.CompoundBlockVolumePositionRelativity, Ours.CompoundBlockVolumePositionRelativity],
  [Beta.Entity, Stable.Entity],
  [Editor.Selection, Ours.Selection],
  [Editor.TransactionManager | LaterEditor.TransactionManager, Ours.TransactionManager],
  [LaterEditor.EntityOperationType, Ours.EntityOperationType],
  [Editor.UserDefinedTransactionHandle<Payload>, Ours.UserDefinedTransactionHandle<Payload>],
];

/** Stands for the type argument of the generic declarations. */
export interface Payload {
  payload: string;
}

/** A type of Mojang's, with every class and enum in it replaced by ours. */
export type Ported<T> = T extends unknown ? (Same<T, number> extends true ? T : Replaced<T, Replacements>) : never;

type Replaced<T, Pairs> = Pairs extends [[infer Theirs, infer Replacement], ...infer Rest]
  ? T extends Theirs
    ? Replacement
    : Replaced<T, Rest>
  : PortedParts<T>;

type PortedParts<T> = T extends (...args: infer Args) => infer Result
  ? (...args: PortedEach<Args>) => Ported<Result>
  : T extends Promise<unknown> | Iterator<unknown>
    ? T
    : T extends object
      ? // Mojang's only class with no members is the id of a handler.
        [keyof T] extends [never]
        ? Ours.UserDefinedTransactionHandlerId
        : PortedEach<T>
      : T;

type PortedEach<T> = { [Key in keyof T]: Ported<T[Key]> };

/** Whether `Actual` serves a caller of `Wanted`. Assignability alone would let a function drop a parameter. */
export type Serves<Actual, Wanted> = [Actual] extends [Wanted]
  ? [Wanted, Actual] extends [(...args: infer Given) => unknown, (...args: infer Taken) => unknown]
    ? Given extends Taken
      ? true
      : false
    : true
  : false;

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type Writable<T, Key extends keyof T> = Same<{ [K in Key]: T[K] }, { -readonly [K in Key]: T[K] }>;

/** The names of the members of `Theirs` that `Actual` lacks, has with another signature, or has made read-only. */
export type Faults<Actual, Theirs> = {
  [Key in keyof Theirs]-?: Key extends keyof Actual
    ? Serves<Actual[Key], Ported<Theirs[Key]>> extends true
      ? [Writable<Theirs, Key>, Writable<Actual, Key>] extends [true, false]
        ? Key
        : never
      : Key
    : Key;
}[keyof Theirs];

/** The names of the members of the enum `Theirs` that `Actual` lacks or gives another value. */
export type EnumFaults<Actual, Theirs> = {
  [Key in keyof Theirs & string]: Key extends keyof Actual
    ? `${Actual[Key] & number}` extends `${Theirs[Key] & number}`
      ? [Actual[Key] & number] extends [never]
        ? Key
        : never
      : Key
    : Key;
}[keyof Theirs & string];

/** A class's constructor as a member, so that {@link Faults} can compare it. */
export type Constructor<Class extends new (...args: never) => unknown> = {
  new: (...args: ConstructorParameters<Class>) => void;
};

/** Compiles only if there are no faults. The compiler's error names them. */
export type None<Names extends never> = Names;
