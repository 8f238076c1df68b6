// The editor, with a line in the log for each call of the polyfills that it is built on.
import * as editor from "../../scripts/main";
import { CompoundBlockVolume, TransactionManager } from "../../src/index";

function spy(type: { name: string; prototype: object }, names: string[]) {
  const methods = type.prototype as Record<string, (...args: unknown[]) => unknown>;
  for (const name of names) {
    const real = methods[name];
    methods[name] = function (...args) {
      console.log(name);
      return real.apply(this, args);
    };
  }
}

spy(TransactionManager, ["apply", "undoAsync", "redoAsync"]);
spy(CompoundBlockVolume, ["pushVolume", "popVolume", "translateOrigin"]);

// The package declares no side effects, so the bundler would drop an import that is not used.
export { editor };
