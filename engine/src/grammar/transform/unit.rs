//! Unit removal: each `A → B` gives way to the other alternatives of all that B reaches by units, cycles included.
//!
//! Only rules that stay reachable are filled in, so a long chain costs its length. The result can be quadratic.

use super::{Alternative, Draft};
use crate::{Budget, Refusal};

pub(super) fn remove(draft: &mut Draft, budget: &Budget) -> Result<(), Refusal> {
    let before = draft.snapshot();
    let old = draft.rules.clone();
    let mut filled = vec![false; old.len()];
    let mut visited_for = vec![None; old.len()];
    let mut pending = draft.roots();
    while let Some(head) = pending.pop() {
        if std::mem::replace(&mut filled[head.index()], true) {
            continue;
        }
        visited_for[head.index()] = Some(head);
        let mut rule = Vec::new();
        for own in &old[head.index()] {
            let mut inherited: Vec<&Alternative> = vec![own];
            while let Some(alternative) = inherited.pop() {
                budget.spend(alternative.body.len() + 5)?;
                match alternative.unit() {
                    Some(next) if visited_for[next.index()].replace(head) == Some(head) => {}
                    Some(next) => inherited.extend(old[next.index()].iter().rev()),
                    None => {
                        draft.charge(alternative.body.len())?;
                        pending.extend(alternative.body.iter().filter_map(|symbol| symbol.nonterminal()));
                        rule.push(own.with_body(alternative.body.clone()));
                    }
                }
            }
        }
        draft.set_rule(head, rule);
    }
    draft.remove_newly_dead(&before);
    draft.rules.iter_mut().zip(filled).filter(|(_, filled)| !filled).for_each(|(rule, _)| rule.clear());
    Ok(())
}
