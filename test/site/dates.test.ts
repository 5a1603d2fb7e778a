import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readDate, toStartTime } from '../../src/site/pages/dates.ts';
import { anyText, QUICK } from '../formats/render.ts';

const SPELLINGS = {
  '2010-03-08': [
    '2010-03-08',
    '2010/3/8',
    '2010.03.08',
    '20100308',
    ' March 8, 2010 ',
    'MARCH 8TH 2010',
    'Mar. 8, 2010',
    '8 March 2010',
    'the 8th of March, 2010',
    '08-Mar-2010',
    'Mon, 08 Mar 2010 23:30:00 -0500',
    '8 mars 2010',
    'lundi 8 mars 2010',
    'lunes, 8 de marzo de 2010',
    '8. März 2010',
    '08.03.2010',
    '2010年3月8日',
    '8 марта 2010 г.',
  ],
  '2026-05-03': ['Sunday, May 3, 2026'],
  '2017-02-24': ['2/24/2017', '24/2/2017', '24.02.2017', '24-02-2017', '2/24/2017 11:45 PM'],
  '2010-08-01': ['1er août 2010', '1 aout 2010'],
  '2010-03-03': ['3/3/2010'],
  '2000-02-29': ['29 Feb 2000'],
  '2010-03': ['2010-03', 'March 2010', '3/2010'],
  '1923': ['1923'],
  '2010-03-08T23:30:00-05:00': ['2010-03-08T23:30:00-05:00', '2010-03-08 23:30:00 -0500'],
  '2010-03-08T09:30Z': ['2010-03-08T09:30Z'],
};

for (const [date, spellings] of Object.entries(SPELLINGS)) {
  test(`${date} is read from each of its spellings`, () => {
    for (const spelling of spellings) assert.deepEqual(readDate(spelling), { date }, spelling);
  });
}

test('an ambiguous date is not guessed, unless the order is set', () => {
  assert.match(readDate('3/4/2010').problem!, /ambiguous: 2010-03-04 or 2010-04-03.*dateOrder/);
  assert.equal(readDate('3/4/2010', 'dmy').date, '2010-04-03');
  assert.equal(readDate('3/4/2010', 'mdy').date, '2010-03-04');
  assert.equal(readDate('24/2/2017', 'mdy').date, '2017-02-24');
});

test('what is no date is not made into one', () => {
  for (const text of [
    'soon',
    '30 February 2010',
    '29 Feb 1900',
    '2010-13',
    '2010-02-30',
    '3/4/10',
    'circa 1923',
    '1923?',
    '1914-1918',
    'March',
  ]) {
    assert.match(readDate(text).problem ?? '', /cannot be read/, text);
  }
});

test('any text gives a date that exists, or a reason', () => {
  const dateLike = fc.array(
    fc.constantFrom('2010', '0000', '3', '31', '08', '/', '-', '.', ' ', 'T', '09:30', 'May', '+25'),
  );
  fc.assert(
    fc.property(
      fc.oneof(
        anyText,
        dateLike.map((parts) => parts.join('')),
      ),
      (text) => {
        const { date, problem } = readDate(text);
        assert.ok(date === null ? problem : !Number.isNaN(toStartTime(date).getTime()), text);
      },
    ),
    { ...QUICK, numRuns: 3000 },
  );
});
