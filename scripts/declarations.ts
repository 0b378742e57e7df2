import ts from 'typescript';

/** The declaration file that a source file compiles to. */
export const declarationFile = (file: string): string => file.replace(/\.ts$/, '.d.ts');

/**
 * These source files as a user's compiler sees them: declaration files, made in memory, without what is `@internal`.
 * `root` and `files` are absolute paths with forward slashes.
 */
export function declarationProgram(root: string, files: readonly string[]): ts.Program {
  const { config } = ts.readConfigFile(`${root}/tsconfig.json`, ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const emitting = { ...options, noEmit: false, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const texts = new Map<string, string>();
  const { diagnostics } = ts.createProgram(files, emitting).emit(undefined, (file, text) => texts.set(file, text));
  const host = ts.createCompilerHost(options, true);
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, host));
  host.fileExists = (file) => (file.startsWith(`${root}/src/`) ? texts.has(file) : ts.sys.fileExists(file));
  host.readFile = (file) => texts.get(file) ?? ts.sys.readFile(file);
  return ts.createProgram(files.map(declarationFile), options, host);
}
