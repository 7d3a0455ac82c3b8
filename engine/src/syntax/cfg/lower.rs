//! Turns alternatives into productions, and EBNF expressions into helper nonterminals.
//!
//! `X?` is `H → X | ε`, `X*` is `H → X H | ε`, and `X+` is `X H`. Each way of matching an expression is exactly one
//! derivation, so lowering adds no ambiguity; and recursing to the right adds no LL(1) conflict.

use rustc_hash::FxHashMap;

use super::alternatives::Alternative;
use super::declarations::{Declared, nonterminal_name};
use super::fresh::stem;
use super::parse::Parse;
use super::resolve::Resolved;
use super::token::{Kind, Tokens};
use crate::grammar::precedence::Declarations;
use crate::grammar::{Nonterminal, Production, Symbol};
use crate::syntax::Span;

/// The kinds of EBNF [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `( a | b )`
    Group,
    /// `a?` or `[ a ]`
    Optional,
    /// `a*`, `{ a }`, or all but the first `a` of `a+`.
    Repetition,
}

/// The EBNF expression for which a helper nonterminal stands.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expression {
    /// Its kind.
    pub operator: Operator,
    /// Where it is written.
    pub span: Span,
    /// The head of the rule in which it is written.
    pub owner: Nonterminal,
    /// The number of the alternative in which it is written.
    pub(super) alternative: usize,
}

#[derive(Default)]
pub(super) struct Lowered {
    /// Where each production is first written.
    pub places: Vec<Span>,
    /// The arrow, bar or bracket before each alternative, at any depth.
    pub leads: Vec<(u32, Production)>,
    /// One for each helper. Helpers are the last nonterminals, in the order of the text.
    pub expressions: Vec<Expression>,
    pub declarations: Declarations,
}

/// One alternative of a group.
#[derive(Clone)]
struct Choice {
    symbols: Vec<Symbol>,
    span: Span,
    lead: Option<usize>,
}

struct Lowering<'a, 't> {
    tokens: &'a Tokens<'t>,
    resolved: &'a mut Resolved,
    lowered: Lowered,
    /// The head and the number of the alternative at hand.
    current: (Nonterminal, usize),
    helpers_named: FxHashMap<String, usize>,
}

pub(super) fn lower<'t>(parse: &mut Parse<'t>, resolved: &mut Resolved, declared: &Declared<'t>) -> Lowered {
    let Parse { tokens, rules, alternatives, escapes, notation, .. } = parse;
    resolved.builder.reserve(alternatives.len());
    let precedence: FxHashMap<_, _> = declared
        .precedence
        .iter()
        .map(|&(written, level)| (declared.terminal_name(written, *escapes), level))
        .collect();
    let (places, leads) = (Vec::with_capacity(alternatives.len()), Vec::with_capacity(alternatives.len()));
    let mut lowered = Lowered { places, leads, ..Lowered::default() };
    let in_use = precedence.iter().filter_map(|(name, &level)| Some((resolved.builder.find_terminal(name)?, level)));
    lowered.declarations.terminals = in_use.collect();
    let mut lowering =
        Lowering { tokens, resolved, lowered, current: (Nonterminal(0), 0), helpers_named: FxHashMap::default() };
    let mut body = Vec::new();
    for rule in rules.iter() {
        let Some(Symbol::Nonterminal(head)) = lowering.resolved.symbols[rule.first] else { continue };
        let own = rule.alternatives.clone().zip(&mut alternatives[rule.alternatives.clone()]);
        for (number, alternative) in own.filter(|(_, alternative)| !alternative.broken) {
            lowering.current = (head, number);
            if notation.ebnf.is_used {
                lowering.sequence(alternative.tokens.clone(), &mut body);
            } else {
                body.extend(lowering.resolved.symbols[alternative.tokens.clone()].iter().flatten());
            }
            let production = lowering.add(head, &body, place(tokens, alternative), Some(alternative.lead));
            alternative.production = Some(production);
            let declarations = &mut lowering.lowered.declarations;
            if let Some(prec) = alternative.tokens.clone().find(|&at| tokens.kind(at) == Kind::Prec) {
                let name = declared.terminal_name(tokens.text_of(prec)["%prec".len()..].trim_start(), *escapes);
                declarations.overrides.insert(production, precedence.get(&name).copied());
            }
            let markers = if notation.actions { mid_rule_actions(tokens, alternative) } else { Vec::new() };
            if !markers.is_empty() {
                declarations.markers.insert(production, markers);
            }
            body.clear();
        }
    }
    lowering.lowered.leads.sort_unstable();
    lowering.lowered
}

/// Its symbols, without weight or action; or its arrow or bar if it has none.
fn place(tokens: &Tokens, alternative: &Alternative) -> Span {
    let is_meant = |&at: &usize| !matches!(tokens.kind(at), Kind::Action | Kind::Weight | Kind::Prec);
    let mut meant = tokens.significant(alternative.tokens.clone()).filter(is_meant);
    let first = meant.next().unwrap_or(alternative.lead);
    tokens.span(first).to(tokens.span(meant.next_back().unwrap_or(first)))
}

/// The number of symbols before each action but the last thing of the alternative.
fn mid_rule_actions(tokens: &Tokens, alternative: &Alternative) -> Vec<u32> {
    let (mut markers, mut symbols, mut pending) = (Vec::new(), 0, false);
    for at in alternative.tokens.clone() {
        let is_action = tokens.kind(at) == Kind::Action && tokens.text_of(at).starts_with('{');
        if is_action || tokens.kind(at).is_symbol() {
            markers.extend(std::mem::replace(&mut pending, is_action).then_some(symbols));
            symbols += u32::from(!is_action);
        }
    }
    markers
}

impl Lowering<'_, '_> {
    fn add(&mut self, head: Nonterminal, body: &[Symbol], span: Span, lead: Option<usize>) -> Production {
        let production = self.resolved.builder.production(head, body);
        if production.index() == self.lowered.places.len() {
            self.lowered.places.push(span);
        }
        self.lowered.leads.extend(lead.map(|lead| (lead as u32, production)));
        production
    }

    /// Appends the symbols of the tokens up to a bar or closing bracket, and returns that token's number.
    ///
    /// The recursion through `group` is bounded by the limit on nesting.
    fn sequence(&mut self, range: std::ops::Range<usize>, symbols: &mut Vec<Symbol>) -> usize {
        let tokens = self.tokens;
        let mut at = range.start;
        while at < range.end && !matches!(tokens.kind(at), Kind::Bar | Kind::Close) {
            let (first, kind) = (at, tokens.kind(at));
            let next_repeat = |after: usize| {
                tokens.significant(after + 1..range.end).next().filter(|&next| tokens.kind(next) == Kind::Repeat)
            };
            let mut operand = match kind {
                Kind::Open => self.group(&mut at, range.end),
                _ if (kind.is_symbol() || kind == Kind::Epsilon) && next_repeat(at).is_some() => {
                    vec![Choice {
                        symbols: self.resolved.symbols[at].into_iter().collect(),
                        span: tokens.span(at),
                        lead: None,
                    }]
                }
                _ => {
                    symbols.extend(self.resolved.symbols[at]);
                    at += 1;
                    continue;
                }
            };
            if kind == Kind::Open && tokens.text_of(first) != "(" {
                operand = self.apply(if tokens.text_of(first) == "[" { '?' } else { '*' }, operand, first, at);
            }
            while let Some(repeat) = next_repeat(at) {
                at = repeat;
                operand = self.apply(tokens.text_of(at).chars().next_back().unwrap_or('*'), operand, first, at);
            }
            match &operand[..] {
                [only] => symbols.extend(&only.symbols),
                _ => symbols.push(self.helper(Operator::Group, operand, first, at).into()),
            }
            at += 1;
        }
        at
    }

    /// The choices of the group that opens at `at`, which it moves to the closing bracket.
    fn group(&mut self, at: &mut usize, end: usize) -> Vec<Choice> {
        let mut choices = Vec::new();
        while *at < end && self.tokens.kind(*at) != Kind::Close {
            let (lead, mut symbols) = (*at, Vec::new());
            *at = self.sequence(lead + 1..end, &mut symbols);
            let span =
                place(self.tokens, &Alternative { lead, tokens: lead + 1..*at, broken: false, production: None });
            choices.push(Choice { symbols, span, lead: Some(lead) });
        }
        choices
    }

    fn apply(&mut self, operator: char, mut operand: Vec<Choice>, first: usize, last: usize) -> Vec<Choice> {
        let mut symbols = Vec::new();
        if operator == '+' {
            // The operand is needed twice, and copying it would be exponential in the nesting.
            if !matches!(&operand[..], [only] if only.symbols.len() == 1) {
                let before = self.tokens.significant(first..last).next_back().unwrap_or(first);
                let group = self.helper(Operator::Group, operand, first, before);
                operand = vec![Choice { symbols: vec![group.into()], span: self.span(first, before), lead: None }];
            }
            symbols.clone_from(&operand[0].symbols);
        }
        let kind = if operator == '?' { Operator::Optional } else { Operator::Repetition };
        symbols.push(self.helper(kind, operand, first, last).into());
        vec![Choice { symbols, span: self.span(first, last), lead: None }]
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.tokens.span(first).to(self.tokens.span(last))
    }

    fn helper(&mut self, operator: Operator, choices: Vec<Choice>, first: usize, last: usize) -> Nonterminal {
        let (owner, alternative) = self.current;
        let owner_stem = stem(&nonterminal_name(&self.tokens.text[self.resolved.nonterminal_spellings[owner.index()]]));
        let suffix = match operator {
            Operator::Group => "group",
            Operator::Optional => "opt",
            Operator::Repetition => "rep",
        };
        let base = format!("{owner_stem}_{suffix}");
        let count = self.helpers_named.entry(base.clone()).or_default();
        let builder = &mut self.resolved.builder;
        let helper = loop {
            *count += 1;
            let name = if *count == 1 { base.clone() } else { format!("{base}{count}") };
            if builder.find_nonterminal(&name).is_none() && builder.find_terminal(&name).is_none() {
                break builder.nonterminal(&name);
            }
        };
        let span = self.span(first, last);
        self.lowered.expressions.push(Expression { operator, span, owner, alternative });
        self.resolved.symbols[last] = self.resolved.symbols[last].or(Some(helper.into()));
        for Choice { mut symbols, span, lead } in choices {
            symbols.extend((operator == Operator::Repetition).then_some(Symbol::from(helper)));
            self.add(helper, &symbols, span, lead);
        }
        if operator != Operator::Group {
            self.add(helper, &[], span, None);
        }
        helper
    }
}
