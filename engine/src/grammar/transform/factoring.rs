//! Left factoring: alternatives that start alike become their longest common prefix and a rule for the rests.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::{Alternative, Draft, Role};
use crate::grammar::{Grammar, Symbol};
use crate::{Budget, Error};

pub(super) fn has_any(grammar: &Grammar) -> bool {
    let mut seen = FxHashSet::default();
    grammar.productions().any(|production| {
        grammar.body(production).first().is_some_and(|first| !seen.insert((grammar.head(production), first)))
    })
}

pub(super) fn factor(draft: &mut Draft, budget: &Budget) -> Result<(), Error> {
    let mut pending: std::collections::VecDeque<_> = draft.heads().collect();
    while let Some(head) = pending.pop_front() {
        // No prefix would ever tell two equal alternatives apart.
        let written = draft.take_rule(head);
        draft.set_rule(head, written);
        let mut groups: IndexMap<Option<Symbol>, Vec<Alternative>, FxBuildHasher> = IndexMap::default();
        for alternative in draft.take_rule(head) {
            budget.spend(alternative.body.len() + 10)?;
            groups.entry(alternative.body.first().copied()).or_default().push(alternative);
        }
        let mut rule = Vec::new();
        for group in groups.into_values() {
            if group.len() == 1 {
                rule.extend(group);
                continue;
            }
            let agreed =
                |other: &Alternative| group[0].body.iter().zip(&other.body).take_while(|(a, b)| a == b).count();
            let shared = group.iter().map(agreed).min().unwrap_or(0);
            let mut rests: Vec<Alternative> =
                group.iter().map(|alternative| Alternative::new(&alternative.body[shared..])).collect();
            rests.sort_by_key(|rest| rest.body.is_empty());
            let tail = draft.add(Role::Tail, head, rests);
            rule.push(group[0].with_body([&group[0].body[..shared], &[tail.into()]].concat()));
            pending.push_back(tail);
        }
        draft.set_rule(head, rule);
    }
    Ok(())
}
