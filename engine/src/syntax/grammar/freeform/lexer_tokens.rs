//! Names with no rule that a grammar leaves to its lexer, such as `EOF`, `NUMBER` and `<IDENTIFIER>`.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::outline::Outline;
use super::shapes::{self, Census};
use crate::syntax::assumption::listed;
use crate::syntax::grammar::names;
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};

const ENDS: [&str; 6] = ["eof", "eol", "endmarker", "newline", "indent", "dedent"];
const USUAL: [&str; 7] = ["identifier", "ident", "id", "number", "integer", "string", "float"];
/// A name is compared with no more heads than this.
const MAX_COMPARED: usize = 256;

fn is_among(list: &[&str], name: &str) -> bool {
    list.iter().any(|known| known.eq_ignore_ascii_case(name))
}

/// Whether one slip of the finger turns one name into the other.
fn is_slip(typed: &str, meant: &str) -> bool {
    let (mut typed, mut meant) = (typed.as_bytes(), meant.as_bytes());
    let is_long = typed.len().max(meant.len()) > 3;
    while let ([a, rest_a @ ..], [b, rest_b @ ..]) = (typed, meant)
        && a == b
    {
        (typed, meant) = (rest_a, rest_b);
    }
    while let ([rest_a @ .., a], [rest_b @ .., b]) = (typed, meant)
        && a == b
    {
        (typed, meant) = (rest_a, rest_b);
    }
    is_long && (typed.len().max(meant.len()) == 1 || matches!((typed, meant), ([a, b], [c, d]) if a == d && b == c))
}

/// Makes a bare name of each `<EOF>`: one in capitals where no head is so, or one that `@token` declares.
pub(super) fn unbracket<'t>(tokens: &mut Tokens<'t>, outline: &Outline, pins: &Pins) -> Vec<&'t str> {
    let mut found = Vec::new();
    let angles: Vec<usize> = tokens.of_kind(Kind::Angle).collect();
    let heads_are_capitals = outline.bracketed_heads.iter().any(|head| !head.contains(char::is_lowercase));
    for at in angles {
        let (written, name) = (tokens.text_of(at), names::nonterminal_name(tokens.text_of(at)));
        if outline.is_head(&name)
            || outline.bracketed_heads.contains(&name)
            || pins.nonterminals.contains(written)
            || pins.nonterminals.contains(&*name)
        {
            continue;
        }
        if pins.tokens.contains(written) {
            tokens.set_kind(at, Kind::Name);
        } else if name.eq_ignore_ascii_case("eof")
            || shapes::is_capitals(&name)
                && !name.contains(' ')
                && !heads_are_capitals
                && !shapes::is_phrase_category(&name)
        {
            tokens.set_kind(at, Kind::Name);
            found.push(written);
        }
    }
    found
}

/// Those among the bare names without a rule that deserve the note: each that stands out among quoted terminals, and
/// each that would otherwise be an undefined nonterminal.
pub(super) fn among<'a>(ruleless: &[&'a str], census: &Census, outline: &Outline, tokens: &Tokens) -> Vec<&'a str> {
    let has_quotes = tokens.has(Kind::Quoted) || tokens.has(Kind::Class);
    let capital_heads = LazyCell::new(|| {
        outline.bare_heads.iter().map(|head| &**head).filter(|head| shapes::is_capitals(head)).collect::<Vec<&str>>()
    });
    // NLTK's categories are capitals too, so its arrow needs more evidence.
    let is_nltk_arrow = outline.arrow == "->";
    let starts_in_lower_case =
        outline.heads.first().is_some_and(|&head| tokens.text[head].starts_with(char::is_lowercase));
    let capitals_are_lexical =
        starts_in_lower_case && (!is_nltk_arrow || 2 * capital_heads.len() <= outline.bare_heads.len());
    let is_token = |name: &&str| {
        if !census.is_nonterminal(name) {
            return has_quotes && shapes::is_capitals(name);
        }
        let is_usual =
            is_among(&USUAL, name) || name.to_lowercase().ends_with("literal") && name.len() > "literal".len();
        let is_plausible = is_among(&ENDS, name) && (has_quotes || shapes::is_capitals(name))
            || capitals_are_lexical && shapes::is_capitals(name) && !shapes::is_phrase_category(name)
            || is_usual && has_quotes && !is_nltk_arrow;
        let is_misspelt = || {
            let in_capitals = name.to_uppercase();
            match in_capitals == *name {
                true => capital_heads.iter().take(MAX_COMPARED).any(|head| is_slip(name, head)),
                false => {
                    outline.is_head(&in_capitals)
                        || ruleless.iter().take(MAX_COMPARED).any(|&other| other == in_capitals)
                }
            }
        };
        is_plausible && !is_misspelt()
    };
    ruleless.iter().copied().filter(is_token).collect()
}

/// The names in capitals, with the note on them, for a dialect in which any other name must have a rule.
pub(crate) fn in_capitals<'a>(
    ruleless: impl Iterator<Item = &'a str>,
    pins: &Pins,
    tokens: &Tokens,
) -> (Vec<String>, Option<Note>) {
    let is_token =
        |name: &&str| shapes::is_capitals(name) && !pins.tokens.contains(*name) && !pins.nonterminals.contains(*name);
    let found: Vec<String> = ruleless.filter(is_token).map(String::from).collect();
    let note = note(&found, tokens);
    (found, note)
}

/// The one note on all of them.
pub(super) fn note(names: &[String], tokens: &Tokens) -> Option<Note> {
    let mut seen = FxHashSet::default();
    let found: Vec<&str> = names.iter().map(String::as_str).filter(|&name| seen.insert(name)).collect();
    let name = *found.first()?;
    let first = tokens.of_kind(Kind::Name).find(|&at| tokens.text_of(at) == name)?;
    let (names, all) = (listed(&found), found.join(" "));
    let (message, them) = match found[..] {
        [_] => {
            (format!("{names} has no rule, and is read as a lexer's token, distinct from all other terminals."), "it")
        }
        _ => (
            format!("{names} have no rule, and are read as a lexer's tokens, distinct from all other terminals."),
            "them",
        ),
    };
    let note =
        Note::new(tokens.span(first), message).choice(format!("Declare {them} with `@token`"), format!("@token {all}"));
    Some(note.choice(format!("Declare {them} with `@nonterminal`"), format!("@nonterminal {all}")))
}
