type SchemaObject = Record<string, unknown>;
/** Finds a schema that was added to Fastify by its `$id`. */
export type SchemaFinder = (id: string) => unknown;

const COMBINATIONS = ['allOf', 'anyOf', 'oneOf'];

const isSchema = (value: unknown): value is SchemaObject => typeof value === 'object' && value !== null;
const propertiesOf = ({ properties }: SchemaObject): SchemaObject => (isSchema(properties) ? properties : {});

/** A schema, with the document that its local references are read in. */
interface Located {
  schema: unknown;
  document: unknown;
}

function listConstants(schema: SchemaObject): unknown[] {
  return [schema.enum ?? [], 'const' in schema ? [schema.const] : []].flat();
}

function followReference(reference: string, document: unknown, find: SchemaFinder): Located {
  const [id = '', pointer = ''] = reference.split('#');
  const own = isSchema(document) ? document : {};
  const defined = isSchema(own.$defs) ? own.$defs[id] : undefined;
  const target = id === '' || id === own.$id ? document : (defined ?? find(id));
  let schema = target;
  for (const name of pointer.split('/').slice(1)) schema = isSchema(schema) ? schema[name] : undefined;
  return { schema, document: defined ? document : target };
}

/** What a JSON Schema says of one place in a value, with its references followed and its alternatives joined. */
export class ValueSchema {
  readonly #parts: { schema: SchemaObject; document: unknown }[] = [];
  readonly #types = new Set<unknown>();
  readonly #find: SchemaFinder;
  readonly #sources: Located[];
  /** The members of `anyOf` and `oneOf` that have been ruled out. */
  readonly #excluded: ReadonlySet<unknown>;
  // Every row of a list asks for the same places.
  readonly #properties = new Map<string, ValueSchema>();
  #items: ValueSchema | undefined;
  #branches: ValueSchema[] | undefined;

  static of(schema: unknown, find: SchemaFinder): ValueSchema {
    return new ValueSchema([{ schema, document: schema }], find);
  }

  private constructor(schemas: Located[], find: SchemaFinder, excluded: ReadonlySet<unknown> = new Set()) {
    this.#find = find;
    this.#sources = schemas;
    this.#excluded = excluded;
    for (const located of schemas) this.#add(located);
  }

  allows(type: string): boolean {
    return this.#types.has(type);
  }

  get isUnknown(): boolean {
    return this.#types.size === 0;
  }

  /** Whether Fastify's serializer lets through keys that are not declared. */
  get isOpen(): boolean {
    return this.#parts.some(({ schema }) => Boolean(schema.additionalProperties || schema.patternProperties));
  }

  get propertyNames(): string[] {
    return [...new Set(this.#parts.flatMap(({ schema }) => Object.keys(propertiesOf(schema))))];
  }

  /** One written beside a reference comes before that of the schema that is referred to. */
  keyword(name: string): unknown {
    return this.#parts.find(({ schema }) => schema[name] !== undefined)?.schema[name];
  }

  declares(name: string): boolean {
    return this.#parts.some(({ schema }) => Object.hasOwn(propertiesOf(schema), name));
  }

  requires(name: string): boolean {
    return this.#parts.some(({ schema }) => Array.isArray(schema.required) && schema.required.includes(name));
  }

  /** Whether both have their properties from one schema, as a tree and its branches do. */
  repeats(other: ValueSchema): boolean {
    return this.#parts.some(
      ({ schema }) => schema.properties && other.#parts.some((part) => part.schema === schema),
    );
  }

  property(name: string): ValueSchema {
    const known = this.#properties.get(name);
    if (known) return known;
    const property = this.#descend((schema) => {
      if (Object.hasOwn(propertiesOf(schema), name)) return propertiesOf(schema)[name];
      const { patternProperties, additionalProperties } = schema;
      const patterns = Object.entries(isSchema(patternProperties) ? patternProperties : {});
      return patterns.find(([pattern]) => new RegExp(pattern, 'u').test(name))?.[1] ?? additionalProperties;
    });
    if (this.declares(name)) this.#properties.set(name, property);
    return property;
  }

  item(index: number): ValueSchema {
    if (this.#items) return this.#items;
    let isTuple = false;
    const item = this.#descend(({ prefixItems, items = prefixItems }): unknown => {
      isTuple ||= Array.isArray(items);
      return Array.isArray(items) ? items[index] : items;
    });
    if (!isTuple) this.#items = item;
    return item;
  }

  /** This schema once for each member of its `anyOf` or `oneOf`, without the others. With neither, it is its one branch. */
  get branches(): ValueSchema[] {
    if (this.#branches) return this.#branches;
    const members = this.#parts
      .flatMap(({ schema }) => [schema.anyOf, schema.oneOf].filter(Array.isArray))
      .map((list: unknown[]) =>
        [...new Set(list)].filter((member) => isSchema(member) && !this.#excluded.has(member)),
      )
      .find((list) => list.length > 1);
    const keepOnly = (kept: unknown): ValueSchema[] => {
      const others = members?.filter((member) => member !== kept) ?? [];
      return new ValueSchema(this.#sources, this.#find, new Set([...this.#excluded, ...others])).branches;
    };
    return (this.#branches = members ? members.flatMap(keepOnly) : [this]);
  }

  /** The first branch that describes a value, by its type, its keys and their constants. Failing that, all of them together. */
  narrow(value: unknown): ValueSchema {
    const { branches } = this;
    return branches.length === 1 ? this : (branches.find((branch) => branch.#describes(value)) ?? this);
  }

  /** This schema if it is a list's, and otherwise that of a list of such values. */
  asList(): ValueSchema {
    if (this.isUnknown || this.allows('array')) return this;
    const list = ValueSchema.of({ type: 'array' }, this.#find);
    list.#items = this;
    return list;
  }

  #describes(value: unknown): boolean {
    if (Array.isArray(value)) return this.allows('array');
    if (!isSchema(value)) return this.#admits(value);
    const fits = (key: string): boolean =>
      this.declares(key) ? isSchema(value[key]) || this.property(key).#admits(value[key]) : this.isOpen;
    const isWhole = this.propertyNames.every((name) => name in value || !this.requires(name));
    return this.allows('object') && isWhole && Object.keys(value).every(fits);
  }

  #admits(scalar: unknown): boolean {
    const constants = this.#parts.flatMap(({ schema }) => listConstants(schema));
    if (constants.length > 0 && this.branches.length === 1) return constants.includes(scalar);
    const isNumber = typeof scalar === 'number' || typeof scalar === 'bigint';
    const types = isNumber ? ['number', 'integer'] : [scalar === null ? 'null' : typeof scalar];
    return this.isUnknown || types.some((type) => this.allows(type));
  }

  #descend(pick: (schema: SchemaObject) => unknown): ValueSchema {
    if (this.#parts.length === 0) return this;
    const schemas = this.#parts.map(({ schema, document }) => ({ schema: pick(schema), document }));
    return new ValueSchema(schemas, this.#find);
  }

  #add({ schema, document }: Located): void {
    if (!isSchema(schema) || this.#excluded.has(schema)) return;
    if (this.#parts.some((part) => part.schema === schema)) return;
    this.#parts.push({ schema, document });
    const values = listConstants(schema);
    const types = [schema.type ?? values.map((value) => (value === null ? 'null' : typeof value))].flat();
    for (const type of types) this.#types.add(type);
    if (schema.nullable === true) this.#types.add('null');
    if (schema.properties) this.#types.add('object');
    if (typeof schema.$ref === 'string') this.#add(followReference(schema.$ref, document, this.#find));
    for (const member of COMBINATIONS.flatMap((name) => schema[name] ?? []))
      this.#add({ schema: member, document });
  }
}

/** Says nothing of a value. */
export const NO_SCHEMA: ValueSchema = ValueSchema.of(undefined, () => undefined);
