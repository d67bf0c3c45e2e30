// Usage: node typescript_names.js INDEX. Prints what a program can use of the TypeScript client.
// The members of the types that come from openapi.yaml are left to the check of that file.

import { createRequire } from "node:module";

const ts = createRequire(import.meta.url)("typescript");
const index = process.argv[2];
const program = ts.createProgram([index], { module: ts.ModuleKind.NodeNext, noLib: true });
const checker = program.getTypeChecker();

function printCalls(name, signatures) {
  for (const { minArgumentCount, parameters } of signatures)
    for (let count = minArgumentCount; count <= parameters.length; count++)
      console.log(`${name} takes ${count} arguments`);
}

function printMembers(name, symbol) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  printCalls(`new ${name}`, checker.getTypeOfSymbol(symbol).getConstructSignatures());
  for (let [base] = type.getBaseTypes(); base; [base] = base.getBaseTypes() ?? [])
    console.log(`${name} extends ${base.symbol?.name}`);
  for (const member of type.getProperties().filter((one) => !one.name.startsWith("#"))) {
    console.log(`${name}.${member.name}`);
    printCalls(`${name}.${member.name}`, checker.getTypeOfSymbol(member).getCallSignatures());
  }
}

const library = checker.getSymbolAtLocation(program.getSourceFile(index));
for (const exported of checker.getExportsOfModule(library)) {
  const isAlias = exported.flags & ts.SymbolFlags.Alias;
  const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
  console.log(exported.name);
  if (symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
    printMembers(exported.name, symbol);
}
