import type { Class, Keyed } from '../core/values.js';
import { ancestry } from '../metadata/model-metadata.js';
import { reflected } from '../metadata/reflect.js';

// The names under which `@nestjs/swagger` keeps `@ApiProperty`, and what its compiler plugin infers.
const MEMBERS = 'swagger/apiModelPropertiesArray';
const OPTIONS = 'swagger/apiModelProperties';
const PLUGIN = '_OPENAPI_METADATA_FACTORY';

type Properties = Record<string, Keyed>;

function declaredOn({ prototype }: Class): Properties {
  const names = ((reflected(MEMBERS, prototype) ?? []) as string[]).map((entry) => entry.slice(1));
  return Object.fromEntries(names.map((name) => [name, reflected(OPTIONS, prototype, name) as Keyed]));
}

function inferredFor(model: Class): Properties {
  const factories = ancestry(model).map((each) => (each as { [PLUGIN]?: () => Properties })[PLUGIN]);
  return Object.assign({}, ...factories.reverse().map((factory) => factory?.()));
}

/** The options of `@ApiProperty` for each member of a class. */
export const apiPropertiesOf = (model: Class): Properties => ({ ...inferredFor(model), ...declaredOn(model) });

/**
 * Gives a derived class the `@ApiProperty` of its sources' members. `change` returns the options that a member has
 * there, or `undefined` to leave it out.
 */
export function keepApiProperties(
  derived: Class,
  sources: readonly Class[],
  change: (name: string, options: Keyed) => Keyed | undefined,
): void {
  const collect = (read: (source: Class) => Properties): Properties => {
    const all: Properties = {};
    for (const [name, given] of sources.flatMap((source) => Object.entries(read(source)))) {
      const [earlier, options] = [all[name], change(name, given)];
      if (!options) continue;
      all[name] = { ...earlier, ...options };
      // A member that two classes have is required if either requires it.
      if (earlier) all[name].required = earlier.required !== false || options.required !== false;
    }
    return all;
  };
  const declared = Object.entries(collect(declaredOn));
  for (const [name, options] of declared) Reflect.defineMetadata(OPTIONS, options, derived.prototype, name);
  const entries = declared.map(([name]) => `:${name}`);
  if (entries.length) Reflect.defineMetadata(MEMBERS, entries, derived.prototype);
  if (sources.some((source) => PLUGIN in source)) {
    Object.defineProperty(derived, PLUGIN, { value: () => collect(inferredFor), writable: true, configurable: true });
  }
}
