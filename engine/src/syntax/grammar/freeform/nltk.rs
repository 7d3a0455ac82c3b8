//! Whether NLTK may have to load the file, in which case an edit must write only what NLTK reads.

use crate::syntax::grammar::notation::Notation;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::{Span, chars};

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

/// Where the last `%start` names the start symbol. That is the one that NLTK obeys.
pub(super) fn last_start(tokens: &Tokens) -> Option<Span> {
    let is_start = |&at: &usize| chars::trim(&tokens.text_of(at)[1..]) == "start";
    let argument =
        |at: usize| tokens.significant(at + 1..tokens.len()).next().filter(|&next| tokens.kind(next) == Kind::Argument);
    tokens.of_kind(Kind::Keyword).filter(is_start).filter_map(argument).last().map(|at| tokens.span(at))
}
