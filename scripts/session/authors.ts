import type { Author } from "../../src/index";
import { plain, shortId } from "../text/index";

/** The one author of everything that command blocks and the console do. */
export const SERVER: Author = { id: "server", name: "server" };

/** Names the console whatever players there are. No player's name has a `#`. */
const SERVER_WORD = "#server";

/** What is typed to name an author. */
export function wordFor(author: Author): string {
  if (author.id === SERVER.id) return SERVER_WORD;
  return author.id.includes(":") ? `#${shortId(author.id)}` : author.name;
}

/** The first of some authors that a word names, in any case. A player named `server` comes before the console. */
export function authorNamed(authors: readonly Author[], word: string): Author | undefined {
  const wanted = plain(word).toLowerCase();
  const named = (nameOf: (author: Author) => string): Author | undefined =>
    authors.find((author) => plain(nameOf(author)).toLowerCase() === wanted);
  return named(wordFor) ?? named(({ name }) => name);
}
