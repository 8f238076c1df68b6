/** The screens that lie between the main menu and each button that is not on it. */
const UNDER: Record<string, string[]> = {
  ...{ Shapes: ["Build"], Move: ["Build"], "Around you": ["Land"], Measure: ["Selection"], Redo: ["History"] },
  ...{ Blueprints: ["Clipboard"], Copy: ["Clipboard"] },
  ...{ Navigate: ["More"], "Global mask": ["More"], Guide: ["More"], Settings: ["More"] },
};

/** The lines that open the menu and press some buttons, of which the first may be on any screen. */
export function picks(...labels: string[]): string[] {
  return ["/strata", ...[...(UNDER[labels[0]] ?? []), ...labels].map((label) => `@pick ${label}`)];
}
