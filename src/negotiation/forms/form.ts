import type { TagAttributes as Attributes } from '../../html/write.ts';
import { escapeHtml, tag } from '../views/markup.ts';
import { bind, type Binding, type FieldErrors } from './binding.ts';
import { readChoices, type Choices } from './choices.ts';

export interface FormOptions {
  /** Starts every id, so that two forms can share a page. */
  id?: string;
}

// These inputs show nothing at all for a full timestamp.
const DATE_LENGTHS: Record<string, number> = { month: 7, date: 10, 'datetime-local': 19 };

/**
 * Writes controls that are filled from a model and marked with its errors. Each method gives finished
 * HTML, for `<%~ %>`, and escapes everything that it is given.
 */
export class Form {
  readonly #values: unknown;
  readonly #errors: FieldErrors;
  readonly #idPrefix: string;
  readonly #summaryTitle: () => string;

  constructor(values: unknown, errors: FieldErrors, options: FormOptions, summaryTitle: () => string) {
    this.#values = values;
    this.#errors = errors;
    this.#idPrefix = options.id ?? 'field';
    this.#summaryTitle = summaryTitle;
  }

  /** @example form.bind('authors[0].name').errors */
  bind(name: string): Binding {
    return bind(name, this.#values, this.#errors, this.#idPrefix);
  }

  label(name: string, text: string, attributes: Attributes = {}): string {
    return tag('label', { for: this.bind(name).id, ...attributes }, escapeHtml(text));
  }

  /** @example form.text('email', { type: 'email', required: true }) */
  text(name: string, attributes: Attributes = {}): string {
    const field = this.bind(name);
    const length = field.value instanceof Date ? DATE_LENGTHS[String(attributes.type)] : undefined;
    const own = { type: 'text', value: field.text.slice(0, length), ...control(field, attributes) };
    return tag('input', attributes.type === 'password' ? { ...own, value: undefined } : own);
  }

  /** A password input, which is never filled with the value that was sent. */
  password(name: string, attributes: Attributes = {}): string {
    return this.text(name, { ...attributes, type: 'password' });
  }

  /** One input for each member of a list. */
  hidden(name: string, attributes: Attributes = {}): string {
    const { texts } = this.bind(name);
    const values = texts.length > 0 && attributes.value === undefined ? texts : [attributes.value ?? ''];
    return values.map((value) => tag('input', { type: 'hidden', name, ...attributes, value })).join('');
  }

  textarea(name: string, attributes: Attributes = {}): string {
    const field = this.bind(name);
    // A parser drops the first line break, which would otherwise be the value's own.
    return tag('textarea', control(field, attributes), `\n${escapeHtml(field.texts.join('\n'))}`);
  }

  /** @example form.select('languages', { en: 'English', fr: 'French' }, { multiple: true }) */
  select(name: string, choices: Choices, attributes: Attributes = {}): string {
    const field = this.bind(name);
    const chosen = attributes.multiple ? field.texts : field.texts.slice(0, 1);
    const options = readChoices(choices).map(({ value, label, disabled }) =>
      tag('option', { value, selected: chosen.includes(value), disabled }, escapeHtml(label)),
    );
    return tag('select', control(field, attributes), options.join(''));
  }

  /** Checked when the field is `true`, or holds the box's value. */
  checkbox(name: string, attributes: Attributes = {}): string {
    const field = this.bind(name);
    const value = String(attributes.value ?? true);
    const checked = field.value === true || field.texts.includes(value);
    return tag('input', { type: 'checkbox', checked, ...control(field, attributes), value });
  }

  checkboxes(name: string, choices: Choices, attributes: Attributes = {}): string {
    return this.#group('checkbox', name, choices, attributes);
  }

  radios(name: string, choices: Choices, attributes: Attributes = {}): string {
    return this.#group('radio', name, choices, attributes);
  }

  /** Empty when the field has none. */
  errors(name: string, attributes: Attributes = {}): string {
    const { errors, errorsId } = this.bind(name);
    const content = errors.map(escapeHtml).join('<br>');
    return content && tag('p', { class: 'field-errors', ...attributes, id: errorsId }, content);
  }

  /** Every error, each linked to its field. Empty when there are none. */
  summary(title?: string): string {
    const items = Object.keys(this.#errors).flatMap((name) => {
      const { id, errors } = this.bind(name);
      const texts = errors.map(escapeHtml);
      return texts.map((text) => tag('li', {}, name === '' ? text : tag('a', { href: `#${id}` }, text)));
    });
    if (items.length === 0) return '';
    const heading = tag('p', {}, escapeHtml(title ?? this.#summaryTitle()));
    return tag('div', { class: 'form-errors', role: 'alert' }, heading + tag('ul', {}, items.join('')));
  }

  #group(type: string, name: string, choices: Choices, attributes: Attributes): string {
    const field = this.bind(name);
    const shared = control(field, attributes);
    const inputs = readChoices(choices).map(({ value, label, disabled = shared.disabled }, index) => {
      // The first keeps the field's id, which the summary links to.
      const id = index === 0 ? shared.id : `${shared.id}--${index + 1}`;
      const input = tag('input', {
        type,
        ...shared,
        id,
        value,
        checked: field.texts.includes(value),
        disabled,
      });
      return tag('label', { class: 'choice' }, `${input} ${escapeHtml(label)}`);
    });
    return inputs.join('\n');
  }
}

function control(field: Binding, attributes: Attributes): Attributes {
  const own = { id: field.id, name: field.name, ...attributes };
  if (field.errors.length === 0) return own;
  const describedBy = [attributes['aria-describedby'], field.errorsId].filter(Boolean).join(' ');
  return { ...own, 'aria-invalid': 'true', 'aria-describedby': describedBy };
}
