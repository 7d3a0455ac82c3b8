//! Words as strings, so that trying and listing them needs no ids.

use crate::automaton::Letter;
use crate::charset::alphabets;
use crate::grammar::{Earley, Terminal};
use crate::interning::Names;
use crate::syntax::real_text::RealText;
use crate::syntax::{chars, word};
use crate::{Automaton, Budget, Exhausted, Grammar, Pda, Regex};

/// A word to try on a model: a string, or a slice of names. `accepts` makes one of either by itself.
///
/// A string is split into the model's letters, at spaces and wherever else it must be. So `"aabb"`, `"id + id"` and
/// `"id+id"` all work, and `""` is the empty word. A slice such as `&["id", "+", "id"]` is taken as it is. A word with
/// anything that is no letter of the model is rejected.
#[derive(Clone, Debug)]
pub struct Word<'a>(Given<'a>);

#[derive(Clone, Debug)]
enum Given<'a> {
    Text(&'a str),
    Names(Vec<&'a str>),
}

impl<'a> From<&'a str> for Word<'a> {
    fn from(text: &'a str) -> Self {
        Word(Given::Text(text))
    }
}

impl<'a> From<&'a String> for Word<'a> {
    fn from(text: &'a String) -> Self {
        text.as_str().into()
    }
}

impl<'a, S: AsRef<str>> From<&'a [S]> for Word<'a> {
    fn from(names: &'a [S]) -> Self {
        Word(Given::Names(names.iter().map(S::as_ref).collect()))
    }
}

impl<'a, S: AsRef<str>, const N: usize> From<&'a [S; N]> for Word<'a> {
    fn from(names: &'a [S; N]) -> Self {
        names.as_slice().into()
    }
}

impl<'a, S: AsRef<str>> From<&'a Vec<S>> for Word<'a> {
    fn from(names: &'a Vec<S>) -> Self {
        names.as_slice().into()
    }
}

fn is_of_characters(alphabet: &Names) -> bool {
    alphabet.iter().all(|name| name.chars().count() == 1)
}

impl Word<'_> {
    /// Its letters, if the alphabet has them all.
    fn letters(&self, alphabet: &Names) -> Option<Vec<Letter>> {
        let find = |name: &str| alphabet.find(name).map(Letter::at);
        let text = match &self.0 {
            Given::Names(names) => return names.iter().copied().map(find).collect(),
            Given::Text(text) => text,
        };
        if alphabets::has_sets(alphabet) {
            let split = RealText::over(alphabet).exact(text, Letter::at).ok()?;
            return Some(split.into_iter().map(|(letter, _)| letter).collect());
        }
        // Over characters a string means itself, even if it has spaces or quotes, or spells `eps`.
        if is_of_characters(alphabet)
            && let Some(letters) = text.chars().map(|c| find(c.encode_utf8(&mut [0; 4]))).collect()
        {
            return Some(letters);
        }
        let longest = alphabet.iter().map(str::len).max().unwrap_or(0);
        Some(word::split(text, longest, find).ok()?.into_iter().map(|(letter, _)| letter).collect())
    }
}

/// Letters in a row if all are single characters, and otherwise with spaces between them.
fn spelled<L>(words: Vec<Vec<L>>, index: fn(L) -> usize, alphabet: &Names) -> Vec<String> {
    let joiner = if is_of_characters(alphabet) { "" } else { " " };
    let spell = |letter: L| {
        let name = alphabet.name(index(letter));
        let is_bare = joiner.is_empty() || !name.contains(char::is_whitespace) && !name.starts_with(chars::is_quote);
        if is_bare { name.into() } else { chars::quote(name) }
    };
    words.into_iter().map(|word| word.into_iter().map(spell).collect::<Vec<_>>().join(joiner)).collect()
}

/// # Words
impl Grammar {
    /// Whether the [word](Word) is in the language. Earley's algorithm takes at most cubic time.
    pub fn accepts<'a>(&self, word: impl Into<Word<'a>>, budget: &Budget) -> Result<bool, Exhausted> {
        let alphabet = self.terminal_names();
        let Some(letters) = word.into().letters(alphabet) else { return Ok(false) };
        Earley::new(self).accepts(letters.iter().map(|letter| alphabet.name(letter.index())), budget)
    }

    /// The [`words`](Self::words) as strings, with spaces between the terminals unless all are single characters.
    pub fn spelled_words(&self, max_length: usize, budget: &Budget) -> Result<Vec<String>, Exhausted> {
        Ok(spelled(self.words(max_length, budget)?, Terminal::index, self.terminal_names()))
    }
}

/// # Words
impl Automaton {
    /// Whether it accepts the [word](Word). The time is linear in the word.
    pub fn accepts<'a>(&self, word: impl Into<Word<'a>>, budget: &Budget) -> Result<bool, Exhausted> {
        word.into().letters(&self.letters).map_or(Ok(false), |letters| self.accepts_letters(&letters, budget))
    }

    /// The [`words`](Self::words) as strings, with spaces between the letters unless all are single characters.
    pub fn spelled_words(&self, max_length: usize, budget: &Budget) -> Result<Vec<String>, Exhausted> {
        Ok(spelled(self.words(max_length, budget)?, Letter::index, &self.letters))
    }
}

/// # Words
impl Pda {
    /// Whether it accepts the [word](Word). It takes at most cubic time, even where ε-moves can push for ever.
    pub fn accepts<'a>(&self, word: impl Into<Word<'a>>, budget: &Budget) -> Result<bool, Exhausted> {
        word.into().letters(&self.control().letters).map_or(Ok(false), |letters| self.accepts_letters(&letters, budget))
    }

    /// The [`words`](Self::words) as strings, with spaces between the letters unless all are single characters.
    pub fn spelled_words(&self, max_length: usize, budget: &Budget) -> Result<Vec<String>, Exhausted> {
        Ok(spelled(self.words(max_length, budget)?, Letter::index, &self.control().letters))
    }
}

/// # Words
impl Regex {
    /// Whether it matches the whole [word](Word). For many words, make its [automaton](Self::to_automaton) once.
    pub fn accepts<'a>(&self, word: impl Into<Word<'a>>, budget: &Budget) -> Result<bool, Exhausted> {
        self.to_automaton(budget).map_err(|_| Exhausted)?.accepts(word, budget)
    }

    /// The [`words`](Self::words) as strings, with spaces between the letters unless all are single characters.
    pub fn spelled_words(&self, max_length: usize, budget: &Budget) -> Result<Vec<String>, Exhausted> {
        Ok(spelled(self.words(max_length, budget)?, Letter::index, &self.letters))
    }
}
