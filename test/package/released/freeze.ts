// Prints a release's API report as a program that compiles only while every export keeps its type:
// npx tsx test/package/released/freeze.ts api/bedrock-strata.api.md > test/package/released/VERSION/types.ts
import { readFileSync } from "node:fs";
import ts from "typescript";

/** The types that programs write values of. Others are only read, and so may gain members. */
const WRITTEN =
  /(Options?|Context|^Author|^Clip|^ShapeLayer|^Corners|^Turn|^BoundingBox|^HeightRange|^Shape|^Section|Item)$/;

const code = /```ts\n(.*)```/s.exec(readFileSync(process.argv[2], "utf8"))![1].replace(/^ *\/\/.*\n/gm, "");
const { statements } = ts.createSourceFile("api.ts", code, ts.ScriptTarget.Latest, true);
const has = (node: ts.Node, flag: ts.ModifierFlags) =>
  (ts.getCombinedModifierFlags(node as ts.Declaration) & flag) !== 0;
const listed = (nodes: readonly ts.Node[] = []) => nodes.map((node) => node.getText()).join(", ");

function nameOf(node: ts.Statement) {
  return (
    ts.isVariableStatement(node) ? node.declarationList.declarations[0] : (node as ts.DeclarationStatement)
  ).name?.getText();
}

/** A function of one parameter must also stay fit for `map`, which passes more. */
function checksOfCall(value: string, { typeParameters, parameters, type }: ts.SignatureDeclaration, isFree: boolean) {
  const [first] = parameters;
  const maps = isFree && parameters.length === 1 && !first.dotDotDotToken && !typeParameters;
  return [
    `${value} satisfies ${typeParameters ? `<${listed(typeParameters)}>` : ""}(${listed(parameters)}) => ${type?.getText()};`,
    ...(maps ? [`some<Array<${first.type?.getText()}>>().map(${value});`] : []),
  ];
}

function checksOfMember(owner: string, member: ts.ClassElement | ts.TypeElement): string[] {
  if (has(member, ts.ModifierFlags.NonPublicAccessibilityModifier)) return [];
  if (ts.isConstructorDeclaration(member))
    return [`${owner} satisfies new (${listed(member.parameters)}) => ${owner};`];
  const [isStatic, name = ""] = [has(member, ts.ModifierFlags.Static), member.name?.getText()];
  const value = (isStatic ? owner : `some<${owner}>()`) + (name.startsWith("[") ? name : `.${name}`);
  if (ts.isMethodDeclaration(member) || ts.isMethodSignature(member))
    return checksOfCall(value + (member.questionToken ? "!" : ""), member, isStatic);
  const { type, questionToken } = member as ts.PropertySignature;
  return type ? [`${value} satisfies (${type.getText()})${questionToken ? " | undefined" : ""};`] : [];
}

function checksOf(node: ts.Statement, name: string): string[] {
  if (ts.isFunctionDeclaration(node)) return checksOfCall(name, node, true);
  if (ts.isEnumDeclaration(node))
    return node.members.map((each) => `${name}.${each.name.getText()} satisfies ${each.initializer?.getText()};`);
  if (ts.isVariableStatement(node))
    return [`${name} satisfies ${node.declarationList.declarations[0].type?.getText() ?? "number"};`];
  if ((node as ts.ClassDeclaration).typeParameters) return [];
  if (ts.isTypeAliasDeclaration(node)) return [`some<${node.type.getText()}>() satisfies ${name};`];
  const { members } = node as ts.ClassDeclaration | ts.InterfaceDeclaration;
  const isWritten = ts.isInterfaceDeclaration(node) && WRITTEN.test(name);
  const written = isWritten
    ? [`some<{ ${members.map((member) => member.getText()).join(" ")} }>() satisfies ${name};`]
    : [];
  return [...written, ...[...members].flatMap((member) => checksOfMember(name, member))];
}

const aliases = statements
  .filter(ts.isExportDeclaration)
  .flatMap(({ exportClause }) => (exportClause as ts.NamedExports).elements.map(({ name }) => name.text));
const declared = statements.flatMap((node) => (nameOf(node) ? [{ node, name: nameOf(node)! }] : []));
const exported = new Set([
  ...declared.filter(({ node }) => node.getText().startsWith("export ")).map(({ name }) => name),
  ...aliases,
]);
const hidden = declared.map(({ name }) => name).filter((name) => !exported.has(name));
const checks = declared
  .filter(({ name }) => exported.has(name))
  .flatMap(({ node, name }) => checksOf(node, name))
  .filter((check) => !hidden.some((name) => new RegExp(`\\b${name}\\b`).test(check)));
const fromGame = statements.filter(ts.isImportDeclaration).map((node) => /\{ (.+) \}/.exec(node.getText())![1]);

console.log(`// Written by freeze.ts from this release's API report. It is compiled, and never run or changed.
import type { ${fromGame.join(", ")} } from "@minecraft/server";
import { ${[...exported].join(", ")} } from "bedrock-strata";

declare function some<T>(): T;

${checks.map((check) => check.replace(/\s+/g, " ")).join("\n")}`);
