import { world } from "@minecraft/server";
import { StrataError } from "../geometry/strata-error";
import { finish, type Job } from "./job";

/** The version of every saved format. Records of earlier versions are read too. */
export const FORMAT_VERSION = 3;

/** A property holds 32,767 bytes, and this many characters fit whatever they are. Longer records are made ASCII. */
const SAFE_LENGTH = 10_000;
/** A record that is longer still continues under `key+1`, `key+2` and so on. */
const PART_LENGTH = 32_000;

/** Saved data comes from a newer version of Strata, and is left untouched. */
export class NewerFormatError extends StrataError {
  override readonly name = "NewerFormatError";

  constructor(version: number) {
    super(
      `This world's data was saved by a newer Strata (format ${version}; this one reads ${FORMAT_VERSION}). ` +
        "It is left untouched. Update the pack to use it.",
    );
  }
}

/** Saved data cannot be read. */
export class DamagedRecordError extends StrataError {
  override readonly name = "DamagedRecordError";

  constructor(key: string, cause?: unknown) {
    super(`The saved record "${key}" is damaged.`, { cause });
  }
}

/** The part of the game's dynamic properties that records need. The world and every entity have it. */
export interface PropertyHolder {
  getDynamicProperty(identifier: string): unknown;
  getDynamicPropertyIds(): string[];
  setDynamicProperties(values: Record<string, string | undefined>): void;
}

/** Properties that are not saved. */
export function memoryProperties(): PropertyHolder {
  const values = new Map<string, string>();
  return {
    getDynamicProperty: (id) => values.get(id),
    getDynamicPropertyIds: () => [...values.keys()],
    setDynamicProperties(changes): void {
      for (const [id, value] of Object.entries(changes)) {
        if (value === undefined) values.delete(id);
        else values.set(id, value);
      }
    },
  };
}

/** The same JSON, with one byte for each character. */
export function inAscii(json: string): string {
  return json.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The value of a record as it is stored. It throws as {@link SavedRecords.read} does. */
export function parseRecord<T>(key: string, text: string): T {
  const [head = "", version, length] = /^(\d+):(?:(\d+):)?/.exec(text) ?? [];
  if (Number(version) > FORMAT_VERSION) throw new NewerFormatError(Number(version));
  if (text.length - head.length !== Number(length)) throw new DamagedRecordError(key);
  try {
    return JSON.parse(text.slice(head.length)) as T;
  } catch (error) {
    throw new DamagedRecordError(key, error);
  }
}

/** The rest of each id that has a prefix. A used world has 20,000 ids, so the search is left to the interpreter. */
function* keysAfter(ids: readonly string[], prefix: string): Generator<string, void, void> {
  const [all, start] = [`\n${ids.join("\n")}\n`, `\n${prefix}`];
  for (let at = all.indexOf(start); at >= 0; at = all.indexOf(start, at + 1))
    yield all.slice(at + start.length, all.indexOf("\n", at + 1));
}

/** @internal A record to save. */
export interface JsonRecord {
  readonly key: string;
  /** It is empty to delete the record, and otherwise short or in ASCII. */
  readonly json: string;
  /** The length of the record that it replaces, if that is known. */
  readonly oldLength?: number;
}

/** JSON values of any length in dynamic properties, each stored as `version:length:json`. */
export class SavedRecords {
  /** Every property's id starts with `prefix`. They are the world's unless another holder is given. */
  constructor(
    private readonly prefix: string,
    private readonly holder: PropertyHolder = world,
  ) {}

  /** The keys of all records, in no order. */
  keys(): string[] {
    return finish(this.keysInSteps());
  }

  /** @internal The same, for a world with many properties. */
  *keysInSteps(): Job<string[]> {
    const keys: string[] = [];
    for (const key of keysAfter(this.holder.getDynamicPropertyIds(), this.prefix))
      if (!/\+\d+$/.test(key) && keys.push(key) % 1000 === 0) yield 2;
    return keys;
  }

  /** @internal A record as it is stored, unchecked. */
  text(key: string): string | undefined {
    const first = this.holder.getDynamicProperty(this.prefix + key);
    if (first === undefined) return undefined;
    let text = String(first);
    for (let part = 1; text.length === part * PART_LENGTH; part++) {
      text += String(this.holder.getDynamicProperty(`${this.prefix}${key}+${part}`) ?? "");
    }
    return text;
  }

  /** A record's value. Throws {@link NewerFormatError} or {@link DamagedRecordError} if it cannot be trusted. */
  read<T>(key: string): T | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : parseRecord<T>(key, text);
  }

  /** Saves several records in one call, deleting those given as `undefined`. Returns the length of each. */
  write(changes: Record<string, unknown>): Record<string, number> {
    const records = Object.entries(changes).map(([key, value]) => {
      const json = value === undefined ? "" : JSON.stringify(value);
      return { key, json: json.length > SAFE_LENGTH ? inAscii(json) : json };
    });
    const lengths = this.writeJson(records);
    return Object.fromEntries(records.map(({ key }, index) => [key, lengths[index]]));
  }

  /** @internal The same for records that are JSON already. */
  writeJson(records: readonly JsonRecord[]): number[] {
    const values: Record<string, string | undefined> = {};
    const lengths: number[] = [];
    for (let index = 0; index < records.length; index++) {
      const { key, json, oldLength = Infinity } = records[index];
      const id = this.prefix + key;
      const text = json && FORMAT_VERSION + ":" + json.length + ":" + json;
      lengths[index] = text.length;
      values[id] = text.length > PART_LENGTH ? text.slice(0, PART_LENGTH) : text || undefined;
      for (let part = 1; text.length > PART_LENGTH || oldLength > PART_LENGTH; part++) {
        const slice = text.slice(part * PART_LENGTH, (part + 1) * PART_LENGTH);
        if (!slice && this.holder.getDynamicProperty(`${id}+${part}`) === undefined) break;
        values[`${id}+${part}`] = slice || undefined;
      }
    }
    this.holder.setDynamicProperties(values);
    return lengths;
  }
}

/** Returns a namespace for saved data, after refusing one that cannot be part of a structure's id. */
export function checkNamespace(namespace: string): string {
  if (/^[a-z][a-z0-9_]{0,31}$/.test(namespace) && namespace !== "minecraft") return namespace;
  throw new RangeError(
    `"${namespace}" cannot be a namespace. Use your pack's own: up to 32 lower-case letters, digits and _.`,
  );
}
