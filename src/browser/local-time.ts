// Shows each `<time data-local>` in the reader's time zone. Without script it stays in UTC, and says so.

const { lang } = document.documentElement;
// A reader of en-GB gets the day first.
const locale = navigator.languages.find((tag) => tag.split('-')[0] === lang) ?? lang;
const format = new Intl.DateTimeFormat(locale, { dateStyle: 'long', timeStyle: 'short' });

function localizeTimes(): void {
  for (const time of document.querySelectorAll<HTMLTimeElement>('time[data-local]')) {
    time.removeAttribute('data-local');
    time.title = time.textContent ?? '';
    time.textContent = format.format(new Date(time.dateTime));
  }
}

localizeTimes();
new MutationObserver(localizeTimes).observe(document.body, { childList: true, subtree: true });
