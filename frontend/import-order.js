/** An ESLint rule: imports follow the layers, and form no circle. Unlike in published rules, types count too. */

import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import ts from "typescript";

const SOURCE = resolve(import.meta.dirname, "src");
const imported = new Map();

function located(from, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  return ["", ".ts", ".tsx"].map((ending) => resolve(dirname(from), specifier + ending)).findLast(existsSync);
}

function importsOf(file) {
  if (!imported.has(file)) {
    const found = /\.tsx?$/.test(file) ? ts.preProcessFile(readFileSync(file, "utf8")).importedFiles : [];
    imported.set(
      file,
      found.flatMap(({ fileName }) => located(file, fileName) ?? []),
    );
  }
  return imported.get(file);
}

function reaches(start, goal) {
  const seen = new Set([start]);
  for (const file of seen) for (const next of importsOf(file)) seen.add(next);
  return seen.has(goal);
}

export function importOrder(layers) {
  const folderOf = (file) => relative(SOURCE, file).split(sep)[0];
  const rowOf = (folder) => layers.findIndex((row) => row.includes(folder));
  return {
    create(context) {
      const own = folderOf(context.filename);
      const report = (node, message) => context.report({ node, message });
      return {
        Program(node) {
          if (rowOf(own) < 0) report(node, `Give ${own} its layer in eslint.config.js.`);
        },
        "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration"(node) {
          const file = node.source?.value && located(context.filename, node.source.value);
          if (!file) return;
          const other = folderOf(file);
          if (other !== own && rowOf(other) <= rowOf(own))
            report(node, `${other} does not lie below ${own}.`);
          else if (reaches(file, context.filename)) report(node, "This import closes a circle.");
        },
      };
    },
  };
}
