/** The element of the page, or of a part of it, that a selector names. */
export function find<T extends HTMLElement>(selector: string, within: ParentNode = document): T {
  return within.querySelector<T>(selector)!;
}

/** Shows a message as text, in the colour of faults if it is one. */
export function say(element: HTMLElement, message: string, isFault = false): void {
  element.textContent = message;
  element.classList.toggle("fault", isFault);
}

const KEEP_MS = 60_000;

/** Has the browser save a file. */
export function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

/** Scrolls as little as brings an element into view above the bar, or its top if it is too tall. */
export function reveal(element: HTMLElement): void {
  const [{ top, bottom }, floor] = [element.getBoundingClientRect(), innerHeight - find("#bar").offsetHeight];
  const margin = 8;
  scrollBy(0, Math.min(top - margin, Math.max(0, bottom + margin - floor)));
}
