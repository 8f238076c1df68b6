import { GameError } from "../errors";
import { Callback, Native, ScriptPromise } from "./native";
import { type Tagged } from "./protocol";

/** The native objects that one script holds, and the host's half of the marshalling. */
export class Handles {
  private readonly objects = new Map<number, Native>();
  private readonly fixedIds = new Map<Native, number>();
  private nextId = 0;

  get size(): number {
    return this.objects.size;
  }

  get all(): Native[] {
    return [...this.objects.values()];
  }

  add(object: Native): number {
    const known = this.fixedIds.get(object);
    if (known !== undefined) return known;
    if (object.lasting || object.unique) this.fixedIds.set(object, this.nextId);
    this.objects.set(this.nextId, object);
    return this.nextId++;
  }

  release(ids: number[]): void {
    for (const id of ids) {
      const object = this.objects.get(id);
      if (object) this.fixedIds.delete(object);
      this.objects.delete(id);
    }
  }

  encode(value: unknown): string {
    return JSON.stringify(this.tag(value));
  }

  decode(json: string): unknown {
    return this.untag(JSON.parse(json));
  }

  private tag(value: unknown): unknown {
    if (value === undefined) return { $$: "undefined" };
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Native) {
      return { $$: "handle", id: this.add(value), type: value.apiClass, lasting: value.lasting };
    }
    if (Array.isArray(value)) return value.map((item) => this.tag(item));
    if (value instanceof Callback) return { $$: "callback", id: value.id };
    if (value instanceof ScriptPromise) return { $$: "promise", id: value.id };
    if (value instanceof GameError) {
      return { $$: "error", name: value.name, message: value.message, fields: value.fields };
    }
    const copy: Record<string, unknown> = {};
    for (const [key, field] of Object.entries(value)) copy[key] = this.tag(field);
    return copy;
  }

  private untag(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value ?? undefined;
    if (Array.isArray(value)) return value.map((item) => this.untag(item));
    if ("$$" in value) return this.untagged(value as Tagged);
    const record = value as Record<string, unknown>;
    for (const key in record) record[key] = this.untag(record[key]);
    return record;
  }

  private untagged(value: Tagged): unknown {
    switch (value.$$) {
      case "handle":
        return this.objects.get(value.id);
      case "callback":
        return new Callback(value.id, value.identity ?? value.id);
      case "number":
        return Number(value.text);
      case "vectors": {
        const { flat } = value;
        const vectors = [];
        for (let i = 0; i < flat.length; i += 3) vectors.push({ x: flat[i], y: flat[i + 1], z: flat[i + 2] });
        return vectors;
      }
      default:
        throw new Error(`A script sent a value of kind ${value.$$}`);
    }
  }
}
