//! From the tree to a grammar, for every dialect: alternatives become productions, and expressions helper nonterminals.
//!
//! `X?` is `H → X | ε`, `X*` is `H → X H | ε`, and `X+` is `X H`. Each way of matching an expression is exactly one
//! derivation, so lowering adds no ambiguity; and recursing to the right adds no LL(1) conflict.

use rustc_hash::FxHashMap;

use super::names::{nonterminal_name, stem};
use super::token::{Kind, Tokens};
use super::tree::{Alternative, Expr, Shape, Symbols, Tree};
use crate::grammar::precedence::Declarations;
use crate::grammar::{Nonterminal, Production, Symbol};
use crate::syntax::Span;
use crate::syntax::count::Count;

/// The kinds of EBNF [`Expression`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operator {
    /// `( a | b )`, or a count such as `a{2,4}`
    Group,
    /// `a?` or `[ a ]`
    Optional,
    /// `a*`, `{ a }`, or all but the first `a` of `a+`.
    Repetition,
    /// A terminal as it is written, which is more than one of the grammar's: a class that overlaps others, a pattern, or
    /// the characters of a literal.
    Characters,
    /// `a - b`, or a copy of a rule that was made to work one out.
    Exception,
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
    pub exceptions: Vec<Exception>,
}

/// `operand - excepted`. Its helper has no rule until the characters are known.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exception {
    pub helper: Nonterminal,
    pub operand: Nonterminal,
    pub excepted: Nonterminal,
}

/// One alternative of a helper's rule, before that rule is made.
#[derive(Clone)]
struct Choice {
    symbols: Vec<Symbol>,
    span: Span,
    lead: Option<usize>,
}

struct Lowering<'a, 't> {
    tokens: &'a Tokens<'t>,
    symbols: &'a mut Symbols,
    lowered: Lowered,
    /// The head and the number of the alternative at hand.
    owner: Nonterminal,
    alternative: usize,
    helpers_named: FxHashMap<String, usize>,
    keeps_repeats: bool,
}

/// Adds the productions to the tree's builder, and tells each alternative which is its own.
pub(super) fn lower(tree: &mut Tree) -> Lowered {
    let Tree { tokens, rules, alternatives, symbols, declared, notation, .. } = tree;
    symbols.builder.reserve(alternatives.len());
    let precedence: FxHashMap<_, _> =
        declared.precedence.iter().map(|&(written, level)| (declared.terminal_name(written), level)).collect();
    let (places, leads) = (Vec::with_capacity(alternatives.len()), Vec::with_capacity(alternatives.len()));
    let mut lowered = Lowered { places, leads, ..Lowered::default() };
    let in_use = precedence.iter().filter_map(|(name, &level)| Some((symbols.builder.find_terminal(name)?, level)));
    lowered.declarations.terminals = in_use.collect();
    lowered.declarations.parser = declared.parser.clone();
    let mut lowering = Lowering {
        tokens,
        symbols,
        lowered,
        owner: Nonterminal(0),
        alternative: 0,
        helpers_named: FxHashMap::default(),
        keeps_repeats: notation.keeps_repeats,
    };
    let mut body = Vec::new();
    for rule in rules.iter() {
        let Some(Symbol::Nonterminal(head)) = lowering.symbols.of_token[rule.first] else { continue };
        let own = rule.alternatives.clone().zip(&mut alternatives[rule.alternatives.clone()]);
        for (number, alternative) in own.filter(|(_, alternative)| !alternative.broken) {
            (lowering.owner, lowering.alternative) = (head, number);
            body.clear();
            lowering.append(alternative, &mut body);
            let production = lowering.add(head, &body, alternative.place(tokens), Some(alternative.lead));
            (alternative.production, alternative.sequence) = (Some(production), None);
            let declarations = &mut lowering.lowered.declarations;
            if let Some(prec) = alternative.tokens.clone().find(|&at| tokens.kind(at) == Kind::Prec) {
                let name = declared.terminal_name(tokens.prec_argument(prec));
                declarations.overrides.insert(production, precedence.get(&name).copied());
            }
            let markers = if notation.actions { mid_rule_actions(tokens, alternative) } else { Vec::new() };
            if !markers.is_empty() {
                declarations.markers.insert(production, markers);
            }
        }
    }
    lowering.lowered.leads.sort_unstable();
    lowering.lowered
}

/// The number of symbols before each action but the last thing of the alternative.
fn mid_rule_actions(tokens: &Tokens, alternative: &Alternative) -> Vec<u32> {
    let (mut markers, mut symbols, mut follows_action) = (Vec::new(), 0, false);
    for at in alternative.tokens.clone() {
        let is_action = tokens.kind(at) == Kind::Action && super::parse::percent::is_code(tokens.text_of(at));
        if is_action || tokens.kind(at).is_symbol() {
            if follows_action {
                markers.push(symbols);
            }
            follows_action = is_action;
            symbols += u32::from(!is_action);
        }
    }
    markers
}

impl Lowering<'_, '_> {
    fn add(&mut self, head: Nonterminal, body: &[Symbol], span: Span, lead: Option<usize>) -> Production {
        let builder = &mut self.symbols.builder;
        let production = if self.keeps_repeats { builder.push(head, body) } else { builder.production(head, body) };
        if production.index() == self.lowered.places.len() {
            self.lowered.places.push(span);
        }
        self.lowered.leads.extend(lead.map(|lead| (lead as u32, production)));
        production
    }

    /// Appends the alternative's symbols. The recursion through `choices` is bounded by the limit on nesting.
    fn append(&mut self, alternative: &Alternative, body: &mut Vec<Symbol>) {
        let Some(sequence) = &alternative.sequence else {
            return body.extend(self.symbols.of_token[alternative.tokens.clone()].iter().flatten());
        };
        for expr in sequence {
            let choices = self.choices(expr);
            match &choices[..] {
                [only] => body.extend(&only.symbols),
                _ => body.push(self.helper(Operator::Group, choices, expr.first, expr.last).into()),
            }
        }
    }

    /// The sequences of symbols of which the expression matches any one.
    fn choices(&mut self, expr: &Expr) -> Vec<Choice> {
        match &expr.shape {
            Shape::Symbol => {
                let symbols = self.symbols.of_token[expr.first].into_iter().collect();
                vec![Choice { symbols, span: self.tokens.span(expr.first), lead: None }]
            }
            Shape::Choice(alternatives) => {
                let choice = |alternative: &Alternative| {
                    let mut symbols = Vec::new();
                    self.append(alternative, &mut symbols);
                    Choice { symbols, span: alternative.place(self.tokens), lead: Some(alternative.lead) }
                };
                alternatives.iter().map(choice).collect()
            }
            Shape::Repetition(operand, counts) => {
                let (mut choices, mut operand_tokens) = (self.choices(operand), [operand.first, operand.last]);
                for &(count, last) in counts {
                    choices = vec![self.repeat(choices, count, operand_tokens, [expr.first, last])];
                    operand_tokens = [expr.first, last];
                }
                choices
            }
            Shape::Exception(operand, excepted) => {
                let kept = self.choices(operand);
                let operand = self.helper(Operator::Group, kept, operand.first, operand.last);
                let first = excepted.first().map_or(expr.last, |first| first.first);
                let removed = excepted.iter().flat_map(|one| self.choices(one)).collect();
                let excepted = self.helper(Operator::Group, removed, first, expr.last);
                let helper = self.helper(Operator::Exception, Vec::new(), expr.first, expr.last);
                self.lowered.exceptions.push(Exception { helper, operand, excepted });
                vec![Choice { symbols: vec![helper.into()], span: self.span(expr.first, expr.last), lead: None }]
            }
        }
    }

    /// `inner` and `whole` are the first and last token of the operand, and of the operand with its count.
    fn repeat(&mut self, mut operand: Vec<Choice>, count: Count, inner: [usize; 2], whole: [usize; 2]) -> Choice {
        let [first, last] = whole;
        let span = self.span(first, last);
        let choice = |symbols: Vec<Symbol>| Choice { symbols, span, lead: None };
        if count == Count::OPTIONAL || count == Count::ANY {
            let operator = if count == Count::ANY { Operator::Repetition } else { Operator::Optional };
            return choice(vec![self.helper(operator, operand, first, last).into()]);
        }
        // The operand is needed several times, and copying it would be exponential in the nesting.
        if !matches!(&operand[..], [only] if only.symbols.len() == 1) {
            let group = self.helper(Operator::Group, operand, inner[0], inner[1]);
            operand = vec![Choice { symbols: vec![group.into()], span: self.span(inner[0], inner[1]), lead: None }];
        }
        let symbol = operand[0].symbols[0];
        let mut symbols = vec![symbol; count.least as usize];
        match count.most {
            None => symbols.push(self.helper(Operator::Repetition, operand, first, last).into()),
            // Each option holds the next, as in `(x x?)?`, since `x? x?` would be ambiguous.
            Some(most) => {
                let mut rest = None;
                for _ in count.least..most {
                    let option = choice([symbol].into_iter().chain(rest).collect());
                    rest = Some(self.helper(Operator::Optional, vec![option], first, last).into());
                }
                symbols.extend(rest);
            }
        }
        if count == Count::SOME {
            return choice(symbols);
        }
        choice(vec![self.helper(Operator::Group, vec![choice(symbols)], first, last).into()])
    }

    fn span(&self, first: usize, last: usize) -> Span {
        self.tokens.span(first).to(self.tokens.span(last))
    }

    fn helper(&mut self, operator: Operator, choices: Vec<Choice>, first: usize, last: usize) -> Nonterminal {
        let (owner, alternative) = (self.owner, self.alternative);
        let owner_stem = stem(&nonterminal_name(&self.tokens.text[self.symbols.nonterminal_spellings[owner.index()]]));
        let suffix = match operator {
            Operator::Group => "group",
            Operator::Optional => "opt",
            Operator::Repetition => "rep",
            Operator::Characters => "chars",
            Operator::Exception => "except",
        };
        let base = format!("{owner_stem}_{suffix}");
        let count = self.helpers_named.entry(base.clone()).or_default();
        let builder = &mut self.symbols.builder;
        let helper = loop {
            *count += 1;
            let name = if *count == 1 { base.clone() } else { format!("{base}{count}") };
            if builder.find_nonterminal(&name).is_none() && builder.find_terminal(&name).is_none() {
                break builder.nonterminal(&name);
            }
        };
        let span = self.span(first, last);
        self.lowered.expressions.push(Expression { operator, span, owner, alternative });
        self.symbols.of_token[last] = self.symbols.of_token[last].or(Some(helper.into()));
        for Choice { mut symbols, span, lead } in choices {
            if operator == Operator::Repetition {
                symbols.push(helper.into());
            }
            self.add(helper, &symbols, span, lead);
        }
        if matches!(operator, Operator::Optional | Operator::Repetition) {
            self.add(helper, &[], span, None);
        }
        helper
    }
}
