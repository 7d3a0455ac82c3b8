//! Groups tokens into rules, line by line, so that a line which fits nowhere costs only itself.

use std::ops::Range;

use crate::syntax::grammar::token::{Kind, Tokens, block_closer};
use crate::syntax::grammar::tree::Rule;
use crate::syntax::{Problem, Span, chars, text};

/// If `terminated`, a rule goes on until its terminator however its lines are indented.
pub fn group_rules(tokens: &Tokens, terminated: bool) -> Vec<Rule> {
    let mut rules: Vec<Rule> = Vec::with_capacity(tokens.len() / 8);
    let (mut open, mut rule_indent) = (false, 0);
    let (mut at, has_terminators) = (0, tokens.has(Kind::Terminator));
    while at < tokens.len() {
        let kind = tokens.kind(at);
        if kind.is_trivia() || matches!(kind, Kind::Keyword | Kind::Argument | Kind::Skipped) {
            open &= kind.is_trivia();
            at += 1;
            continue;
        }
        // In `S → aSB, bB → Bb`, the second rule has no head to show where it starts.
        let follows_comma = |next: usize| tokens.kind(next - 1) == Kind::Terminator && tokens.text_of(next - 1) == ",";
        let breaks = |&next: &usize| {
            matches!(tokens.kind(next), Kind::Newline | Kind::Head | Kind::Keyword | Kind::Skipped)
                || has_terminators && follows_comma(next)
        };
        let line = at..(at + 1..tokens.len()).find(breaks).unwrap_or(tokens.len());
        let end = tokens.significant(line.clone()).next_back().unwrap_or(at) + 1;
        let arrow = || line.clone().find(|&token| tokens.kind(token) == Kind::Arrow);
        let indent = || tokens.indentation(at).unwrap_or(rule_indent);
        let goes_on = |rule: &Rule| match (kind, tokens.kind(rule.end - 1)) {
            (Kind::Head, _) => false,
            (Kind::Bar | Kind::Terminator, _) | (Kind::Arrow, Kind::Head) => true,
            (_, Kind::Terminator) => false,
            _ if arrow().is_some() => false,
            _ if terminated || indent() > rule_indent => true,
            // A bar at the end of a head's own line is more often an empty alternative than a promise of another.
            (_, Kind::Bar) => {
                !is_half_rule(tokens, at..end)
                    || tokens.list[rule.body()].iter().any(|token| token.kind == Kind::Newline)
            }
            _ => false,
        };
        match rules.last_mut().filter(|rule| open && goes_on(rule)) {
            Some(rule) => {
                rule.arrow = rule.arrow.or((kind == Kind::Arrow).then_some(at));
                rule.end = end;
            }
            None => {
                (open, rule_indent) = (true, indent());
                let arrow = if kind == Kind::Head { arrow() } else { None };
                rules.push(Rule { first: at, arrow, end, alternatives: 0..0 });
            }
        }
        at = line.end;
    }
    rules
}

/// A name with nothing after it but the beginning of an arrow.
pub fn is_half_rule(tokens: &Tokens, line: Range<usize>) -> bool {
    let mut significant = tokens.significant(line);
    let begins_arrow = |at: usize| tokens.text_of(at).chars().all(|c| "-:=".contains(c));
    significant.next().is_some_and(|first| matches!(tokens.kind(first), Kind::Name | Kind::Angle))
        && significant.all(begins_arrow)
}

/// Why a stray line is no rule.
pub(super) fn stray_problem(tokens: &Tokens, rule: &Rule, arrow: &str) -> Problem {
    let line_end = (rule.first..rule.end).find(|&at| tokens.kind(at) == Kind::Newline).unwrap_or(rule.end);
    let line = || tokens.significant(rule.first..line_end);
    let first = tokens.span(rule.first);
    let span = first.to(tokens.span(line().next_back().unwrap_or(rule.first)));
    let name = chars::excerpt(tokens.text_of(rule.first), 40);
    let has_other_arrow =
        line().nth(2).is_some() && line().nth(1).is_some_and(|at| matches!(tokens.text_of(at), ":" | "="));
    let message = match tokens.kind(rule.first) {
        Kind::Unclosed => return unclosed_problem(tokens, rule.first),
        Kind::Bar => format!("Expected a rule before this alternative, such as `S {arrow} a`."),
        _ if line().any(|at| tokens.kind(at) == Kind::Arrow) => {
            format!("Expected exactly one nonterminal to the left of `{arrow}`, as in every context-free rule.")
        }
        Kind::Name | Kind::Angle if has_other_arrow => format!(
            "Expected `{arrow}` after `{name}`, as in this file's other rules. If the line is a remark, start it with `#`."
        ),
        Kind::Name | Kind::Angle => format!(
            "Expected `{arrow}` after `{name}`. If the line is a remark, start it with `#`; \
             if it goes on with the rule above, indent it."
        ),
        _ => format!("Expected a rule such as `S {arrow} a`, or a comment that starts with `#`."),
    };
    Problem::syntax(span, message)
}

pub(super) fn unclosed_problem(tokens: &Tokens, at: usize) -> Problem {
    let text = tokens.text_of(at);
    let first_line = &text[..text::line_end(text, 0)];
    let message = match (block_closer(text), text.chars().next()) {
        (Some(closer), _) => format!("This comment is never closed. Expected `{closer}`."),
        (_, Some(quote)) if chars::is_quote(quote) => {
            format!("This quote is never closed. Expected another `{quote}` before the end of the line.")
        }
        _ if text.starts_with("%prec") => "Expected a token after `%prec`.".into(),
        _ => "This code is never closed. Expected `}`.".into(),
    };
    Problem::syntax(Span::of(tokens.text, first_line), message)
}
