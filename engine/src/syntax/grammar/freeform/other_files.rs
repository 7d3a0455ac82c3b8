//! Tells grammars from the configuration files, and the other grammar formats, that are also called `.cfg`.

use rustc_hash::FxHashSet;

use super::literal;
use super::outline::{self, Outline};
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::Rule;
use crate::syntax::grammar::{names, parse};
use crate::syntax::{chars, text};

/// What the file is, if it is no grammar that can be read.
pub(super) fn cause(
    tokens: &Tokens,
    rules: &[Rule],
    outline: &Outline,
    is_never_settings: bool,
) -> Option<&'static str> {
    let (whole, stray): (Vec<&Rule>, Vec<&Rule>) = rules.iter().partition(|rule| rule.arrow.is_some());
    let line_of = |rule: &Rule| {
        let start = tokens.span(rule.first).start;
        &tokens.text[start..text::line_end(tokens.text, start)]
    };
    if stray.iter().filter(|rule| has_features(line_of(rule))).count() * 4 > whole.len() {
        return Some("it is a feature grammar, whose nonterminals carry `[name=value]` arguments");
    }
    let is_section = |line: &str| {
        line.strip_prefix('[').is_some_and(|rest| rest.starts_with(chars::is_word) && chars::trim(rest).ends_with(']'))
    };
    let has_sections = stray.iter().any(|rule| is_section(line_of(rule)));
    let assigns = outline::is_weak(outline.arrow) || matches!(outline.arrow, ":=" | "=>");
    if has_sections && (assigns || whole.is_empty()) {
        return Some("it is an INI configuration file, with `[section]` headers");
    }
    if whole.is_empty() {
        let being_typed = stray.len() < 2 && stray.iter().all(|rule| is_first_attempt(tokens, rule));
        return (!being_typed)
            .then_some("none of its lines is a rule with one name before an arrow, such as `S -> a S b`");
    }
    let has = |mark: &str| (0..tokens.len()).any(|at| tokens.text_of(at) == mark && !tokens.kind(at).is_trivia());
    if outline.arrow == "-->"
        && tokens.of_kind(Kind::Terminator).any(|at| tokens.text_of(at) == ".")
        && has("[")
        && has(",")
    {
        return Some("it is a Prolog definite clause grammar");
    }
    let mostly_other = stray.len() > whole.len() * if assigns { 2 } else { 20 };
    if mostly_other && !rules_refer_to_each_other(tokens, &whole, outline) {
        return Some("hardly any of its lines is a rule; it looks like a script or a configuration file");
    }
    let is_grammar = is_never_settings
        || !assigns
        || rules_refer_to_each_other(tokens, &whole, outline)
        || has_grammar_habits(tokens, &whole, outline);
    (!is_grammar).then_some("it is a list of `key = value` settings, none of which refers to another as a rule would")
}

/// `NP[num=?n] -> …`
fn has_features(line: &str) -> bool {
    line[chars::word_length(line)..].starts_with('[')
        && !line.starts_with('[')
        && (line.contains("->") || line.contains('→'))
}

fn is_first_attempt(tokens: &Tokens, rule: &Rule) -> bool {
    let first = tokens.text_of(rule.first);
    parse::is_half_rule(tokens, rule.first..rule.end)
        || names::is_letter_name(first)
        || !first.starts_with(chars::is_word)
}

/// Whether at least half of the heads, the first aside, stand as symbols in some body. `$name` is a variable.
fn rules_refer_to_each_other(tokens: &Tokens, rules: &[&Rule], outline: &Outline) -> bool {
    let as_symbol = |&at: &usize| {
        let before = &tokens.text[..tokens.span(at).start];
        let variable = ["$", "%", "${", "$(", "%(", "/", ".", "-", "@"].iter().any(|sigil| before.ends_with(sigil));
        matches!(tokens.kind(at), Kind::Name | Kind::Angle) && !variable
    };
    let bodies = rules.iter().flat_map(|rule| tokens.significant(rule.body()));
    let names = bodies.filter(as_symbol).map(|at| tokens.text_of(at));
    let used: FxHashSet<&str> =
        names.filter(|name| outline.is_head(name) || names::bracketed(name).is_some()).collect();
    !used.is_empty() && 2 * used.len() + 1 >= outline.bare_heads.len() + outline.bracketed_heads.len()
}

fn has_grammar_habits(tokens: &Tokens, rules: &[&Rule], outline: &Outline) -> bool {
    let has =
        |rule: &Rule, wanted: fn(Kind, &str) -> bool| rule.body().any(|at| wanted(tokens.kind(at), tokens.text_of(at)));
    // `x = { "a" }` is a table, but in `x = "a" { "b" }` the braces repeat.
    let repeats = |rule: &Rule| {
        tokens.significant(rule.body()).skip(1).any(|at| matches!(tokens.punctuation(at), Some("*" | "?" | "{")))
    };
    let is_ebnf = |rule: &Rule| has(rule, |kind, _| kind == Kind::Quoted) && repeats(rule);
    let with_operators = rules.iter().filter(|rule| has(rule, |kind, _| kind == Kind::Bar) || is_ebnf(rule)).count();
    let capitals =
        outline.bare_heads.iter().all(|head| names::is_letter_name(head) && head.starts_with(char::is_uppercase));
    let only_numbers = rules.iter().all(|rule| {
        has(rule, |_, text| literal::is_number(text))
            && !has(rule, |kind, text| kind.is_symbol() && text.contains(char::is_alphabetic))
    });
    2 * with_operators >= rules.len() || capitals && !only_numbers
}
