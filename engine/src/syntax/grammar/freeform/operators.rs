//! The operators that only a file with quoted terminals can have: `4 * digit`, `letter - "e"`, and `.` for any character.

use super::outline::Outline;
use crate::syntax::chars;
use crate::syntax::count::Count;
use crate::syntax::grammar::pins::{Note, Pins, Spacing};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::Rule;

/// A bare mark in the body of a rule, with its neighbours.
struct Mark {
    at: usize,
    head: usize,
    before: usize,
    after: Option<usize>,
}

pub(super) fn mark(tokens: &mut Tokens, rules: &[Rule], outline: &Outline, pins: &Pins, notes: &mut Vec<Note>) {
    let has_literals = tokens.has(Kind::Quoted) || tokens.has(Kind::Class);
    if !has_literals || !tokens.has(Kind::Punctuation) || pins.notation == Some(Spacing::Spaced) {
        return;
    }
    let mut marks = Vec::new();
    for rule in rules {
        let Some(arrow) = rule.arrow else { continue };
        let body: Vec<usize> = tokens.significant(arrow..rule.end).collect();
        for (place, &at) in body.iter().enumerate() {
            if tokens.punctuation(at).is_some_and(|text| !pins.tokens.contains(text)) {
                marks.push(Mark { at, head: rule.first, before: body[place - 1], after: body.get(place + 1).copied() });
            }
        }
    }
    marks.retain(|mark| !mark_times(tokens, mark, outline));

    let quotes_marks = tokens.of_kind(Kind::Quoted).any(|at| !tokens.text_of(at).contains(chars::is_word));

    // Any other bare mark shows that this file does not quote its operators, so `-` and `.` are terminals too.
    let is_ebnf = |mark: &Mark| match tokens.text_of(mark.at) {
        "(" | ")" | "[" | "]" | "{" | "}" | "," | "." | "?" => true,
        "-" => is_exception(tokens, mark, quotes_marks),
        "*" | "+" => mark.before + 1 == mark.at || !mark.after.is_some_and(|after| starts_operand(tokens, after)),
        other => Count::braced_length(other).is_some(),
    };
    if !marks.iter().all(is_ebnf) {
        return;
    }
    let written = |text: &str| marks.iter().filter(|mark| tokens.text_of(mark.at) == text).collect::<Vec<_>>();
    let (minuses, dots) = (written("-"), written("."));
    let excepts_literal =
        |mark: &&Mark| mark.after.is_none_or(|after| !matches!(tokens.kind(after), Kind::Name | Kind::Angle));
    let is_evident = quotes_marks || tokens.has(Kind::Quoted) && minuses.iter().all(excepts_literal);
    let is_likely = outline.bracketed_heads.is_empty() && matches!(outline.arrow, "::=" | "=");
    if (is_evident || is_likely)
        && let Some(first) = minuses.first()
    {
        if !is_evident {
            let note = Note::new(tokens.span(first.at), "This `-` is read as an exception, not as a terminal.");
            notes.push(note.choice("Declare `-` a terminal", "@token -"));
        }
        minuses.iter().for_each(|mark| tokens.set_kind(mark.at, Kind::Except));
    }
    // In `[0-9]+ . [0-9]+` with no other mark quoted, the dot is a decimal point.
    if outline.has_sets && (quotes_marks || tokens.has(Kind::Except)) {
        dots.iter().for_each(|mark| tokens.set_kind(mark.at, Kind::Class));
    } else if let Some(first) = dots.first().filter(|_| quotes_marks || is_likely && tokens.has(Kind::Quoted)) {
        let note = Note::new(tokens.span(first.at), "This `.` is read as a terminal, not as any character.");
        notes.push(note.choice("Declare `.` a terminal", "@token ."));
    }
}

/// Even a compact file means `[0-9]+` as a repetition, unless a symbol follows for `+` to stand between.
pub(super) fn mark_repeated_classes(tokens: &mut Tokens) {
    let is_repeated = |&at: &usize| {
        at < tokens.len() && matches!(tokens.punctuation(at), Some("*" | "+" | "?")) && !tokens.has_operand_after(at)
    };
    for at in tokens.of_kind(Kind::Class).map(|class| class + 1).filter(is_repeated).collect::<Vec<_>>() {
        tokens.set_kind(at, Kind::Repeat);
    }
}

fn starts_operand(tokens: &Tokens, at: usize) -> bool {
    match tokens.punctuation(at) {
        Some(mark) => matches!(mark, "(" | "[" | "{" | "."),
        None => tokens.kind(at).is_symbol() || tokens.kind(at) == Kind::Times,
    }
}

/// If the mark is the star of ISO 14977's `4 * digit`, marks that and returns true.
fn mark_times(tokens: &mut Tokens, mark: &Mark, outline: &Outline) -> bool {
    let number = tokens.text_of(mark.before);
    let opens_factor = |before: usize| {
        matches!(tokens.kind(before), Kind::Arrow | Kind::Bar)
            || matches!(tokens.punctuation(before), Some("," | "(" | "[" | "{" | "-"))
    };
    let is_times = tokens.text_of(mark.at) == "*"
        && matches!(outline.arrow, "=" | "::=")
        && number.bytes().all(|byte| byte.is_ascii_digit())
        && !outline.is_head(number)
        && mark.after.is_some_and(|after| starts_operand(tokens, after))
        && tokens.significant(mark.head..mark.before).next_back().is_some_and(opens_factor);
    if is_times {
        tokens.set_kind(mark.before, Kind::Times);
        tokens.set_kind(mark.at, Kind::Filler);
    }
    is_times
}

/// Whether the minus has what an exception has. Unless the file quotes its marks, `E - T` in E's rule is a subtraction.
fn is_exception(tokens: &Tokens, mark: &Mark, quotes_marks: bool) -> bool {
    let is_own_head = |at: usize| !quotes_marks && tokens.text_of(at) == tokens.text_of(mark.head);
    let ends_operand = match tokens.punctuation(mark.before) {
        Some(text) => text.ends_with([')', ']', '}', '*', '+', '?', '.']),
        None => tokens.kind(mark.before).is_symbol(),
    };
    let has_right_side = mark.after.is_some_and(|after| starts_operand(tokens, after) && !is_own_head(after));
    ends_operand && !is_own_head(mark.before) && (has_right_side || tokens.text_of(mark.before) == "}")
}
