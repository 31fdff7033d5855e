// Every command and flag that qcc suggests is written here, so that text from a file stays text when it is pasted.

/** zsh expands a leading "=". */
const PLAIN = /^(?!=)[\w@%+=:,./-]+$/;

/** An apostrophe, or a backslash that fish would take for an escape inside quotes. */
const SPECIAL_IN_QUOTES = /'|\\(?=['\\]|$)/g;

/** Words as sh, bash, zsh and fish need them typed. */
export function shellCommand(words: readonly string[]): string {
  const quote = (word: string): string =>
    PLAIN.test(word) ? word : `'${word.replace(SPECIAL_IN_QUOTES, "'\\$&'")}'`;
  return words.map(quote).join(" ");
}
