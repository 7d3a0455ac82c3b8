//! Whether NLTK may have to load the file, in which case an edit must write only what NLTK reads.

use crate::syntax::chars;
use crate::syntax::grammar::notation::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Nltk {
    /// It has NLTK's arrow and quoted terminals.
    Likely,
    /// It has words alone, so its lexicon may be still to come.
    Possible,
    Unlikely,
}

pub(super) fn judge<'a>(notation: &Notation, mut terminals: impl Iterator<Item = &'a str>) -> Nltk {
    if notation.quoted {
        let fits = notation.arrow == "->" && notation.terminator.is_none() && !notation.line_alternatives;
        return if fits { Nltk::Likely } else { Nltk::Unlikely };
    }
    // A terminal such as `a` or `+` is no category that waits for its words.
    let is_sign = |written: &str| {
        let name = chars::canonical(written);
        !name.starts_with(char::is_uppercase) && name.chars().filter(|&c| chars::is_word(c)).count() < 2
    };
    if terminals.any(is_sign) { Nltk::Unlikely } else { Nltk::Possible }
}
