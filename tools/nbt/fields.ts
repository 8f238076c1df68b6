import { type Compound, isCompound, numbersIn, NumberTag, type Tag } from "./tags";

/**
 * Reads a compound that came from a file, where any tag may be missing or of another type. Such a tag reads as
 * `undefined` or as empty. Where several names are given, the first that the compound has is read.
 */
export class Fields {
  private readonly asked: string[] = [];

  constructor(readonly tags: Compound = {}) {}

  tag(...names: string[]): Tag | undefined {
    this.asked.push(...names);
    const name = names.find((each) => Object.hasOwn(this.tags, each));
    return name === undefined ? undefined : this.tags[name];
  }

  number(...names: string[]): number | undefined {
    const tag = this.tag(...names);
    return tag instanceof NumberTag ? tag.value : undefined;
  }

  text(...names: string[]): string | undefined {
    const tag = this.tag(...names);
    return typeof tag === "string" ? tag : undefined;
  }

  bytes(...names: string[]): Uint8Array | undefined {
    const tag = this.tag(...names);
    return tag instanceof Uint8Array ? tag : undefined;
  }

  numbers(...names: string[]): ArrayLike<number> {
    return numbersIn(this.tag(...names));
  }

  list(...names: string[]): Tag[] {
    const tag = this.tag(...names);
    return Array.isArray(tag) ? tag : [];
  }

  /** A compound within this one. */
  child(...names: string[]): Fields | undefined {
    const tag = this.tag(...names);
    return isCompound(tag) ? new Fields(tag) : undefined;
  }

  /** The compounds in a list. */
  children(...names: string[]): Fields[] {
    return this.list(...names).flatMap((tag) => (isCompound(tag) ? new Fields(tag) : []));
  }

  /** The names of all the tags. */
  names(): string[] {
    return Object.keys(this.tags);
  }

  /** The names that nothing has asked for, but for those whose tags are zero or empty. */
  unread(): string[] {
    return this.names().filter((name) => !this.asked.includes(name) && !isBlank(this.tags[name]));
  }
}

function isBlank(tag: Tag | undefined): boolean {
  if (tag instanceof NumberTag) return tag.value === 0;
  if (isCompound(tag)) return Object.keys(tag).length === 0;
  return !tag || (Array.isArray(tag) && tag.length === 0);
}
