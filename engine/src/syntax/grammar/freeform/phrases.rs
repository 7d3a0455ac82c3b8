//! Files with rules such as `CB → BC`, which are grammars but not context-free ones.

use rustc_hash::FxHashSet;

use crate::grammar::{GrammarBuilder, Symbol, Unrestricted};
use crate::syntax::grammar::names::nonterminal_name;
use crate::syntax::grammar::pins::Pins;
use crate::syntax::grammar::token::{Kind, Tokens};
use crate::syntax::grammar::tree::Rule;
use crate::syntax::{Problem, ProblemKind, chars};

/// The rule's one arrow, if all else in it is plain symbols and bars.
fn arrow_of(tokens: &Tokens, rule: &Rule) -> Option<usize> {
    let significant = || tokens.significant(rule.first..rule.end);
    let arrow = significant().find(|&at| tokens.kind(at) == Kind::Arrow)?;
    let fits = |at: usize| match tokens.kind(at) {
        Kind::Head => true,
        Kind::Bar | Kind::Epsilon | Kind::Terminator => at > arrow,
        kind => kind.is_symbol() || at == arrow,
    };
    (arrow > rule.first && significant().all(fits)).then_some(arrow)
}

/// The file as an unrestricted grammar, if it starts with an ordinary rule, has one that is not, and has no other fault.
pub(super) fn read(tokens: &Tokens, rules: &[Rule], pins: &Pins, escapes: bool) -> Option<(Unrestricted, Problem)> {
    let first_phrase = rules.iter().find(|rule| rule.arrow.is_none())?;
    rules[0].arrow?;
    arrow_of(tokens, first_phrase)?;
    let heads: FxHashSet<&str> =
        rules.iter().filter(|rule| rule.arrow.is_some()).map(|rule| tokens.text_of(rule.first)).collect();
    let first_head = tokens.text_of(rules[0].first);
    let capitals = first_head.starts_with(char::is_uppercase);
    let mut builder = GrammarBuilder::default();
    let start = builder.nonterminal(&nonterminal_name(pins.start.map_or(first_head, |span| &tokens.text[span])));
    let mut symbol = |at: usize| -> Symbol {
        let text = tokens.text_of(at);
        let looks_like_a_head =
            heads.contains(&text) || capitals && text.starts_with(char::is_uppercase) && !pins.tokens.contains(text);
        match tokens.kind(at) {
            Kind::Quoted => builder.terminal(&chars::unquote(text, escapes)).into(),
            kind if kind == Kind::Angle || looks_like_a_head => builder.nonterminal(&nonterminal_name(text)).into(),
            _ => builder.terminal(&chars::canonical(text)).into(),
        }
    };
    let mut read = Vec::new();
    for rule in rules {
        let arrow = arrow_of(tokens, rule)?;
        let left: Vec<Symbol> = tokens.significant(rule.first..arrow).map(&mut symbol).collect();
        if left.iter().all(|symbol| symbol.terminal().is_some()) {
            return None;
        }
        let body: Vec<usize> =
            tokens.significant(arrow + 1..rule.end).filter(|&at| tokens.kind(at) != Kind::Terminator).collect();
        for alternative in body.split(|&at| tokens.kind(at) == Kind::Bar) {
            let is_empty = |at: usize| {
                let text = tokens.text_of(at);
                tokens.kind(at) == Kind::Epsilon
                    || chars::is_epsilon_sign(text)
                    || text == "''"
                    || alternative.len() == 1 && chars::is_epsilon_word(text)
            };
            read.push([
                left.clone(),
                alternative.iter().copied().filter(|&at| !is_empty(at)).map(&mut symbol).collect(),
            ]);
        }
    }
    // A line of prose that happens to hold an arrow has words on its left that nothing derives.
    let derivable: FxHashSet<&Symbol> = read.iter().flat_map(|[_, right]| right).collect();
    if read.iter().any(|[left, _]| left.len() > 1 && left.iter().any(|symbol| !derivable.contains(symbol))) {
        return None;
    }
    let grammar = Unrestricted::new(builder.finish(start), read);
    let span = tokens.span(first_phrase.first).to(tokens.span(first_phrase.end - 1));
    let kind = match grammar.chomsky_type() {
        1 => "type 1 (context-sensitive), since no rule shortens a sentential form. Words can be tested",
        _ => "type 0 (unrestricted), since some rule shortens a sentential form. Words can be searched for",
    };
    let message = format!(
        "This rule has several symbols on its left, so the grammar is not context-free. It is of {kind}, but nothing else is analysed."
    );
    Some((grammar, Problem::new(ProblemKind::NotContextFree, span, message)))
}
