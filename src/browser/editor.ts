// Adds to the form for a page, which also works without it.
import { find } from './dom/nodes.ts';
import { MarkdownField } from './editor/markdown/field.ts';
import { setUpSchedule } from './editor/schedule.ts';
import { checkSessionBeforeSaving } from './editor/session.ts';
import { TextField } from './editor/text-field.ts';
import { UnsavedText } from './editor/unsaved.ts';

const form = find<HTMLFormElement>(document, '#page-form');
const frame = find(form, '[data-text-field]');
const text = frame.dataset.textField === 'markdown' ? new MarkdownField(form, frame) : new TextField(frame);
const unsaved = new UnsavedText(form, text);
form.addEventListener('submit', () => text.flush());
checkSessionBeforeSaving(form, () => unsaved.expectSave());
setUpSchedule(form);
