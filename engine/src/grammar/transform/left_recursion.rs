//! Removes left recursion within each group of nonterminals that can start with one another.
//!
//! A small group gets the textbook treatment, Paull's substitution. That is exponential, so a larger one gets the
//! left-corner transformation, which is quadratic. Both are enough only without cycles and without recursion behind
//! nullable symbols; where those remain, ε-productions and units go first.

use super::{Alternative, Draft, Role, epsilon, unit};
use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::{Budget, Error};

/// The largest group that is treated by substitution.
const MAX_SUBSTITUTED: usize = 3;

pub(super) fn has_any(grammar: &Grammar) -> bool {
    grammar.nonterminals().any(|head| grammar.left_corners().is_on_cycle(head))
}

pub(super) fn remove(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    // The gentlest preparation that works is the one that changes the least.
    for prepare in [|_: &mut Draft, _: &Budget| Ok(()), epsilon::remove] {
        prepare(draft, budget)?;
        let mut trial = draft.clone();
        untangle(&mut trial, budget)?;
        if !has_any(&trial.snapshot()) {
            *draft = trial;
            return Ok(());
        }
    }
    unit::remove(draft, budget)?;
    untangle(draft, budget)
}

fn untangle(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    let before = draft.snapshot();
    let corners = before.left_corners();
    for members in corners.components.members.iter().filter(|members| corners.is_on_cycle(Nonterminal(members[0]))) {
        let mut order: Vec<Nonterminal> = members.iter().copied().map(Nonterminal).collect();
        order.sort_unstable();
        if order.len() > MAX_SUBSTITUTED {
            by_left_corners(draft, &order, budget)?;
            continue;
        }
        for (rank, &head) in order.iter().enumerate() {
            let mut rule = Vec::new();
            // Each alternative comes with the first rank that may still be put in at its front.
            let mut pending: Vec<(Alternative, usize)> =
                draft.take_rule(head).into_iter().rev().map(|own| (own, 0)).collect();
            while let Some((alternative, lowest)) = pending.pop() {
                budget.spend(alternative.body.len() + 10)?;
                let first = alternative.body.first().and_then(|first| order.binary_search(&first.nonterminal()?).ok());
                let Some(earlier) = first.filter(|first| (lowest..rank).contains(first)) else {
                    rule.push(alternative);
                    continue;
                };
                for front in draft.rule(order[earlier]).to_vec().into_iter().rev() {
                    draft.charge(front.body.len() + alternative.body.len())?;
                    pending.push((alternative.with_body([&front.body, &alternative.body[1..]].concat()), earlier + 1));
                }
            }
            remove_direct(draft, head, rule);
        }
    }
    draft.remove_newly_dead(&before);
    Ok(())
}

/// For each A of the group, a new A/B derives the rest of an A that has begun with a B. So `B → β` gives `A → β A/B`,
/// `C → B γ` gives `A/B → γ A/C`, and `A/A → ε`.
fn by_left_corners(draft: &mut Draft, group: &[Nonterminal], budget: &Budget) -> Result<(), Error> {
    let rules: Vec<Vec<Alternative>> = group.iter().map(|&member| draft.take_rule(member)).collect();
    for (own, &goal) in group.iter().enumerate() {
        let rests: Vec<Nonterminal> = group.iter().map(|_| draft.add(Role::Part, goal, Vec::new())).collect();
        for (&rest, rule) in rests.iter().zip(&rules) {
            for Alternative { body, .. } in rule {
                budget.spend(body.len() + 10)?;
                draft.charge(body.len() + 1)?;
                let corner = body.first().and_then(|first| group.binary_search(&first.nonterminal()?).ok());
                let (head, front) = corner.map_or((goal, &body[..]), |corner| (rests[corner], &body[1..]));
                if head != rest || !front.is_empty() {
                    draft.rules[head.index()].push(Alternative::new([front, &[rest.into()]].concat()));
                }
            }
        }
        draft.rules[rests[own].index()].push(Alternative::new([]));
    }
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_direct(draft: &mut Draft, head: Nonterminal, mut rule: Vec<Alternative>) {
    rule.retain(|alternative| alternative.unit() != Some(head));
    let (loops, bases): (Vec<_>, Vec<_>) =
        rule.into_iter().partition(|alternative| alternative.body.first() == Some(&head.into()));
    if loops.is_empty() || bases.is_empty() {
        return draft.set_rule(head, bases);
    }
    let tail = draft.add(Role::Tail, head, Vec::new());
    let then_tail = |symbols: &[Symbol]| [symbols, &[tail.into()]].concat();
    draft.set_rule(head, bases.iter().map(|base| base.with_body(then_tail(&base.body))).collect());
    let repeats = loops.iter().map(|step| Alternative::new(then_tail(&step.body[1..])));
    draft.set_rule(tail, repeats.chain([Alternative::new([])]).collect());
}
