//! Finds the tokens that spell the empty word.

use rustc_hash::FxHashSet;

use super::literal;
use super::outline::Outline;
use crate::syntax::chars;
use crate::syntax::grammar::names;
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Alternative, Rule};

const LONGEST_SPELLING: usize = 16;
/// Alone in an alternative these are ε, unless the file shows otherwise.
const DOUBTFUL_MARKS: [&str; 2] = ["#", "$"];
/// Some authors mean ε by these, and more mean a terminal.
const RARE_MARKS: [&str; 8] = ["e", "@", "_", "∅", "Ø", "φ", "ϕ", "\\emptyset"];
/// These are ε where they end a recursion, as in `S -> aS | ^`. All but the operators are also ε among one-letter heads
/// or quoted terminals. In `relation -> ∈ | ⊂` they are symbols.
const LOOK_ALIKES: [&str; 13] = ["^", "&", "Ε", "empty", "Empty", "EMPTY", "∈", "∊", "€", "є", "Є", "έ", "ℰ"];

/// The length of the `#epsilon`, `%eps`, `&lambda;` or `(empty)` that is the whole alternative at the start.
pub(super) fn marked_length(rest: &str, outline: &Outline, pins: &Pins) -> Option<usize> {
    let inner = rest.strip_prefix(['#', '%', '@', '$', '&', '\\', '(', '['])?;
    let (word, after) = inner.split_at(chars::word_length(inner));
    let after = match rest.as_bytes()[0] {
        b'(' => after.strip_prefix(')')?,
        b'[' => after.strip_prefix(']')?,
        b'&' => after.strip_prefix(';')?,
        _ => after,
    };
    let written = &rest[..rest.len() - after.len()];
    let is_epsilon = chars::is_epsilon(word) || word.eq_ignore_ascii_case("empty");
    let is_taken = outline.is_head(word)
        || outline.is_head(written)
        || pins.tokens.contains(written)
        || pins.tokens.contains(word);
    (is_epsilon && !is_taken && literal::ends_alternative(chars::trim_start(after))).then_some(written.len())
}

/// Whether the token stands in a rule of a head that uses itself.
fn ends_recursion(tokens: &Tokens, rules: &[Rule], at: usize) -> bool {
    let rule = &rules[rules.partition_point(|rule| rule.first <= at) - 1];
    let head = tokens.text_of(rule.first);
    let own = rules.iter().filter(|rule| tokens.text_of(rule.first) == head);
    own.flat_map(Rule::body).any(|other| tokens.text_of(other) == head)
}

/// Marks them, and returns how the file spells ε first: the empty string if by nothing at all.
pub(super) fn mark<'t>(
    tokens: &mut Tokens<'t>,
    rules: &[Rule],
    alternatives: &[Alternative],
    outline: &Outline,
    pins: &Pins,
    notes: &mut Vec<Note>,
) -> Option<&'t str> {
    let mut lone_marks = Vec::new();
    let mut in_company: FxHashSet<&str> = FxHashSet::default();
    let mut spelling = None;
    for alternative in alternatives {
        for at in alternative.tokens.clone() {
            let kind = tokens.kind(at);
            if kind == Kind::Epsilon {
                spelling = spelling.or(Some(tokens.text_of(at)));
            }
            if !kind.is_symbol() || tokens.span(at).range().len() > LONGEST_SPELLING {
                continue;
            }
            let text = tokens.text_of(at);
            if kind == Kind::Quoted && pins.epsilon.is_none() && !chars::strip_ends(text).is_empty() {
                continue;
            }
            let name = if kind == Kind::Angle { names::unbracketed(text) } else { text };
            let is_sign = chars::is_epsilon_sign(name) || kind == Kind::Quoted && chars::strip_ends(text).is_empty();
            let is_word = chars::is_epsilon_word(name)
                || pins.epsilon.as_deref() == Some(text)
                || kind == Kind::Angle
                    && ["empty", "empty string", "empty word", "nothing"]
                        .iter()
                        .any(|word| name.eq_ignore_ascii_case(word));
            let is_mark = DOUBTFUL_MARKS.contains(&text) || RARE_MARKS.contains(&text) || LOOK_ALIKES.contains(&text);
            if !(is_sign || is_word || is_mark)
                || pins.tokens.contains(text)
                || pins.nonterminals.contains(name)
                || outline.is_head(name)
                || kind == Kind::Angle && outline.bracketed_heads.contains(name)
            {
                continue;
            }
            let is_neighbour = |side: Option<usize>| {
                side.is_some_and(|other| tokens.kind(other).is_symbol() || tokens.kind(other) == Kind::Epsilon)
            };
            let before = tokens.significant(alternative.tokens.start..at).next_back();
            let alone =
                !is_neighbour(before) && !is_neighbour(tokens.significant(at + 1..alternative.tokens.end).next());
            if is_sign || is_word && alone {
                tokens.set_kind(at, Kind::Epsilon);
                spelling = spelling.or(Some(text));
            } else if alone {
                lone_marks.push(at);
            } else {
                in_company.insert(text);
            }
        }
    }
    if pins.epsilon.is_some() {
        lone_marks.clear();
    }
    for mark in DOUBTFUL_MARKS.into_iter().chain(LOOK_ALIKES).chain(RARE_MARKS) {
        let places: Vec<usize> = lone_marks.iter().copied().filter(|&at| tokens.text_of(at) == mark).collect();
        let plausible = spelling.is_none() && !in_company.contains(mark);
        let fits = |&at: &usize| {
            mark.len() > 1 && (outline.letter_heads || tokens.has(Kind::Quoted)) || ends_recursion(tokens, rules, at)
        };
        let is_epsilon = plausible
            && (DOUBTFUL_MARKS.contains(&mark) || LOOK_ALIKES.contains(&mark) && places.iter().take(8).any(fits));
        let worth_a_note = DOUBTFUL_MARKS.contains(&mark) && !in_company.contains(mark)
            || is_epsilon
            || plausible && (places.len() > 1 || !mark.is_ascii() || mark.len() > 1);
        if places.is_empty() || !worth_a_note {
            continue;
        }
        let reading =
            if is_epsilon { "the empty word ε, not as a terminal" } else { "a symbol, not as the empty word ε" };
        let note = Note::new(tokens.span(places[0]), format!("A lone `{mark}` is read as {reading}."))
            .choice(format!("Read `{mark}` as ε"), format!("@epsilon {mark}"))
            .choice(format!("Read `{mark}` as a symbol"), "@epsilon none");
        notes.push(note);
        if is_epsilon {
            places.into_iter().for_each(|at| tokens.set_kind(at, Kind::Epsilon));
            spelling = Some(mark);
        }
    }
    spelling.or_else(|| alternatives.iter().any(|alternative| alternative.tokens.is_empty()).then_some(""))
}

/// Whether other evidence decides if this mark is ε, so that an edit may have to pin it.
pub(in crate::syntax::grammar) fn is_doubtful_epsilon(mark: &str) -> bool {
    DOUBTFUL_MARKS.contains(&mark) || LOOK_ALIKES.contains(&mark)
}
