// The page's own words; the messages come from `rulebound/locales`. German and French are model-translated.
import type { Booking } from './booking.js';

/** What the page says in one language. */
export interface Texts {
  /** Shown above the controls, and handed to rulebound for its messages. */
  readonly labels: Record<keyof Booking, string>;
  /** By the `data-text` attribute of the element that shows it. */
  readonly page: Record<'title' | 'intro' | 'language' | 'optional' | 'submit' | 'thanks' | 'again', string>;
}

export const texts = {
  'en-GB': {
    labels: {
      name: 'Name',
      email: 'Email',
      phone: 'Phone',
      arrival: 'Arrival',
      departure: 'Departure',
      guests: 'Guests',
      deposit: 'Deposit in euros',
      business: 'This is a business trip',
      company: 'Company',
    },
    page: {
      title: 'Book your stay',
      intro: 'Tell us when you are coming. An email address or a phone number is enough.',
      language: 'Language',
      optional: 'optional',
      submit: 'Request booking',
      thanks: 'Thank you! Here is your request.',
      again: 'Book another stay',
    },
  },
  de: {
    labels: {
      name: 'Name',
      email: 'E-Mail',
      phone: 'Telefon',
      arrival: 'Anreise',
      departure: 'Abreise',
      guests: 'Gäste',
      deposit: 'Anzahlung in Euro',
      business: 'Ich reise geschäftlich',
      company: 'Firma',
    },
    page: {
      title: 'Aufenthalt buchen',
      intro: 'Sagen Sie uns, wann Sie kommen. E-Mail-Adresse oder Telefonnummer genügt.',
      language: 'Sprache',
      optional: 'freiwillig',
      submit: 'Buchung anfragen',
      thanks: 'Vielen Dank! Das ist Ihre Anfrage.',
      again: 'Weiteren Aufenthalt buchen',
    },
  },
  fr: {
    labels: {
      name: 'Nom',
      email: 'E-mail',
      phone: 'Téléphone',
      arrival: 'Arrivée',
      departure: 'Départ',
      guests: 'Voyageurs',
      deposit: 'Acompte en euros',
      business: 'Je voyage pour le travail',
      company: 'Entreprise',
    },
    page: {
      title: 'Réservez votre séjour',
      intro: 'Dites-nous quand vous venez. Une adresse e-mail ou un numéro suffit.',
      language: 'Langue',
      optional: 'facultatif',
      submit: 'Demander une réservation',
      thanks: 'Merci ! Voici votre demande.',
      again: 'Réserver un autre séjour',
    },
  },
} satisfies Record<string, Texts>;

export type Language = keyof typeof texts;
