// Compiles src/ to lib/: one ES module and one declaration file for each source file.
import { rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { runTool } from "./cli";
import { InputError } from "./input-error";
import { jsonFile } from "./file-map";
import { ROOT } from "./paths";

const LIB = join(ROOT, "lib");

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

void runTool(() => {
  const program = loadProgram();
  failOn(ts.getPreEmitDiagnostics(program));
  rmSync(LIB, { recursive: true, force: true });
  const { diagnostics } = program.emit(undefined, (path, text, _bom, _onError, [source] = []) => {
    ts.sys.writeFile(path, withFileNames(text, source.fileName));
  });
  failOn(diagnostics);
  // The top package.json cannot say "module", because just.config.ts would not load. Bundlers read the nearest one.
  writeFileSync(join(LIB, "package.json"), jsonFile({ type: "module", sideEffects: false }));
});
