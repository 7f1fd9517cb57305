/** What Jinja, Go templates, ERB and shells fill in later. The bounds keep unclosed ones from costing quadratic time. */
export const PLACEHOLDER = /\{\{.{0,300}?\}\}|\{%.{0,300}?%\}|<%.{0,300}?%>|\$\{[^}]{0,300}\}|\$\([^)]{0,300}\)/g;

/** Stands for each character of a placeholder, so that its commas and spaces cut nothing and positions stay. */
export const FILLER = "\ue000";

export const hidePlaceholders = (text: string, placeholder: RegExp): string =>
  text.replace(placeholder, (found) => FILLER.repeat(found.length));
