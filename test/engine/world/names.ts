export function namespaced(id: string): string {
  return id.includes(":") ? id : `minecraft:${id}`;
}

/** A vanilla id without its namespace. Any other id stays whole, so that it is never taken for a vanilla one. */
export function shortName(id: string): string {
  return id.replace(/^minecraft:/, "");
}

export function split(text: string): string[] {
  return text.trim().split(/\s+/);
}

/** Matches a whole name against any of the patterns in a text, which are separated by spaces. */
export function anyOf(patterns: string): RegExp {
  return new RegExp(`^(${split(patterns).join("|")})$`);
}
