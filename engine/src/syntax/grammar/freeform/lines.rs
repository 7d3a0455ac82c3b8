//! What the layout of lines says about alternatives.

use crate::syntax::grammar::parse::opening_bar;
use crate::syntax::grammar::pins::{Note, Pins};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Rule, body_tokens};
use crate::syntax::{chars, text};

/// A line that is narrower than this was not broken for want of room.
const SHORT_LINE: usize = 56;

/// The line ends between two symbols of the rule.
fn inner_line_ends(tokens: &Tokens, rule: &Rule) -> Vec<usize> {
    let symbols: Vec<usize> = tokens.significant(rule.body()).collect();
    let line_end = |pair: &[usize]| (pair[0]..pair[1]).find(|&at| tokens.kind(at) == Kind::Newline);
    symbols.windows(2).filter_map(line_end).collect()
}

/// In the style of the Java specification there are no bars, and each line under a bare head is an alternative.
/// If the file is so, or is pinned so, this turns those line ends into bars and returns true.
pub(super) fn mark_line_alternatives(tokens: &mut Tokens, rules: &[Rule], pins: &Pins, notes: &mut Vec<Note>) -> bool {
    if pins.line_alternatives == Some(false) {
        return false;
    }
    let has_bars = tokens.has(Kind::Bar) || tokens.has(Kind::Terminator);
    let (mut breaks, mut doubtful) = (Vec::new(), None);
    for rule in rules {
        let Some(arrow) = rule.arrow else { continue };
        let kinds = || tokens.list[rule.body()].iter().map(|token| token.kind);
        if !kinds().any(|kind| kind == Kind::Newline) || kinds().any(|kind| kind == Kind::Bar) {
            continue;
        }
        let line_ends = inner_line_ends(tokens, rule);
        if pins.line_alternatives.is_some() || !has_bars && tokens.ends_line(arrow) {
            breaks.extend(line_ends);
        } else if doubtful.is_none()
            && !kinds().any(|kind| kind == Kind::Terminator)
            && are_listed(tokens, rule, &line_ends)
        {
            doubtful = tokens.significant(line_ends[0]..rule.end).next();
        }
    }
    if let Some(at) = doubtful {
        let name = chars::excerpt(tokens.text_of(at), 40);
        let message =
            format!("The line of `{name}` is read as the rest of the alternative above it, not as another one.");
        let note =
            Note::new(tokens.span(at), message).choice("Read each line as an alternative", "@lines alternatives");
        notes.push(note.choice("Join the lines", "@lines joined"));
    }
    breaks.iter().for_each(|&at| tokens.set_kind(at, Kind::Bar));
    !breaks.is_empty()
}

/// Whether the rule's lines look like a list: each is short, and ends in nothing that asks for more.
fn are_listed(tokens: &Tokens, rule: &Rule, line_ends: &[usize]) -> bool {
    let is_item = |&at: &usize| {
        let end = tokens.significant(rule.first..at).next_back().unwrap_or(at);
        let offset = tokens.span(end).end;
        let width = text::width(&tokens.text[text::line_start(tokens.text, offset)..offset]);
        width < SHORT_LINE && !matches!(tokens.punctuation(end), Some("," | "(" | "[" | "{"))
    };
    !line_ends.is_empty() && line_ends.iter().all(is_item)
}

/// Files in the style of yacc mean an empty alternative by a bar under a bare head. Others only line their alternatives up.
pub(super) fn opening_bars_are_decoration(
    tokens: &Tokens,
    rules: &[Rule],
    arrow: &str,
    terminator: Option<&str>,
) -> bool {
    if arrow != ":" {
        return true;
    }
    let opened = rules.iter().filter(|rule| opening_bar(tokens, rule).is_some()).count();
    let spells_epsilon = || {
        let mut names = body_tokens(tokens, rules).map(|at| tokens.text_of(at));
        names.any(chars::is_epsilon)
    };
    match terminator {
        Some(_) => opened == rules.len() && opened > 1,
        None => 2 * opened > rules.len() || opened > 0 && spells_epsilon(),
    }
}
