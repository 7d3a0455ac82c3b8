//! Inlining a nonterminal and extracting one.

use std::ops::Range;

use super::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Nonterminal, Production, Symbol};
use crate::{Error, Refusal};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Local {
    /// Every use of a nonterminal that does not use itself.
    InlineAll(Nonterminal),
    /// The use at one position of one body.
    InlineAt(Production, usize),
    ExtractSymbols(Production, Range<usize>),
    /// Productions of one head.
    ExtractAlternatives(Vec<Production>),
}

impl Grammar {
    pub(crate) fn refactored(&self, local: &Local) -> Result<Draft<'_>, Refusal> {
        let mut draft = Draft::new(self);
        match local {
            &Local::InlineAll(inlined) => {
                for head in draft.heads() {
                    inline(&mut draft, head, |alternative, at| alternative.body[at] == inlined.into())?;
                }
                draft.take_rule(inlined);
            }
            &Local::InlineAt(production, position) => {
                inline(&mut draft, self.head(production), |alternative, at| {
                    alternative.origin == Some(production) && at == position
                })?;
            }
            Local::ExtractSymbols(production, range) => {
                let (head, body) = (self.head(*production), self.body(*production));
                let part = draft.add(Role::Part, head, vec![Alternative::new(&body[range.clone()])]);
                for alternative in
                    draft.rules[head.index()].iter_mut().filter(|alternative| alternative.origin == Some(*production))
                {
                    alternative.body.splice(range.clone(), [part.into()]);
                }
            }
            Local::ExtractAlternatives(productions) => {
                let head = self.head(productions[0]);
                let part = draft.add(Role::Part, head, Vec::new());
                draft.set_rule(part, productions.iter().map(|&moved| Alternative::new(self.body(moved))).collect());
                let is_moved =
                    |alternative: &Alternative| alternative.origin.is_some_and(|origin| productions.contains(&origin));
                let rule = draft
                    .take_rule(head)
                    .into_iter()
                    .map(|old| if is_moved(&old) { old.with_body([part.into()]) } else { old });
                draft.set_rule(head, rule.collect());
            }
        }
        draft.finish()
    }
}

/// Replaces the chosen positions by the source's alternatives for them, in every combination.
fn inline(draft: &mut Draft, head: Nonterminal, is_chosen: impl Fn(&Alternative, usize) -> bool) -> Result<(), Error> {
    let source = draft.source;
    let mut rule = Vec::new();
    for alternative in draft.take_rule(head) {
        let mut bodies: Vec<Vec<Symbol>> = vec![Vec::new()];
        for (at, &symbol) in alternative.body.iter().enumerate() {
            let chosen = if is_chosen(&alternative, at) { symbol.nonterminal() } else { None };
            let Some(inlined) = chosen else {
                draft.charge(bodies.len() - 1)?;
                bodies.iter_mut().for_each(|body| body.push(symbol));
                continue;
            };
            let mut longer = Vec::new();
            for (front, &back) in
                bodies.iter().flat_map(|front| source.rule(inlined).iter().map(move |back| (front, back)))
            {
                draft.charge(front.len() + source.body(back).len())?;
                longer.push([front, source.body(back)].concat());
            }
            bodies = longer;
        }
        rule.extend(bodies.into_iter().map(|body| alternative.with_body(body)));
    }
    draft.set_rule(head, rule);
    Ok(())
}
