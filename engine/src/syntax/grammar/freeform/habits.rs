//! The habits that the lexer must know before it starts. The first lines of a file tell them.

use super::{literal, outline};
use crate::syntax::chars;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Habits {
    /// `[1]` is a weight, like `[0.5]`.
    pub has_weights: bool,
    pub has_quotes: bool,
}

impl Habits {
    pub fn of(text: &str) -> Self {
        let has_quotes =
            |line: &str| line.matches(['"', '“', '”']).count() > 1 || line.contains(" '") || line.contains(" ‘");
        Self {
            has_weights: literal::has_weights(text) || ends_in_numbers(text),
            has_quotes: outline::sample(text).any(has_quotes),
        }
    }
}

/// Whether most alternatives end in a number in brackets, as in `S -> A B [1]`. In EBNF that is an option or a class.
fn ends_in_numbers(text: &str) -> bool {
    let (mut all, mut numbered, mut has_symbols) = (0, 0, false);
    for line in outline::sample(text).filter(|line| !line.starts_with('%')) {
        let start = outline::rule_start(text, line);
        if start.is_some_and(|start| text[start.arrow].ends_with(['=', ':'])) {
            return false;
        }
        let body = start.map_or(line, |start| &line[start.arrow.end - start.head.start..]);
        let body = body.split(" #").next().unwrap_or(body);
        for alternative in body.split(chars::is_bar).map(chars::trim).filter(|alternative| !alternative.is_empty()) {
            let stands_apart =
                |&at: &usize| at == 0 || alternative[..at].ends_with(|c| chars::is_space(c) || chars::is_quote(c));
            let at = alternative.rfind(['[', '(']).filter(stands_apart);
            let is_weight = at.is_some_and(|at| {
                !alternative[at..].contains(' ') && literal::weight(&alternative[at..], true, at > 0).is_some()
            });
            (all, numbered) = (all + 1, numbered + usize::from(is_weight));
            has_symbols |= is_weight && at != Some(0);
        }
    }
    has_symbols && 3 * numbered > 2 * all
}
