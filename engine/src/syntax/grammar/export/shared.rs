//! The identifiers and the layout that several exports need.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::charset::{CharSet, alphabets};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::syntax::obstacle::Obstacle;

/// The grammar with each set written out as its characters, for a tool that has no classes.
pub(super) fn without_sets<'a>(grammar: &'a Grammar, tool: &'static str) -> Result<Cow<'a, Grammar>, Obstacle> {
    let listed = grammar.beside(&alphabets::listed(grammar.terminal_names()));
    let left = listed.terminal_names().iter().find(|name| CharSet::of_class_name(name).is_some()).map(String::from);
    left.map_or(Ok(listed), |class| Err(Obstacle::LargeClass { tool, class }))
}

/// A distinct identifier for each name. Those that are fine as they are choose first. Case tells no two apart.
pub(super) fn identifiers(names: &[&str], reserved: &str, adapt: impl Fn(&str) -> String) -> Vec<String> {
    let mut taken: FxHashSet<String> = reserved.split_whitespace().map(String::from).collect();
    let mut result: Vec<String> = names.iter().map(|name| adapt(name)).collect();
    let mut order: Vec<usize> = (0..names.len()).collect();
    order.sort_by_key(|&at| result[at] != names[at]);
    for at in order {
        let candidates =
            std::iter::once(result[at].clone()).chain((2..usize::MAX).map(|number| format!("{}_{number}", result[at])));
        let is_free = |candidate: &String| {
            taken.insert(if reserved.is_empty() { candidate.clone() } else { candidate.to_lowercase() })
        };
        result[at] = candidates.into_iter().find(is_free).unwrap_or_default();
    }
    result
}

pub(super) fn with_letters(name: &str, is_letter: fn(char) -> bool) -> String {
    let adapted: String = name.replace('\'', "_prime").chars().map(|c| if is_letter(c) { c } else { '_' }).collect();
    Some(adapted.trim_matches('_')).filter(|rest| !rest.is_empty()).unwrap_or("n").into()
}

pub(super) fn ascii_identifier(name: &str) -> String {
    let adapted = with_letters(name, |c| c.is_ascii_alphanumeric());
    if adapted.starts_with(|c: char| c.is_ascii_digit()) { format!("n{adapted}") } else { adapted }
}

pub(super) fn nonterminal_names(grammar: &Grammar) -> Vec<&str> {
    grammar.nonterminals().map(|head| grammar.name(head)).collect()
}

pub(super) fn heads(grammar: &Grammar) -> impl Iterator<Item = Nonterminal> {
    std::iter::once(grammar.start()).chain(grammar.nonterminals().filter(|&head| head != grammar.start()))
}

pub(super) fn spell(
    grammar: &Grammar,
    production: Production,
    nonterminals: &[String],
    terminals: &[String],
) -> String {
    let word = |&symbol: &Symbol| match symbol {
        Symbol::Terminal(terminal) => &*terminals[terminal.index()],
        Symbol::Nonterminal(nonterminal) => &*nonterminals[nonterminal.index()],
    };
    grammar.body(production).iter().map(word).collect::<Vec<_>>().join(" ")
}

/// The productive rules in colon-and-bar layout.
pub(super) fn colon_rules(grammar: &Grammar, names: &[String], alternative: impl Fn(Production) -> String) -> String {
    let rule = |head: Nonterminal| {
        let alive = grammar
            .rule(head)
            .iter()
            .filter(|&&production| grammar.body(production).iter().all(|&symbol| grammar.is_productive(symbol)));
        format!(
            "\n{}\n    : {}\n    ;\n",
            names[head.index()],
            alive.map(|&production| alternative(production)).collect::<Vec<_>>().join("\n    | ")
        )
    };
    heads(grammar).filter(|&head| grammar.is_productive(head)).map(rule).collect()
}
