import type { Formatting } from './formatting.ts';
import {
  APART,
  ENDS_PARAGRAPH,
  findGroups,
  FORMATTING,
  MATHML,
  OWN_FORMATTING,
  SCOPE,
  SVG,
  TABLE_PART,
  UNFORMATTED,
  type Groups,
} from './groups.ts';
import { closeBefore, closeOptional, findEnded } from './omitted-tags.ts';
import { beginElement, type OpenElement, type OpenElements } from './open-elements.ts';
import { prepareEndInSelect, prepareStartInSelect } from './select-tags.ts';
import { closeTablePart, isBetweenCells, openTablePart, staysBetweenCells } from './table-tags.ts';
import type { HtmlElement } from './tree.ts';

/** The rules for the HTML tags in a page's body. */
export class ContentTags {
  readonly #stack: OpenElements;
  readonly #formatting: Formatting;
  /** The form whose end tag has not come. Until it does, another form's start tag means nothing. */
  #form: OpenElement | undefined;

  constructor(stack: OpenElements, formatting: Formatting) {
    this.#stack = stack;
    this.#formatting = formatting;
  }

  /** Gives nothing for a tag that a browser ignores. */
  open(element: HtmlElement, groups: Groups): OpenElement | undefined {
    const stack = this.#stack;
    const { name, start } = element;
    const { context } = stack.current;
    if (context?.name === 'select') {
      if (!prepareStartInSelect(stack, context, name, groups, start)) return undefined;
      if (context.isOpen) return this.#openInPlace(element, groups);
    }
    if (groups & TABLE_PART) return openTablePart(stack, this.#formatting, element, groups);
    if (name === 'form') return this.#openForm(element, groups);
    if (isBetweenCells(stack.current)) {
      if (staysBetweenCells(element)) return this.#openInPlace(element, groups);
      if (name === 'table') closeTablePart(stack, this.#formatting, name, start, start);
    }
    return this.#openContent(element, groups);
  }

  close(name: string, start: number, end: number): void {
    const stack = this.#stack;
    const { current } = stack;
    const isInnermost = current.name === name;
    const groups = isInnermost ? current.groups : findGroups(name);
    const isPlain = !(groups & (FORMATTING | OWN_FORMATTING)) && name !== 'form';
    if (isInnermost && isPlain) return stack.close(current, start, end);
    const { context } = current;
    if (context?.name === 'select' && !prepareEndInSelect(stack, context, name, groups, start)) return;
    if (groups & FORMATTING && this.#formatting.end(name, start, end)) return;
    if (groups & TABLE_PART || name === 'table')
      return closeTablePart(stack, this.#formatting, name, start, end);
    if (name === 'form') return this.#closeForm(start, end);
    if (name === 'noscript') return this.closeWholly(stack.find(name, 0), start, end);
    const open = name === 'template' ? stack.find(name, APART) : findEnded(stack, name, groups);
    if (open) stack.close(open, start, end);
    else if (name === 'p' || name === 'br') this.#addImplied(name, groups, start, end);
    if (open && groups & OWN_FORMATTING) this.#formatting.takeBack();
  }

  /** Closes an element as if everything inside it had been closed properly. */
  closeWholly(outer: OpenElement | undefined, start: number, end: number): void {
    const stack = this.#stack;
    while (outer?.isOpen) {
      const open = stack.current;
      if (open.groups & OWN_FORMATTING) this.#formatting.takeBack();
      stack.close(open, start, open === outer ? end : start);
    }
  }

  #openInPlace(element: HtmlElement, groups: Groups): OpenElement {
    if (groups & OWN_FORMATTING) this.#formatting.setAside();
    return this.#stack.openInPlace(element, groups);
  }

  #openContent(element: HtmlElement, groups: Groups): OpenElement {
    const stack = this.#stack;
    const formatting = this.#formatting;
    const { name, start } = element;
    closeBefore(stack, name, groups, start);
    if (name === 'a') formatting.endLink(start);
    if (name === 'nobr') this.#endUnbroken(start);
    if (!(groups & (ENDS_PARAGRAPH | UNFORMATTED)) || name === 'xmp') formatting.reopen(start);
    // SobekCM's `<code>` in the head is a field. If it is left open, the page is not set as code.
    const isField = name === 'code' && stack.current.name === 'head';
    const open = stack.openContent(element, name === 'svg' ? SVG : name === 'math' ? MATHML : groups);
    if (groups & FORMATTING && !isField) formatting.add(open);
    if (groups & OWN_FORMATTING) formatting.setAside();
    return open;
  }

  #endUnbroken(offset: number): void {
    this.#formatting.reopen(offset);
    if (this.#stack.find('nobr', SCOPE)) this.close('nobr', offset, offset);
  }

  #openForm(element: HtmlElement, groups: Groups): OpenElement | undefined {
    const stack = this.#stack;
    const isApart = this.#isApart();
    if (this.#form && !isApart) return undefined;
    const isEmpty = isBetweenCells(stack.current);
    const form = isEmpty ? stack.openInPlace(element, groups) : this.#openContent(element, groups);
    if (isEmpty) stack.close(form, element.contentStart, element.contentStart);
    if (!isApart) this.#form = form;
    return form;
  }

  #closeForm(start: number, end: number): void {
    const stack = this.#stack;
    const form = stack.find('form', SCOPE);
    if (this.#isApart()) return form && stack.close(form, start, end);
    const isExpected = form === this.#form;
    this.#form = undefined;
    if (!form || !isExpected) return;
    closeOptional(stack, start);
    stack.closeAfterContent(form, start, end);
  }

  #isApart(): boolean {
    let { context } = this.#stack.current;
    while (context && !(context.groups & APART)) context = context.outer?.context;
    return context !== undefined;
  }

  /** A stray `</p>` or `</br>` still breaks the line. */
  #addImplied(name: string, groups: Groups, start: number, end: number): void {
    this.#stack.close(this.#openContent(beginElement(name, start), groups), start, end);
  }
}
