//! `E → E op E` with `op → + | *`. The production has no terminal to take a precedence from, so `%left` does nothing.
//!
//! The cure is a production for each operator, or for each level. Either way `op` is only replaced by its alternatives,
//! so the language stays.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};

/// What takes the place of `op`, and a token that has its level.
type Replacement = (Symbol, Option<Terminal>);

impl Grammar {
    /// The `op` of a production `E op E`, if its operators have a declared precedence that the production does not get.
    pub fn hidden_operator(&self, production: Production) -> Option<Nonterminal> {
        let &[left @ Symbol::Nonterminal(_), Symbol::Nonterminal(operator), .., right] = self.body(production) else {
            return None;
        };
        let is_infix = left == right && left != operator.into() && !self.is_nullable(operator);
        let has_own = self.precedence_of(production).is_some() || self.declarations.overrides.contains_key(&production);
        let is_declared = || self.rule(operator).iter().any(|&own| self.level_token(own).is_some());
        (is_infix && !has_own && operator != self.head(production) && is_declared()).then_some(operator)
    }

    /// A token that starts the operator, if all that can do so have one level.
    fn level_token(&self, operator: Production) -> Option<Terminal> {
        let openers: Vec<Terminal> = match *self.body(operator).first()? {
            Symbol::Terminal(terminal) => vec![terminal],
            Symbol::Nonterminal(inner) if self.is_nullable(inner) => return None,
            Symbol::Nonterminal(inner) => self.lookaheads().ok()?.first(inner).collect(),
        };
        let levels = &self.declarations.terminals;
        let level = levels.get(openers.first()?)?;
        openers.iter().all(|opener| levels.get(opener) == Some(level)).then_some(openers[0])
    }
}

/// Exposes the operators of all the productions `operand op operand`. `can_inline` says which `op` may go altogether.
pub(super) fn expose(draft: &mut Draft, operand: Nonterminal, can_inline: &dyn Fn(Nonterminal) -> bool) -> Option<()> {
    let grammar = draft.source;
    let candidates = grammar.productions().filter(|&own| grammar.body(own).first() == Some(&operand.into()));
    let hiding: IndexMap<Production, Nonterminal> =
        candidates.filter_map(|own| Some((own, grammar.hidden_operator(own)?))).collect();
    let mut replacements: FxHashMap<Nonterminal, Vec<Replacement>> = FxHashMap::default();
    for (&production, &operator) in &hiding {
        let replacements = replacements.entry(operator).or_insert_with(|| {
            let is_used_elsewhere = grammar.starts().any(|start| start == operator)
                || grammar.uses(operator).iter().any(|(user, at)| *at != 1 || !hiding.contains_key(user));
            let single_tokens = grammar.rule(operator).iter().map(|&own| match *grammar.body(own) {
                [token @ Symbol::Terminal(_)] => Some((token, grammar.level_token(own))),
                _ => None,
            });
            match single_tokens.collect::<Option<Vec<_>>>() {
                Some(tokens) if can_inline(operator) => tokens,
                _ => split_by_level(draft, operator, is_used_elsewhere),
            }
        });
        let (head, mut exposed) = (grammar.head(production), Vec::new());
        for &(symbol, token) in replacements.iter() {
            let mut body = grammar.body(production).to_vec();
            body[1] = symbol;
            let comes_by_default = body.iter().rev().find_map(|symbol| symbol.terminal()) == token
                && !grammar.declarations.parser.has_only_explicit_precedence;
            if let (Some(token), false) = (token, comes_by_default) {
                draft.precs.insert((production, body.clone()), token);
            }
            exposed.push(Alternative { body, origin: Some(production) });
        }
        let rule = &mut draft.rules[head.index()];
        let at = rule.iter().position(|alternative| alternative.origin == Some(production))?;
        rule.splice(at..=at, exposed);
    }
    draft.keeps_actions = true;
    (!hiding.is_empty()).then_some(())
}

/// Gives the operators of each level a nonterminal. Unless something else needs all of `op`, it keeps the first level.
fn split_by_level(draft: &mut Draft, operator: Nonterminal, is_used_elsewhere: bool) -> Vec<Replacement> {
    let grammar = draft.source;
    let mut levels: IndexMap<Option<u32>, (Option<Terminal>, Vec<Alternative>)> = IndexMap::new();
    for alternative in draft.take_rule(operator) {
        let token = alternative.origin.and_then(|origin| grammar.level_token(origin));
        let level = token.map(|token| grammar.declarations.terminals[&token].level);
        levels.entry(level).or_insert((token, Vec::new())).1.push(alternative);
    }
    let keeps_first = levels.len() == 1 || !is_used_elsewhere;
    let mut replacements = Vec::new();
    for (token, rule) in levels.into_values() {
        if keeps_first && replacements.is_empty() {
            draft.rules[operator.index()] = rule;
            replacements.push((operator.into(), token));
            continue;
        }
        let part = Symbol::from(draft.add(Role::Part, operator, rule));
        if !keeps_first {
            draft.rules[operator.index()].push(Alternative::new([part]));
        }
        replacements.push((part, token));
    }
    replacements
}
