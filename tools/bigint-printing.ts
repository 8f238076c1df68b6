import ts from "typescript";

/** Methods that turn their receiver, or its elements, into text. `sort` does so only without a comparison. */
const PRINTING_METHODS = ["toString", "toLocaleString", "join"];
const SORTING_METHODS = ["sort", "toSorted"];
const SAFE_CONVERSIONS = ["Number", "Boolean", "BigInt"];
const ANYTHING = ts.TypeFlags.Any | ts.TypeFlags.Unknown;

/** Whether a value may be a BigInt, or an array that prints the BigInts in it. */
function holdsBigInt(checker: ts.TypeChecker, declared: ts.Type, depth = 0): boolean {
  const type = checker.getBaseConstraintOfType(declared) ?? declared;
  if (type.flags & ts.TypeFlags.BigIntLike || type.symbol?.name === "BigInt") return true;
  if (type.isUnionOrIntersection()) return type.types.some((part) => holdsBigInt(checker, part, depth));
  const element = type.flags & ts.TypeFlags.Object && depth < 4 ? type.getNumberIndexType() : undefined;
  return element !== undefined && holdsBigInt(checker, element, depth + 1);
}

function isPrintingMember({ name, parent }: ts.PropertyAccessExpression): boolean {
  const given = ts.isCallExpression(parent) ? parent.arguments : undefined;
  if (SORTING_METHODS.includes(name.text)) return given?.length === 0;
  return PRINTING_METHODS.includes(name.text) || (given?.some((argument) => argument.getText() === "String") ?? false);
}

/** Whether the place where an expression stands turns it into text, or hides its type so that later code could. */
function isPrinted(checker: ts.TypeChecker, node: ts.Expression): boolean {
  const { parent } = node;
  if (ts.isTemplateSpan(parent) || ts.isComputedPropertyName(parent)) return true;
  if (ts.isElementAccessExpression(parent)) return parent.argumentExpression === node;
  if (ts.isPropertyAccessExpression(parent)) return parent.expression === node && isPrintingMember(parent);
  if (ts.isBinaryExpression(parent) && ["+", "+="].includes(parent.operatorToken.getText())) {
    return !(checker.getTypeAtLocation(parent).flags & ts.TypeFlags.BigIntLike);
  }
  if (ts.isCallExpression(parent) && SAFE_CONVERSIONS.includes(parent.expression.getText())) return false;
  const isHandedOver = ts.isCallOrNewExpression(parent) || ts.isAsExpression(parent) || ts.isPropertyAssignment(parent);
  return isHandedOver && ((checker.getContextualType(node)?.flags ?? 0) & ANYTHING) !== 0;
}

/** The expressions of a file that print a BigInt, which the game does wrongly on some processors. */
export function printedBigInts(checker: ts.TypeChecker, file: ts.SourceFile): ts.Node[] {
  const found: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    if (ts.isExpression(node) && isPrinted(checker, node) && holdsBigInt(checker, checker.getTypeAtLocation(node))) {
      found.push(node);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}
