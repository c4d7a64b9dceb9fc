import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';

/** Removes the declarations in a folder that the public one doesn't lead to. */
export function pruneTypes(folder, entry) {
  const reached = new Set([path.resolve(entry)]);
  for (const file of reached) {
    const { importedFiles } = typescript.preProcessFile(readFileSync(file, 'utf8'));
    for (const { fileName } of importedFiles.filter((one) => one.fileName.startsWith('.'))) {
      const { resolvedModule } = typescript.resolveModuleName(fileName, file, {}, typescript.sys);
      reached.add(path.resolve(resolvedModule.resolvedFileName));
    }
  }
  for (const name of readdirSync(folder, { recursive: true }))
    if (name.endsWith('.d.ts') && !reached.has(path.resolve(folder, name)))
      rmSync(path.join(folder, name));
}
