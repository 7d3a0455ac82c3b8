//! Smaller doubts: an arrow inside a rule, a slash for a bar, and a comment that may be the rest of a rule.

use rustc_hash::FxHashSet;

use super::outline::Outline;
use crate::syntax::chars;
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Rule, body_tokens};

/// Where terminals are bare words, `T -> T -> T` is a function type. Elsewhere a second arrow stays an error.
pub(super) fn arrows_as_terminals(tokens: &mut Tokens, rules: &[Rule], pins: &Pins, notes: &mut Vec<Note>) {
    if tokens.of_kind(Kind::Arrow).count() == rules.iter().filter(|rule| rule.arrow.is_some()).count() {
        return;
    }
    let arrows: Vec<usize> = body_tokens(tokens, rules).filter(|&at| tokens.kind(at) == Kind::Arrow).collect();
    let Some(&first) = arrows.first() else { return };
    let arrow = tokens.text_of(first);
    if !pins.tokens.contains(arrow) {
        if tokens.has(Kind::Quoted) {
            return;
        }
        let message =
            format!("This second `{arrow}` is read as a terminal. If a new rule starts here, give it its own line.");
        notes.push(
            Note::new(tokens.span(first), message)
                .choice(format!("Declare `{arrow}` a terminal"), format!("@token {arrow}")),
        );
    }
    arrows.into_iter().for_each(|at| tokens.set_kind(at, Kind::Punctuation));
}

/// In `S → aS / b`, a compact file with no bar and no other operator, the slash parts alternatives.
pub(super) fn slashes_as_bars(tokens: &mut Tokens, rules: &[Rule], pins: &Pins, notes: &mut Vec<Note>) {
    if tokens.has(Kind::Bar) || pins.tokens.contains("/") {
        return;
    }
    let marks = body_tokens(tokens, rules).filter(|&at| tokens.kind(at) == Kind::Punctuation);
    let (slashes, others): (Vec<usize>, Vec<usize>) = marks.partition(|&at| tokens.text_of(at) == "/");
    let beside = |&at: &usize| [tokens.significant(0..at).next_back(), tokens.significant(at + 1..tokens.len()).next()];
    let neighbours = || slashes.iter().flat_map(beside).flatten().map(|at| tokens.text_of(at));
    // `E → E/T` divides.
    let has_letters =
        others.is_empty() && neighbours().any(|name| name.starts_with(|c: char| c.is_lowercase() || c.is_numeric()));
    if !has_letters && !neighbours().any(chars::is_epsilon) {
        return;
    }
    let note = Note::new(tokens.span(slashes[0]), "This `/` is read as `|`, not as a terminal.");
    notes.push(note.choice("Declare `/` a terminal", "@token /"));
    slashes.into_iter().for_each(|at| tokens.set_kind(at, Kind::Bar));
}

/// In `S -> A # B | c`, all that follows the `#` is symbols of the grammar.
pub(super) fn comments_like_symbols(tokens: &Tokens, rules: &[Rule], outline: &Outline, notes: &mut Vec<Note>) {
    let after_symbol = |&at: &usize| at >= 2 && tokens.kind(at - 1) == Kind::Space && tokens.kind(at - 2).is_symbol();
    let comments: Vec<usize> = if tokens.has(Kind::Quoted) {
        Vec::new()
    } else {
        tokens.of_kind(Kind::Comment).filter(after_symbol).collect()
    };
    if comments.is_empty() {
        return;
    }
    let symbols: FxHashSet<&str> = body_tokens(tokens, rules).map(|at| tokens.text_of(at)).collect();
    let doubt = |at: usize| {
        let comment = tokens.text_of(at);
        let opener = ["#", "//"].into_iter().find(|opener| comment.starts_with(opener))?;
        let words = || comment[opener.len()..].split(chars::is_space).filter(|word| !word.is_empty());
        let all_known = words()
            .all(|word| word.chars().count() == 1 || word == opener || symbols.contains(word) || outline.is_head(word));
        (all_known && words().any(|word| word == "|" || outline.is_head(word))).then(|| {
            Note::new(
                tokens.span(at),
                format!("`{opener}` starts a comment here, although what follows looks like symbols."),
            )
            .choice(format!("Declare `{opener}` a terminal"), format!("@token {opener}"))
        })
    };
    notes.extend(comments.into_iter().find_map(doubt));
}
