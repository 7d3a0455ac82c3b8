//! ε-removal: each alternative is written once for each choice of its nullable symbols.
//!
//! That is 2^k copies for k of them, so an alternative with many is first cut into pieces. The result is then linear
//! in the size of the grammar.

use super::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Symbol};
use crate::{Budget, Error};

/// Up to this many nullable symbols in one alternative get the textbook treatment.
const MAX_NULLABLE: usize = 6;
/// The number in each piece of an alternative that has more.
const NULLABLE_PER_PIECE: usize = 2;

/// Whether there is an ε-production, other than that of a start symbol which is in no body.
pub(super) fn has_any(grammar: &Grammar) -> bool {
    let start_is_free = grammar.uses(grammar.start()).is_empty();
    let mut empty = grammar.productions().filter(|&production| grammar.body(production).is_empty());
    empty.any(|production| !start_is_free || grammar.head(production) != grammar.start())
}

pub(super) fn remove(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    cut_long_alternatives(draft);
    let before = draft.snapshot();
    let keeps_empty = before.is_nullable(draft.start);
    let old_start = draft.start;
    let start_is_free = !draft.is_used(old_start);
    for head in draft.heads() {
        let mut rule = Vec::new();
        for alternative in draft.take_rule(head) {
            for body in variants(&before, &alternative.body) {
                budget.spend(body.len() + 10)?;
                draft.charge(body.len())?;
                let allowed = if body.is_empty() { head == old_start && start_is_free } else { body != [head.into()] };
                rule.extend(allowed.then(|| alternative.with_body(body)));
            }
        }
        draft.set_rule(head, rule);
    }
    if keeps_empty && !start_is_free {
        let rule = vec![Alternative::new([old_start.into()]), Alternative::new([])];
        draft.start = draft.add(Role::Start, old_start, rule);
    }
    draft.remove_newly_dead(&before);
    Ok(())
}

/// The body with each subset of its nullable symbols left out, fullest first.
fn variants(grammar: &Grammar, body: &[Symbol]) -> Vec<Vec<Symbol>> {
    let nullable: Vec<usize> = (0..body.len()).filter(|&at| grammar.is_nullable(body[at])).collect();
    let mut choices: Vec<u32> = (0..1 << nullable.len()).collect();
    choices.sort_by_key(|choice| choice.count_ones());
    let without = |choice: u32| {
        let omitted =
            |at: &usize| nullable.iter().rev().position(|other| other == at).is_some_and(|bit| choice >> bit & 1 == 1);
        (0..body.len()).filter(|at| !omitted(at)).map(|at| body[at]).collect()
    };
    choices.into_iter().map(without).collect()
}

fn cut_long_alternatives(draft: &mut Draft) {
    let grammar = draft.snapshot();
    for head in draft.heads() {
        for at in 0..draft.rule(head).len() {
            let body = &draft.rule(head)[at].body;
            let nullable: Vec<usize> = (0..body.len()).filter(|&at| grammar.is_nullable(body[at])).collect();
            if nullable.len() <= MAX_NULLABLE {
                continue;
            }
            let body = body.clone();
            let (mut holder, mut from) = ((head, at), 0);
            for &cut in nullable[..nullable.len() - 1].iter().step_by(NULLABLE_PER_PIECE).skip(1) {
                let rest = draft.add(Role::Part, head, vec![Alternative::new([])]);
                draft.rules[holder.0.index()][holder.1].body = [&body[from..cut], &[rest.into()]].concat();
                (holder, from) = ((rest, 0), cut);
            }
            draft.rules[holder.0.index()][holder.1].body = body[from..].to_vec();
        }
    }
}
