import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import typescript from "typescript";

const scanned = new Map();

/** The file that a relative import names, if there is one. */
function fileOf(from, source) {
  if (!source.startsWith(".")) return undefined;
  const path = resolve(dirname(from), source);
  return [`${path}.ts`, `${path}/index.ts`].find((file) => existsSync(file));
}

/** The files that a file imports, types included. */
function importsOf(file) {
  const { mtimeMs } = statSync(file);
  if (scanned.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, "utf8"));
    scanned.set(file, { mtimeMs, files: importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []) });
  }
  return scanned.get(file).files;
}

/** The shortest chain of imports from one file to another, with both ends. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

/** An ESLint rule that refuses files which import each other in a circle. Unlike the usual rule, it counts types too. */
export const circles = {
  meta: { type: "problem", schema: [], messages: { circle: "These files import each other in a circle: {{chain}}." } },
  create(context) {
    const check = (node) => {
      const target = node.source && fileOf(context.filename, node.source.value);
      const chain = target && chainBetween(target, context.filename);
      if (!chain) return;
      const names = [context.filename, ...chain].map((file) => basename(file));
      context.report({ node, messageId: "circle", data: { chain: names.join(" → ") } });
    };
    return { "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};
