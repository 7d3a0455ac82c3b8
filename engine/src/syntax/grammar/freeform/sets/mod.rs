//! Sets of characters as people write them: `[a-z]`, `"a".."z"`, `0 | ... | 9`, `#x41`, `~"x"`, `.` and `/[a-z]+/`.
//!
//! Some spellings are sets in any file. Others, such as `[KM]`, could as well be an option or brackets, and are sets only
//! in a file where [`are_used`] finds one; the lexer then runs again.

mod finding;
mod meaning;

pub(super) use finding::{are_used, continues_rule, length};

use super::outline::Outline;
use crate::charset::Escapes;
use crate::syntax::grammar::characters::{Characters, Meaning};
use crate::syntax::grammar::declarations::Declared;
use crate::syntax::grammar::notation::Notation;
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::{Problem, chars};

/// If the file has a set or an exception, says what each of its terminals stands for.
pub(super) fn declare<'t>(
    tokens: &Tokens<'t>,
    outline: &Outline,
    pins: &Pins,
    declared: &mut Declared<'t>,
    notation: &mut Notation,
    problems: &mut Vec<Problem>,
    notes: &mut Vec<Note>,
) {
    if !tokens.has(Kind::Class) && !tokens.has(Kind::Except) && pins.over_characters.is_none() {
        return;
    }
    let splits_literals = pins.over_characters != Some(false);
    if splits_literals {
        notation.name += "; over characters";
    }
    // BNF writes its text bare. Elsewhere a bare word such as `id` names a token, and so do capitals anywhere.
    let is_text = |name: &str| {
        notation.bracketed && !notation.quoted && name.contains(char::is_lowercase) && !outline.is_head(name)
    };
    let declared_tokens = declared.tokens.clone();
    // A file that writes a backslash as `'\'` means two by `'\\'`. With `->`, having no escapes is only NLTK's default.
    let has_bare_backslash = !declared.escapes && outline.arrow != "->";
    let read = |kind: Kind, written: &'t str| {
        Ok(match kind {
            Kind::Class => Some(meaning::of_class(written)?),
            Kind::Quoted if has_bare_backslash && written.contains(r"\\") => {
                Some(Meaning::Text(chars::strip_ends(written).into()))
            }
            Kind::Quoted => Some(Meaning::Text(meaning::unescaped(chars::strip_ends(written)))),
            _ if pins.tokens.contains(written) || declared_tokens.contains(written) => None,
            Kind::Punctuation if written.is_ascii() => Some(Meaning::Text(written.into())),
            Kind::Name if is_text(written) => Some(Meaning::Text(written.into())),
            _ => None,
        })
    };
    Characters::new(splits_literals, Escapes::Backslash).declare(tokens, declared, problems, read);

    // Where square brackets are options too, `[sign]` may be one whose name is misspelled.
    let has_options = tokens.of_kind(Kind::Open).any(|at| tokens.text_of(at) == "[");
    let is_word = |&at: &usize| {
        tokens.text_of(at).len() > 4 && chars::strip_ends(tokens.text_of(at)).chars().all(char::is_alphabetic)
    };
    if has_options
        && pins.over_characters.is_none()
        && let Some(at) = tokens.of_kind(Kind::Class).filter(|&at| tokens.text_of(at).starts_with('[')).find(is_word)
    {
        let message = format!("`{}` is read as any one of its letters, not as an option.", tokens.text_of(at));
        notes.push(Note::new(tokens.span(at), message).choice("Read it as a class", "@terminals characters"));
    }
}
