export const costOf = ({ scriptMs, engineMs }: { scriptMs: number; engineMs: number }) => scriptMs + engineMs;

export const show = (value: number, digits = value < 100 ? 1 : 0) =>
  value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });

export function printTable(title: string, header: string[], rows: string[][]): void {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  console.log(`\n### ${title}\n\n${[header, rule, ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}
