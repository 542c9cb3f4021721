// All that a program can rely on, as lines: exports with their types, flags, and JSON fields.

import { join } from 'node:path';
import ts from 'typescript';
import { mstc, ROOT } from '../support/cli.js';

/** One line for each export, and for each parameter, field and alternative that it leads to. */
export function exportLines(entryPoints) {
  const program = ts.createProgram(Object.values(entryPoints), {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const checker = program.getTypeChecker();
  const lines = new Set<string>();
  const exported = Object.entries(entryPoints).flatMap(([entry, file]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((alias) => ({
        path: `${entry} ${alias.name}`,
        symbol: checker.getAliasedSymbol(alias),
      })),
  );
  const namedTypes = exported.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Type);
  const nameOf = new Map(
    namedTypes.map(({ symbol }) => [checker.getDeclaredTypeOfSymbol(symbol), symbol.name]),
  );
  const isOurs = (symbol) =>
    symbol?.declarations?.some((node) => !node.getSourceFile().fileName.includes('node_modules'));

  const walk = (path, type, isRoot = false) => {
    if (!isRoot && nameOf.has(type)) return lines.add(`${path}: ${nameOf.get(type)}`);
    if (type.isUnionOrIntersection()) return type.types.forEach((member) => walk(path, member));
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      return checker.getTypeArguments(type).forEach((item) => walk(`${path}[]`, item));
    }
    if (type.symbol?.name === 'Promise')
      return walk(`${path} awaited`, checker.getAwaitedType(type));
    const calls = [...type.getCallSignatures(), ...type.getConstructSignatures()];
    const fields = type.flags & ts.TypeFlags.Object ? type.getProperties().filter(isOurs) : [];
    const values = type.flags & ts.TypeFlags.Object ? type.getStringIndexType() : undefined;
    if (values) walk(`${path}.*`, values);
    else if (calls.length + fields.length === 0)
      lines.add(`${path}: ${checker.typeToString(type)}`);
    for (const call of calls) {
      lines.add(`${path}() needs ${call.minArgumentCount}`);
      call.parameters.forEach((each, i) => walk(`${path}(${i})`, checker.getTypeOfSymbol(each)));
      walk(`${path}()`, call.getReturnType());
    }
    for (const field of fields) {
      const mark = field.flags & ts.SymbolFlags.Optional ? '?' : '';
      const fieldType = checker.getTypeOfSymbol(field);
      walk(
        `${path}.${field.name}${mark}`,
        mark ? checker.getNonNullableType(fieldType) : fieldType,
      );
    }
  };

  for (const { path, symbol } of exported) {
    if (symbol.flags & ts.SymbolFlags.Value) walk(path, checker.getTypeOfSymbol(symbol));
  }
  for (const { path, symbol } of namedTypes)
    walk(path, checker.getDeclaredTypeOfSymbol(symbol), true);
  return [...lines];
}

/** Each command with its flags, and their choices, as its help lists them. */
export function flagLines() {
  const commands = [...mstc(['--help']).stdout.matchAll(/^ {2}mstc (\w+)/gm)].map(
    ([, name]) => name,
  );
  return commands.flatMap((command) => {
    const entries = mstc([command, '--help']).stdout.split(/^(?= +(?:-\w, )?--[\w-]+(?:$| {2}))/m);
    return entries.slice(1).flatMap((entry) => {
      const flag = `flag ${command} ${/--[\w-]+/.exec(entry)[0]}`;
      const choices = /\[choices:([^\]]*)\]/.exec(entry)?.[1].match(/[\w-]+/g) ?? [];
      return [flag, ...choices.map((choice) => `${flag} ${choice}`)];
    });
  });
}

/** The fields that these command lines print under `--json`, with the kinds of their values. */
export function jsonLines(commandLines) {
  const lines = new Set<string>();
  const walk = (path, value) => {
    if (Array.isArray(value)) value.forEach((item) => walk(`${path}[]`, item));
    else if (typeof value === 'object' && value !== null) {
      for (const [key, field] of Object.entries(value)) walk(`${path}.${key}`, field);
    }
    const kind = Array.isArray(value) ? 'list' : typeof value;
    lines.add(value === null ? path : `${path}: ${kind}`).add(path);
  };
  for (const args of commandLines) {
    const cwd = join(ROOT, 'test/compatibility/476c548');
    walk(`json ${args[0]} `, JSON.parse(mstc([...args, '--json'], { cwd }).stdout));
  }
  return [...lines];
}
