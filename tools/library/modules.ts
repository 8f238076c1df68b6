// Compiles src/ to lib/: one ES module and one declaration file for each source file.
import { cpSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { jsonFile } from "../file-map";
import { InputError } from "../input-error";
import { LIB, ROOT } from "../paths";

/** It is copied in, since as a dependency its peer range would refuse every beta of `@minecraft/server`. */
const MATH = "@minecraft/math";
const MATH_COPY = join(LIB, "minecraft-math");

function loadProgram(): ts.Program {
  const config = ts.getParsedCommandLineOfConfigFile(join(ROOT, "tsconfig.lib.json"), undefined, {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic) => failOn([diagnostic]),
  });
  if (!config) throw new InputError("tsconfig.lib.json cannot be read.");
  failOn(config.errors);
  return ts.createProgram(config.fileNames, config.options);
}

function failOn(diagnostics: readonly ts.Diagnostic[]): void {
  if (diagnostics.length === 0) return;
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => ROOT, getNewLine: () => "\n" };
  throw new InputError(ts.formatDiagnostics(diagnostics, host));
}

/** Spells out relative imports as file names, which Node's resolution needs in an ES module and its declarations. */
function withFileNames(text: string, source: string): string {
  const imports = ts.preProcessFile(text).importedFiles.filter(({ fileName }) => /^\.(?!.*\.js$)/.test(fileName));
  return imports.reduceRight((result, { fileName, pos }) => {
    const isFile = ts.sys.fileExists(`${resolve(dirname(source), fileName)}.ts`);
    const end = result.indexOf(fileName, pos) + fileName.length;
    return result.slice(0, end) + (isFile ? ".js" : "/index.js") + result.slice(end);
  }, text);
}

function withMathCopy(text: string, path: string): string {
  const copy = relative(dirname(path), join(MATH_COPY, "index.js")).replaceAll("\\", "/");
  return text.replaceAll(`from "${MATH}"`, `from "${copy.startsWith(".") ? copy : `./${copy}`}"`);
}

/** Writes lib/, or throws an {@link InputError} with the compiler's messages. */
export function compileModules(): void {
  const program = loadProgram();
  failOn(ts.getPreEmitDiagnostics(program));
  rmSync(LIB, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (path, text, _bom, _onError, [source] = []) => {
    ts.sys.writeFile(path, withMathCopy(withFileNames(text, source.fileName), path));
  });
  failOn(diagnostics);
  cpSync(join(ROOT, "node_modules", MATH, "lib", "src"), MATH_COPY, {
    recursive: true,
    filter: (path) => !/\.(map|ts|test\.js)$/.test(path),
  });
  // The top package.json cannot say "module", because just.config.ts would not load. Bundlers read the nearest one.
  writeFileSync(join(LIB, "package.json"), jsonFile({ type: "module", sideEffects: false }));
}
