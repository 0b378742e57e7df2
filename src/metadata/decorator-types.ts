declare const TYPES: unique symbol;

/** The type that a decorator requires when it does not fit the member, so that the compiler's error says why. */
interface Misfit<Member, Wanted> {
  readonly 'This constraint cannot fit the type of the member': [member: Member, wanted: Wanted];
}

type Overlap<Member, Wanted> = Member extends Wanted ? true : Wanted extends Member ? true : never;

/** `unknown` if a value of the member's type can satisfy a constraint on `Wanted`, and otherwise a `Misfit`. */
type Fitting<Member, Wanted> = unknown extends Member
  ? unknown
  : unknown extends Wanted
    ? unknown
    : true extends Overlap<Member, Wanted> | Overlap<Awaited<Member>, Wanted>
      ? unknown
      : Misfit<Member, Wanted>;

/** The type of a member under `experimentalDecorators`, which cannot see `private` and `protected` ones. */
type MemberType<Owner, Key> = Key extends keyof Owner ? Owner[Key] : unknown;

/** The type of what a standard decorator is on. */
type Decorated<Target, Context> = Context extends { readonly access: { get(owner: never): infer Value } }
  ? Value
  : Target;

type Returned<Member> = Member extends () => infer Value ? Value : Member;

type Gives<Fit> = () => Fit | null | undefined | PromiseLike<Fit | null | undefined>;

interface Reads<Fit> {
  get(owner: never): Fit | null | undefined;
}

/**
 * A constraint. It can be nested in other constraints, or used as a decorator under both decorator standards.
 *
 * `Fit` is the type of the members that it can decorate, and `Output` the type of a valid value.
 */
export interface Constraint<Fit = unknown, Output = Fit> {
  /** Carries the type parameters. It does not exist at run time. */
  readonly [TYPES]: { readonly fit: Fit; readonly output: Output };

  // TypeScript never resolves `Fitting` for a type parameter, so these overloads match a generic member by its bound.
  (target: unknown, context: { readonly kind: 'field' | 'accessor' | 'getter'; readonly access: Reads<Fit> }): void;
  (target: Gives<Fit>, context: { readonly kind: 'method' }): void;
  <Key extends string | symbol>(
    target: { readonly [K in Key]?: Fit | null | undefined },
    key: Key,
    descriptor?: undefined,
  ): void;
  (target: object, key: string | symbol, descriptor: { get?: () => Fit | null | undefined | Gives<Fit> }): void;

  <Value>(target: undefined, context: ClassFieldDecoratorContext<never, Value> & Fitting<Value, Fit>): void;
  <Value>(target: unknown, context: ClassAccessorDecoratorContext<never, Value> & Fitting<Value, Fit>): void;
  <Value>(target: () => Value, context: { readonly kind: 'getter' | 'method' } & Fitting<Value, Fit>): void;
  <Value>(target: (value: Value) => void, context: { readonly kind: 'setter' } & Fitting<Value, Fit>): void;
  <Instance>(
    target: { readonly prototype: Instance } & Fitting<Instance, Fit>,
    context?: { readonly kind: 'class' },
  ): void;
  <Owner extends object, Key extends string | symbol>(
    target: Owner & Fitting<MemberType<Owner, Key>, Fit>,
    key: Key,
    descriptor?: undefined,
  ): void;
  // Nothing matches this. The compiler explains a failed call by the last signature that takes its number of arguments.
  <Target, Second>(
    target: Target & (Second extends PropertyKey ? Misfit<MemberType<Target, Second>, Fit> : unknown),
    context: Second & Misfit<Decorated<Target, Second>, Fit>,
  ): void;
  <Value>(
    target: object,
    key: string | symbol,
    descriptor: TypedPropertyDescriptor<Value> & Fitting<Returned<Value>, Fit>,
  ): void;
}

/** Anything that carries the type parameters of a constraint. */
export interface Typed<Fit, Output> {
  readonly [TYPES]: { readonly fit: Fit; readonly output: Output };
}
