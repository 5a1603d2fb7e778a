type SchemaObject = Record<string, unknown>;
/** Finds a schema that was added to Fastify by its `$id`. */
export type SchemaFinder = (id: string) => unknown;

const COMBINATIONS = ['allOf', 'anyOf', 'oneOf'];
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
const BOOLEANS = new Map([
  ...['true', 'on', '1'].map((word): [string, boolean] => [word, true]),
  ...['false', 'off', '0'].map((word): [string, boolean] => [word, false]),
]);

const isSchema = (value: unknown): value is SchemaObject => typeof value === 'object' && value !== null;

/** A schema, with the document that its local references are read in. */
interface Located {
  schema: unknown;
  document: unknown;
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

/** What a JSON Schema expects at one place in a body, as far as is needed to give text its type. */
export class Expectation {
  readonly #parts: { schema: SchemaObject; document: unknown }[] = [];
  readonly #types = new Set<unknown>();
  readonly #find: SchemaFinder;

  constructor(schemas: Located[], find: SchemaFinder) {
    this.#find = find;
    for (const located of schemas) this.#add(located);
  }

  allows(type: string): boolean {
    return this.#types.has(type);
  }

  get isUnknown(): boolean {
    return this.#types.size === 0;
  }

  declares(name: string): boolean {
    return this.#parts.some(
      ({ schema }) => isSchema(schema.properties) && Object.hasOwn(schema.properties, name),
    );
  }

  property(name: string): Expectation {
    return this.#descend(({ properties, patternProperties, additionalProperties }) => {
      if (isSchema(properties) && Object.hasOwn(properties, name)) return properties[name];
      const patterns = Object.entries(isSchema(patternProperties) ? patternProperties : {});
      return patterns.find(([pattern]) => new RegExp(pattern, 'u').test(name))?.[1] ?? additionalProperties;
    });
  }

  item(index: number): Expectation {
    return this.#descend(({ prefixItems, items = prefixItems }): unknown =>
      Array.isArray(items) ? items[index] : items,
    );
  }

  /** Text that fits no expected type stays text, for the validator to refuse by name. Undefined means absent. */
  convert(text: string): unknown {
    if (text === '' && this.allows('null')) return null;
    if (this.isUnknown || this.allows('string')) return text;
    const word = text.trim().toLowerCase();
    if (word === '') return this.allows('object') ? {} : undefined;
    if ((this.allows('number') || this.allows('integer')) && NUMBER.test(word)) return Number(word);
    return (this.allows('boolean') ? BOOLEANS.get(word) : undefined) ?? text;
  }

  #descend(pick: (schema: SchemaObject) => unknown): Expectation {
    const schemas = this.#parts.map(({ schema, document }) => ({ schema: pick(schema), document }));
    return new Expectation(schemas, this.#find);
  }

  #add({ schema, document }: Located): void {
    if (!isSchema(schema) || this.#parts.some((part) => part.schema === schema)) return;
    this.#parts.push({ schema, document });
    const values = [schema.enum ?? [], 'const' in schema ? [schema.const] : []].flat();
    const types = [schema.type ?? values.map((value) => (value === null ? 'null' : typeof value))].flat();
    for (const type of types) this.#types.add(type);
    if (schema.nullable === true) this.#types.add('null');
    if (schema.properties) this.#types.add('object');
    if (typeof schema.$ref === 'string') this.#add(followReference(schema.$ref, document, this.#find));
    for (const member of COMBINATIONS.flatMap((name) => schema[name] ?? []))
      this.#add({ schema: member, document });
  }
}
