//! What the layout of lines says about alternatives.

use crate::syntax::chars;
use crate::syntax::grammar::parse::opening_bar;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::{Rule, body_tokens};

/// In the style of the Java specification there are no bars, and each line under a bare head is an alternative.
/// If the file is so, this turns those line ends into bars and returns true.
pub(super) fn mark_line_alternatives(tokens: &mut Tokens, rules: &[Rule]) -> bool {
    if tokens.has(Kind::Bar) || tokens.has(Kind::Terminator) {
        return false;
    }
    let mut breaks = Vec::new();
    for rule in rules.iter().filter(|rule| rule.arrow.is_some_and(|arrow| tokens.ends_line(arrow))) {
        let symbols: Vec<usize> = tokens.significant(rule.body()).collect();
        let line_end = |pair: &[usize]| (pair[0]..pair[1]).find(|&at| tokens.kind(at) == Kind::Newline);
        breaks.extend(symbols.windows(2).filter_map(line_end));
    }
    breaks.iter().for_each(|&at| tokens.set_kind(at, Kind::Bar));
    !breaks.is_empty()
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
