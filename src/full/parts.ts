import { useGuardCompiler } from '../guards/compiler.js';
import { useLinter } from '../lint/first-use.js';
import { useReflectMetadata } from '../metadata/reflect-polyfill.js';
import { useValidationCompiler } from '../model/compiler.js';
import { useCoercionCompiler } from '../parse/compiler.js';

// The parts that the main entry adds to the engine, in three sizes. A bundle has only the size that its calls need.

/** Adds the parts for validating. */
export function useValidationParts(): void {
  useValidationCompiler();
  useLinter();
  useReflectMetadata();
}

/** Adds the parts for validating and parsing. */
export function useParseParts(): void {
  useValidationParts();
  useCoercionCompiler();
}

/** Adds the parts for validating, parsing and guarding. */
export function useGuardParts(): void {
  useParseParts();
  useGuardCompiler();
}
