import { configure, convert, type Result, safeParse, ValidationError } from 'rulebound';
import { de, fr } from 'rulebound/locales';
import { Booking } from './booking.js';
import { writeAmount, writeDay } from './notation.js';
import { type Language, type Texts, texts } from './texts.js';

// The page's policy forbids `new Function`. With `jit: false` it is never tried, so the browser reports nothing.
configure({ jit: false, locales: [de, fr] });

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const control = element<HTMLInputElement>;
const form = element<HTMLFormElement>('booking');
const picker = element<HTMLSelectElement>('language');
const members = Object.keys(texts.de.labels) as (keyof Booking)[];

let locale: Language = 'en-GB';
let booked: Booking | undefined;
/** The controls whose messages are shown. Nobody is told off for a field that they have not reached. */
const visited = new Set<string>();

const parseForm = () => safeParse(Booking, new FormData(form), { locale, labels: texts[locale].labels });

function showIssues(result: Result): void {
  for (const name of members) {
    const [issue] = visited.has(name) ? result.at(name) : [];
    const message = issue?.message ?? '';
    const place = element(`${name}-error`);
    control(name).setAttribute('aria-invalid', String(Boolean(issue)));
    // Messages are plain text, never HTML. Writing the same one again would have a screen reader repeat it.
    if (place.textContent !== message) place.textContent = message;
  }
}

function showReceipt({ name, email, phone, company, arrival, departure, guests, deposit }: Booking): void {
  const rows = {
    name,
    email,
    phone,
    company,
    arrival: writeDay(arrival, locale),
    departure: writeDay(departure, locale),
    guests: String(guests),
    deposit: deposit && writeAmount(deposit, locale),
  };
  const cell = (tag: string, textContent: string) => Object.assign(document.createElement(tag), { textContent });
  element('summary').replaceChildren(
    ...Object.entries(rows).flatMap(([key, text]) =>
      text ? [cell('dt', texts[locale].labels[key as keyof Booking]), cell('dd', text)] : [],
    ),
  );
}

function render(): void {
  // A disabled control is left out of the FormData, so a hidden company is neither validated nor sent.
  const isPrivate = !control('business').checked;
  control('company').disabled = isPrivate;
  element('company-field').hidden = isPrivate;
  form.hidden = Boolean(booked);
  element('receipt').hidden = !booked;
  if (booked) showReceipt(booked);
  else showIssues(parseForm());
}

function translate(): void {
  const { labels, page } = texts[locale];
  document.documentElement.lang = locale;
  document.title = page.title;
  for (const name of members) element(`${name}-label`).textContent = labels[name];
  for (const node of document.querySelectorAll<HTMLElement>('[data-text]')) {
    node.textContent = page[node.dataset.text as keyof Texts['page']];
  }
  control('arrival').placeholder = writeDay('2031-05-24', locale);
  control('departure').placeholder = writeDay('2031-05-28', locale);
  control('deposit').placeholder = writeAmount(1250, locale);
}

/** Rewrites a control for another language, in which the same text could mean something else. */
function rewrite(name: keyof Booking, write: (text: string) => string): void {
  const input = control(name);
  try {
    if (input.value.trim()) input.value = write(input.value);
  } catch (error) {
    // What cannot be read stays as it was typed.
    if (!(error instanceof ValidationError)) throw error;
  }
}

picker.addEventListener('change', () => {
  const typedIn = { locale };
  locale = picker.value as Language;
  rewrite('arrival', (text) => writeDay(convert(text, 'date', typedIn) as string, locale));
  rewrite('departure', (text) => writeDay(convert(text, 'date', typedIn) as string, locale));
  rewrite('deposit', (text) => writeAmount(convert(text, 'float', typedIn) as number, locale));
  translate();
  render();
});

form.addEventListener('input', render);

form.addEventListener('change', ({ target }) => {
  visited.add((target as HTMLInputElement).name);
  render();
});

form.addEventListener('submit', (event) => {
  event.preventDefault();
  const result = parseForm();
  if (result.valid) booked = result.value;
  for (const name of members) visited.add(name);
  render();
  (booked ? element('thanks') : form.querySelector<HTMLElement>('[aria-invalid=true]'))?.focus();
});

element('again').addEventListener('click', () => {
  booked = undefined;
  visited.clear();
  form.reset();
  render();
  control('name').focus();
});

translate();
render();
