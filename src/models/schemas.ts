// The parts that schemas are made of. One TypeBox schema gives a model its type and its part of openapi.yaml.
import Type, {
  type Static,
  type TArray,
  type TObject,
  type TProperties,
  type TSchema,
  type TUnsafe,
} from 'typebox';

export const TEXT = Type.String();
export const TEXT_OR_NULL = orNull(TEXT);
export const TEXTS = Type.Array(TEXT);
export const ADDRESS = Type.String({ description: 'An absolute URL' });
export const COUNT = Type.Integer({ minimum: 0 });
export const FLAG = Type.Boolean();
export const TIME = Type.String({ format: 'date-time' });
export const LINKS = modelOf('Links', { html: ADDRESS, json: ADDRESS, xml: ADDRESS, rss: ADDRESS });

const LIST_FIELDS = { title: TEXT, total: COUNT, items: Type.Array(TEXT), next: TEXT_OR_NULL };

type ListFields<Item extends TSchema> = Omit<typeof LIST_FIELDS, 'items'> & { items: TArray<Item> };

/** `Type.Optional` goes outside this, since a copy loses that mark. */
export function described<Schema extends TSchema>(schema: Schema, description: string): Schema {
  return { ...schema, description };
}

export function orNull<Schema extends TSchema>(schema: Schema): TUnsafe<Static<Schema> | null> {
  // A schema with a title is shared under that name, so it must stay as it is.
  if ('title' in schema || !('type' in schema)) return Type.Unsafe({ oneOf: [schema, Type.Null()] });
  return Type.Unsafe({ ...schema, type: [schema.type, 'null'] });
}

/** An object whose names are not known beforehand. */
export function mapOf<Member extends TSchema>(member: Member): TUnsafe<Record<string, Static<Member>>> {
  return Type.Unsafe({ type: 'object', additionalProperties: member });
}

/** An object that has these fields and no others. */
export function objectOf<Fields extends TProperties>(fields: Fields): TObject<Fields> {
  return Type.Object(fields, { additionalProperties: false });
}

/** The same, with a name under which openapi.yaml shares it. */
export function modelOf<Fields extends TProperties>(title: string, fields: Fields): TObject<Fields> {
  return Type.Object(fields, { title, additionalProperties: false });
}

export function listOf<Item extends TSchema, More extends TProperties = Record<never, TSchema>>(
  title: string,
  item: Item,
  more?: More,
): TObject<ListFields<Item> & More> {
  return modelOf(title, { ...LIST_FIELDS, items: Type.Array(item), ...(more as More) });
}

export function linksTo(address: string): Static<typeof LINKS> {
  return { html: `${address}.html`, json: `${address}.json`, xml: `${address}.xml`, rss: `${address}.rss` };
}
