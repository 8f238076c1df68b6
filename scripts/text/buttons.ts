import { about } from "./commands";

/** Commands with arguments, as advice gives them, and the way to the same thing in the menu. */
const PHRASES: [RegExp, string][] = [
  [/Run \/gmask alone/, `Choose "Any block" under "${about.gmask[0]}"`],
  [/\/blueprint restore \S+/, `"Restore", under "${about.blueprint[0]}",`],
  [/\/zone list/, `"${about.zone[0]}"`],
  [/\/playmode on erase erases both\./, ""],
  [/\/playmode off/, "the playmode command with off."],
  [/\/blueprint list/, `"${about.blueprint[0]}"`],
  [/\/(revert|restore) \S+ force/, `the button for that under "${about.history[0]}"`],
  [/\/(restore|revert)( \d+)?/, `"${about.history[0]}"`],
  [/, or run \/brush sphere stone 3/, "."],
  [/Run \/paste preview, or choose Move in the menu/, `Choose "Preview" under "Paste", or press "Move"`],
  [/\/flip up/, `"${about.flip[0]}" with the direction up`],
  [/in \/strata/, "in the menu"],
];

/** A message with each of Strata's commands replaced by its button, for someone who is using the menu. */
export function withButtons(message: string): string {
  return PHRASES.reduce((text, [command, button]) => text.replace(command, button), message).replace(
    /(\b[Rr]un )?(?<![\w:"])\/([a-z0-9]+)\b/g,
    (whole: string, run: string | undefined, name: string) => {
      if (!Object.hasOwn(about, name)) return whole;
      return `${run ? (run[0] === "R" ? "Press " : "press ") : ""}"${about[name as keyof typeof about][0]}"`;
    },
  );
}
